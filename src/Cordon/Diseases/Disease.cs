using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Diseases;

/// <summary>A disease's state machine, bound to a population. It never changes during a run.</summary>
internal sealed class Disease
{
    /// <summary>A person's state is one byte.</summary>
    public const int MostStates = 255;

    // A stay that is 0 this surely could keep a cycle turning for as good as ever.
    private const double SurelyZero = 0.999;

    public Disease(DiseaseRules rules, Population population, IReadOnlyList<string> layers)
    {
        var graph = new StateGraph(rules);
        StateNames = [.. graph.InOrder.Select(rule => rule.Name.Text)];
        States =
        [
            .. graph.InOrder.Select(rule => new State(rule.Days?.Bind(population), rule.Next?.Bind(population, LawOf))
            {
                Name = rule.Name.Text,
                Infectivity = rule.Infectivity,
                Susceptibility = rule.Susceptibility,
                InHours = rule.InHours,
                Symptomatic = rule.Symptomatic,
                IsInfected = graph.IsInfected(rule),
                OnInfection = rule.Infected is { } infected ? IndexOf(infected) : State.None,
            }),
        ];
        graph.RefuseCycleOf(rule => States[IndexOf(rule.Name)].Stay.Values.Any(stay => stay.ChanceOf(0) > SurelyZero));

        Initial = rules.Initial.Bind(population, LawOf);
        Transmissibility = rules.Transmissibility.On(layers);
        Unit = rules.Transmissibility.Unit;
        OwnInfectivity = new([.. rules.Infectivity.Select(factor => factor.Bind(population))]);
        OwnSusceptibility = new([.. rules.Susceptibility.Select(factor => factor.Bind(population))]);
    }

    public State[] States { get; }

    public IReadOnlyList<string> StateNames { get; }

    /// <summary>The law of each person's first state.</summary>
    public ByPerson<Distribution> Initial { get; }

    /// <summary>For each layer, the chance of infection per <see cref="Unit"/> of weight.</summary>
    public double[] Transmissibility { get; }

    public double Unit { get; }

    public OwnFactor OwnInfectivity { get; }

    public OwnFactor OwnSusceptibility { get; }

    public double HighestInfectivity => States.Max(state => state.Infectivity) * OwnInfectivity.Highest;

    public double HighestSusceptibility => States.Max(state => state.Susceptibility) * OwnSusceptibility.Highest;

    /// <summary>Whether anybody can be infected twice, or be infected before a stay is over.</summary>
    public bool HasEpisodes => States.Any(state =>
        state.IsSusceptible && (state.Next is not null || state.IsInfected || States.Any(from => LeadsTo(from, state))));

    /// <summary>Whether states can change within a day.</summary>
    public bool HasHours => States.Any(state => state.InHours);

    public int IndexOf(Name state) => state.IndexIn(StateNames, "state");

    /// <summary>The index of one of several states that another can lead to.</summary>
    public int BranchOf(Name from, Name to)
    {
        var state = States[IndexOf(from)];
        return state.FixedNext == State.None && LeadsTo(state, States[IndexOf(to)]) && state.OnInfection != IndexOf(to)
            ? IndexOf(to)
            : throw to.Place.Error(
                $"There is no chance branch from {Wording.Quote(from.Text)} to {Wording.Quote(to.Text)}.",
                "Name one of several states in its 'next'.");
    }

    private bool LeadsTo(State from, State to)
    {
        int index = Array.IndexOf(States, to);
        return from.OnInfection == index || (from.Next?.Values.Any(law => law.ChanceOf(index) > 0) ?? false);
    }

    private Distribution LawOf(Branches branches)
    {
        var chances = new double[StateNames.Count];
        foreach (var (state, chance) in branches.Chances)
            chances[IndexOf(state)] = chance;
        return Distribution.Table(chances);
    }
}
