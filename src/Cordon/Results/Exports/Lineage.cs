using Cordon.Simulation;
using Cordon.Simulation.Recording;

namespace Cordon.Results.Exports;

/// <summary>Follows a replicate's infections as a forest. A case is its place in the list, where infectors come first.</summary>
internal sealed class Lineage(int people)
{
    public const int None = -1;

    // Entries of earlier replicates are never followed: whoever is looked up has a case in this one.
    private readonly int[] latest = new int[people];

    /// <summary>For each case its infector's, or <see cref="None"/>.</summary>
    public int[] Parents(History history)
    {
        var cases = history.Infections.Items;
        var (parents, earlier) = (new int[cases.Length], new int[cases.Length]);
        for (int index = 0; index < cases.Length; index++)
        {
            var (own, infector) = (cases[index].Case, cases[index].Infector);
            int parent = cases[index].IsSeed ? None : latest[infector.Person];

            // The infector may have caught it again on this very day.
            while (parent != None && cases[parent].Case.Episode != infector.Episode)
                parent = earlier[parent];
            (parents[index], earlier[index], latest[own.Person]) = (parent, latest[own.Person], index);
        }

        return parents;
    }

    /// <summary>For each case its first day with symptoms, or <see cref="None"/>.</summary>
    public int[] Onsets(Model model, History history)
    {
        var cases = history.Infections.Items;
        var onsets = new int[cases.Length];
        Array.Fill(onsets, None);
        int begun = 0;
        foreach (var (day, change) in history.Transitions.Items)
        {
            // A seed's illness begins on its own day, and any other on the next.
            for (; begun < cases.Length && cases[begun].Case.InfectedOn + (cases[begun].IsSeed ? 0 : 1) <= day; begun++)
                latest[cases[begun].Case.Person] = begun;
            int index = latest[change.Person];
            if (model.Disease.States[change.To].Symptomatic && index < begun && cases[index].Case.Person == change.Person
                && onsets[index] == None)
            {
                onsets[index] = day;
            }
        }

        return onsets;
    }
}
