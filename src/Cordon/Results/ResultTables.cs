using Cordon.Interventions;
using Cordon.Simulation;
using Cordon.Simulation.Recording;
using Cordon.Tables;

namespace Cordon.Results;

/// <summary>Writes each replicate's rows as it comes, so that no table is ever held whole.</summary>
internal sealed class ResultTables : IDisposable
{
    private static readonly string[] InfectionColumns = ["person", "episode", "day", "infector", "infector_episode", "layer"];

    private readonly Model model;
    private readonly OutputFolder folder;
    private readonly List<(TableWriter Table, Action<TableWriter, History> Write)> tables = [];

    public ResultTables(Model model, IReadOnlySet<ExtraTable> extras, OutputFolder folder)
    {
        (this.model, this.folder) = (model, folder);
        string[] counts = ["new_infections", "new_seeded", "cumulative_infections", .. model.Disease.StateNames];
        Open(ResultFiles.Daily, ["day", .. counts], (table, history) => WriteDaily(table, history, history.Daily, null));
        foreach (var (index, grouping) in model.Wanted.Groupings.Index())
        {
            Open(ResultFiles.DailyBy(grouping.Attribute), ["day", "group", .. counts],
                (table, history) => WriteDaily(table, history, history.Grouped[index], grouping.Names));
        }

        foreach (var extra in extras.Order())
        {
            (string[] Columns, Action<TableWriter, History> Write) kind = extra switch
            {
                ExtraTable.Infections => (InfectionColumns, (table, history) => WriteInfections(table, history, history.Infections.Items)),
                ExtraTable.Sources => (InfectionColumns, (table, history) => WriteInfections(table, history, history.Sources.Items)),
                ExtraTable.Transitions => (["person", "day", "from", "to"], WriteTransitions),
                ExtraTable.Layers => (["day", "layer", "new_infections"], WriteLayers),
                _ => (["day", "cases", "infections_caused", "reproduction_number", "generation_time"], WriteReproduction),
            };
            Open(ResultFiles.Of(extra), kind.Columns, kind.Write);
        }

        if (model.Policy.Rules.Count > 0)
        {
            Open(ResultFiles.Interventions, ["intervention", "unit", "start", "end"], WriteSpells);
            Open(ResultFiles.InterventionsDaily, ["day", "intervention", "in_force", "covered", "enrolled", "doses", "tests", "positives"], WriteCampaigns);
        }
    }

    public void Add(History history, CancellationToken cancel)
    {
        foreach (var (table, write) in tables)
        {
            cancel.ThrowIfCancellationRequested();
            write(table, history);
        }
    }

    public void Dispose() => tables.ForEach(entry => entry.Table.Dispose());

    private void Open(string name, string[] columns, Action<TableWriter, History> write) =>
        tables.Add((folder.CreateTable(name, ["replicate", .. columns]), write));

    private void WriteDaily(TableWriter table, History history, DailyCounts counts, IReadOnlyList<string>? groups)
    {
        var cumulative = new long[counts.Groups];
        for (int day = 0; day < model.Days; day++)
        {
            for (int group = 0; group < counts.Groups; group++)
            {
                var row = counts.Row(day, group);
                table.Cell(history.Replicate).Cell(day);
                if (groups is not null)
                    table.Cell(groups[group]);
                table.Cell(row[DailyCounts.NewInfections]).Cell(row[DailyCounts.NewSeeded]).Cell(cumulative[group] += counts.Cases(day, group));
                foreach (int people in row[DailyCounts.FirstState..])
                    table.Cell(people);
                table.EndRow();
            }
        }
    }

    private void WriteInfections(TableWriter table, History history, ReadOnlySpan<Infection> infections)
    {
        var ids = model.Population.Ids;
        foreach (var infection in infections)
        {
            table.Cell(history.Replicate).Id(ids, infection.Case.Person).Cell(infection.Case.Episode).Cell(infection.Case.InfectedOn);
            if (infection.IsSeed)
                table.Cell("").Cell("").Cell("");
            else
                table.Id(ids, infection.Infector.Person).Cell(infection.Infector.Episode).Cell(model.Layers[infection.Layer]);
            table.EndRow();
        }
    }

    private void WriteTransitions(TableWriter table, History history)
    {
        var (ids, states) = (model.Population.Ids, model.Disease.StateNames);
        foreach (var (day, change) in history.Transitions.Items)
            table.Cell(history.Replicate).Id(ids, change.Person).Cell(day).Cell(states[change.From]).Cell(states[change.To]).EndRow();
    }

    private void WriteLayers(TableWriter table, History history)
    {
        foreach (var (index, infections) in history.OnLayer.Index())
        {
            var (day, layer) = Math.DivRem(index, model.Layers.Count);
            table.Cell(history.Replicate).Cell(day).Cell(model.Layers[layer]).Cell(infections).EndRow();
        }
    }

    private void WriteReproduction(TableWriter table, History history)
    {
        for (int day = 0; day < model.Days; day++)
        {
            var (cases, caused) = (history.Daily.Cases(day), history.Offspring[day]);
            table.Cell(history.Replicate).Cell(day).Cell(cases).Cell(caused)
                .Cell(cases > 0 ? (double)caused / cases : double.NaN).Cell((double)history.GenerationDays[day] / caused).EndRow();
        }
    }

    private void WriteSpells(TableWriter table, History history)
    {
        foreach (var (rule, log) in model.Policy.Rules.Zip(history.Campaigns))
        {
            var units = rule.Per is { } per ? model.Population.Attribute(per.Text)!.Values : null;
            foreach (var spell in log.Spells.OrderBy(spell => spell.Start).ThenBy(spell => spell.Unit))
            {
                table.Cell(history.Replicate).Cell(rule.Name.Text).Cell(units?[spell.Unit] ?? "").Cell(spell.Start);
                (spell.End is { } end ? table.Cell(end) : table.Cell("")).EndRow();
            }
        }
    }

    private void WriteCampaigns(TableWriter table, History history)
    {
        for (int day = 0; day < model.Days; day++)
        {
            foreach (var (rule, log) in model.Policy.Rules.Zip(history.Campaigns))
            {
                CampaignDay done = log.Days[day];
                table.Cell(history.Replicate).Cell(day).Cell(rule.Name.Text).Cell(done.UnitsInForce).Cell(done.Covered).Cell(done.TakenOn)
                    .Cell(rule.GivesDoses ? done.TakenOn : 0).Cell(rule.Test is null ? 0 : done.TakenOn).Cell(done.Positives).EndRow();
            }
        }
    }
}
