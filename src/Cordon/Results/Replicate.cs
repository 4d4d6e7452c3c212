using Cordon.Simulation;
using Cordon.Simulation.Recording;

namespace Cordon.Results;

/// <summary>One simulated epidemic. Its daily series have a value for each day from 0.</summary>
public sealed class Replicate
{
    private readonly DailyCounts daily;
    private readonly IReadOnlyList<string> states;
    private readonly int[] infectious;

    internal Replicate(Model model, History history)
    {
        (daily, states, Number) = (history.Daily, model.Disease.StateNames, history.Replicate);
        AttackRate = (double)history.EverInfected / model.Population.People;
        infectious = new int[model.Days];
        for (int day = 0; day < model.Days; day++)
        {
            Infections += daily.Cases(day);
            for (int state = 0; state < states.Count; state++)
                infectious[day] += model.Disease.States[state].IsInfectious ? daily.Row(day)[DailyCounts.FirstState + state] : 0;
        }

        PeakSize = infectious.Max();
        PeakDay = Array.IndexOf(infectious, PeakSize);
        IsUnfinished = daily.Row(model.Days - 1)[DailyCounts.NewInfections] > 0
            || model.Disease.States.Index().Any(
                state => state.Item.IsInfected && daily.Row(model.Days - 1)[DailyCounts.FirstState + state.Index] > 0);
    }

    /// <summary>From 0. With the scenario's seed, it decides every draw.</summary>
    public int Number { get; }

    /// <summary>The share of people infected at least once, seeds included.</summary>
    public double AttackRate { get; }

    /// <summary>All infections, seeds and reinfections included.</summary>
    public long Infections { get; }

    /// <summary>The first day on which most people were infectious.</summary>
    public int PeakDay { get; }

    /// <summary>The people infectious on that day.</summary>
    public int PeakSize { get; }

    /// <summary>People in any infectious state.</summary>
    public IReadOnlyList<int> Infectious => infectious;

    /// <summary>Infections by transmission; seeds are left out.</summary>
    public IReadOnlyList<int> NewInfections => Column(DailyCounts.NewInfections);

    /// <summary>Whether anybody was still infected on the last day.</summary>
    internal bool IsUnfinished { get; }

    /// <summary>People in one of the disease's states.</summary>
    /// <exception cref="InputException">The disease has no such state.</exception>
    public IReadOnlyList<int> InState(string state) => Column(DailyCounts.FirstState + new Name(state, default).IndexIn(states, "state"));

    private int[] Column(int column) => [.. Enumerable.Range(0, infectious.Length).Select(day => daily.Row(day)[column])];
}
