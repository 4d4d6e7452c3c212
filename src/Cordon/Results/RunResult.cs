namespace Cordon.Results;

/// <summary>What came of a scenario.</summary>
public sealed class RunResult
{
    internal RunResult(RunRecord record, IReadOnlyList<Replicate> replicates) => (Record, Replicates) = (record, replicates);

    /// <summary>In order.</summary>
    public IReadOnlyList<Replicate> Replicates { get; }

    /// <summary>The share of people infected at least once, seeds included.</summary>
    public Spread AttackRate => Record.Summary.AttackRate;

    /// <summary>The first day on which most people were infectious.</summary>
    public Spread PeakDay => Record.Summary.PeakDay;

    /// <summary>The people infectious on that day.</summary>
    public Spread PeakSize => Record.Summary.PeakSize;

    /// <summary>What may not be as the user meant it, such as an intervention that never started.</summary>
    public IReadOnlyList<string> Warnings => Record.Warnings;

    internal RunRecord Record { get; }
}
