using Cordon.Diseases;
using Cordon.Scenarios.Yaml;
using Cordon.Simulation;
using Cordon.Simulation.Recording;

namespace Cordon.Results;

/// <summary>A daily count as surveillance has them: of people who enter some states, or of those who are in them.</summary>
/// <param name="IsIncidence">The first of the two.</param>
/// <param name="Names">States, or one of the words for several.</param>
internal sealed record CountedSeries(bool IsIncidence, IReadOnlyList<Name> Names)
{
    public const string Infections = "infections", Infectious = "infectious";

    private static readonly Dictionary<string, Predicate<State>> Words = new()
    {
        [Infectious] = state => state.IsInfectious,
        ["symptomatic"] = state => state.Symptomatic,
        ["infected"] = state => state.IsInfected,
    };

    /// <summary>Whether the history must list every change of state.</summary>
    public bool NeedsTransitions => IsIncidence && !IsOfInfections;

    private bool IsOfInfections => IsIncidence && Names is [{ Text: Infections }];

    /// <summary>From a section's key <c>incidence</c> or <c>prevalence</c>; null if it has neither.</summary>
    public static CountedSeries? Read(Mapping section)
    {
        if ((section["incidence"] ?? section["prevalence"]) is null)
            return null;
        var (kind, node) = section.OneOf("incidence", "prevalence");
        return node.AsList().Count > 0
            ? new(kind == "incidence", [.. node.AsList().Select(Values.AsName)])
            : throw node.Refuse("what is counted");
    }

    /// <summary>For each state, whether it counts. Throws for an unknown name.</summary>
    public bool[] StatesIn(Disease disease)
    {
        var counts = new bool[disease.States.Length];
        foreach (var name in IsOfInfections ? [] : Names)
        {
            int index = name.IndexIn([.. disease.StateNames, .. Words.Keys], "state or kind of state");
            for (int state = 0; state < counts.Length; state++)
                counts[state] |= index < counts.Length ? state == index : Words[name.Text](disease.States[state]);
        }

        return counts;
    }

    /// <summary>By day. A move from one counted state to another is not a new case.</summary>
    public long[] Of(Model model, History history)
    {
        var (counts, daily) = (StatesIn(model.Disease), new long[model.Days]);
        if (NeedsTransitions)
        {
            foreach (var (day, change) in history.Transitions.Items)
                daily[day] += counts[change.To] && !counts[change.From] ? 1 : 0;
            return daily;
        }

        for (int day = 0; day < daily.Length; day++)
        {
            daily[day] = IsOfInfections ? history.Daily.Cases(day) : 0;
            for (int state = 0; state < counts.Length; state++)
                daily[day] += counts[state] ? history.Daily.Row(day)[DailyCounts.FirstState + state] : 0;
        }

        return daily;
    }

    public override string ToString() => $"{(IsIncidence ? "incidence" : "prevalence")} of {Wording.List(Names.Select(name => name.Text))}";
}
