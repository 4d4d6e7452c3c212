namespace Cordon.Simulation.Sharing;

/// <summary>Counts that workers add to without locks. Whole numbers give the same sum in any order.</summary>
internal sealed class Tally(int workers, int counts)
{
    // Two cache lines between workers' rows, since processors fetch lines in pairs.
    private const int Gap = 16;

    private readonly long[] rows = new long[Gap + (workers * (counts + Gap))];

    public Span<long> Of(int worker) => rows.AsSpan(Gap + (worker * (counts + Gap)), counts);
}
