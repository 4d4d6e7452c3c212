namespace Cordon.Diseases;

/// <summary>The shape of a state machine: its order, and what can lead to what.</summary>
internal sealed class StateGraph
{
    private readonly Dictionary<string, StateRule> byName;

    public StateGraph(DiseaseRules rules)
    {
        byName = rules.States.ToDictionary(state => state.Name.Text);
        var starts = rules.Initial.Listed.SelectMany(branches => branches.States).Select(Find).ToList();
        foreach (var state in rules.States)
            _ = Onward(state).Count();

        // The course of the disease gives the order, and names break ties, so the order of keys never matters.
        var seen = new HashSet<StateRule>();
        var roots = rules.States
            .OrderByDescending(state => state.Infected is not null && starts.Contains(state))
            .ThenByDescending(state => state.Infected is not null)
            .ThenBy(state => state.Name.Text, StringComparer.Ordinal);
        InOrder = [.. roots.SelectMany(root => Finished(root, Onward, seen).AsEnumerable().Reverse())];
    }

    /// <summary>Susceptible first, and every state after those that lead to it, cycles aside.</summary>
    public IReadOnlyList<StateRule> InOrder { get; }

    public StateRule Find(Name name) => byName.GetValueOrDefault(name.Text) ?? throw name.Unknown("state", byName.Keys);

    /// <summary>Infectious or symptomatic now, or on the way to it without a new infection.</summary>
    public bool IsInfected(StateRule state) =>
        state.CountsAsInfected ?? Finished(state, from => from.Infected is null ? Successors(from) : [], [])
            .Exists(ahead => ahead.Infectivity > 0 || ahead.Symptomatic);

    /// <summary>Throws if people could circle for ever within one day.</summary>
    public void RefuseCycleOf(Func<StateRule, bool> takesNoTime)
    {
        IEnumerable<StateRule> Instant(StateRule from) => Successors(from).Where(takesNoTime);
        var cycle = InOrder.Where(takesNoTime)
            .Where(state => Instant(state).Any(next => Finished(next, Instant, []).Contains(state))).ToList();
        if (cycle.Count > 0)
        {
            throw cycle[0].Name.Place.Error(
                $"There is a cycle of states with stays of 0 days: {Wording.List(cycle.Select(state => state.Name.Text))}.",
                "Give one of them a stay of at least 1 day.");
        }
    }

    /// <summary>The states not yet seen that one leads to, itself last: a depth-first search's finishing order.</summary>
    private static List<StateRule> Finished(
        StateRule state, Func<StateRule, IEnumerable<StateRule>> onward, HashSet<StateRule> seen) =>
        seen.Add(state)
            ?
            [
                .. onward(state).OrderByDescending(next => next.Name.Text, StringComparer.Ordinal)
                    .SelectMany(next => Finished(next, onward, seen)),
                state,
            ]
            : [];

    private IEnumerable<StateRule> Successors(StateRule state) => state.Successors.Select(Find);

    private IEnumerable<StateRule> Onward(StateRule state) =>
        state.Infected is { } infected ? Successors(state).Append(Find(infected)) : Successors(state);
}
