using Cordon.Populations;
using Cordon.Simulation;
using Cordon.Simulation.Recording;
using Cordon.Tables;

namespace Cordon.Results.Exports;

/// <summary>Cases and their links as R's epicontacts takes them by default: a unique id first, and then from and to.</summary>
internal sealed class LineList : IExport
{
    private readonly Model model;
    private readonly Lineage lineage;
    private readonly Column[] attributes;
    private readonly TableWriter cases, links;
    private long firstId = 1;

    public LineList(Model model, OpenTable open)
    {
        (this.model, lineage) = (model, new(model.Population.People));
        var names = model.Population.AttributeNames;
        attributes = [.. names.Select(name => model.Population.Attribute(name)!)];
        string unit = model.Policy.Start is null ? "day" : "date";
        string[] own = ["id", "replicate", "person", "episode", "generation", $"{unit}_of_infection", $"{unit}_of_onset"];
        cases = open(ResultFiles.LineList, [.. own, .. names.Select(name => own.Contains(name) ? $"person.{name}" : name)]);
        links = open(ResultFiles.LineListContacts, ["from", "to", "replicate", "layer"]);
    }

    public void Add(History history)
    {
        int[] parents = lineage.Parents(history), onsets = lineage.Onsets(model, history), generations = new int[parents.Length];
        for (int index = 0; index < parents.Length; index++)
        {
            var (own, layer) = (history.Infections.Items[index].Case, history.Infections.Items[index].Layer);
            if (parents[index] is not Lineage.None and var parent)
            {
                generations[index] = generations[parent] + 1;
                links.Cell(firstId + parent).Cell(firstId + index).Cell(history.Replicate).Cell(model.Layers[layer]).EndRow();
            }

            cases.Cell(firstId + index).Cell(history.Replicate).Id(model.Population.Ids, own.Person).Cell(own.Episode)
                .Cell(generations[index]);
            WriteDay(own.InfectedOn);
            WriteDay(onsets[index]);
            foreach (var column in attributes)
                cases.Cell(column.TextOf(own.Person));
            cases.EndRow();
        }

        firstId += parents.Length;
    }

    private void WriteDay(int day) => _ = model.Policy.Start is { } start
        ? day == Lineage.None ? cases.Blank(CellKinds.Date) : cases.Cell(start.AddDays(day))
        : day == Lineage.None ? cases.Blank() : cases.Cell(day);
}
