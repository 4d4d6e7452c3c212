using Cordon.Memory;

namespace Cordon.Simulation.Sharing;

/// <summary>Work on one block, by a worker that has scratch space of its own.</summary>
internal delegate void BlockWork(int block, int worker);

/// <summary>All that the day loop knows about who does the work: blocks have owners, who trade records and counts.</summary>
internal interface IExchange : IDisposable
{
    Blocks Blocks { get; }

    int Workers { get; }

    /// <summary>The memory for this exchange's mail and its blocks' calendars.</summary>
    ChunkPool Pool { get; }

    /// <summary>Does the work on every block that is owned here, and returns when all are done.</summary>
    /// <param name="work">What to do.</param>
    /// <param name="items">About how many records it concerns: a few are not worth waking a thread for.</param>
    void ForEachBlock(BlockWork work, long items);

    /// <summary>Makes all posted records available to the owners of their blocks, and counts those that are here.</summary>
    long Deliver<T>(Mail<T> mail)
        where T : unmanaged;

    /// <summary>Adds every worker's counts to <paramref name="totals"/>, and starts them again from 0.</summary>
    void Sum(Tally tally, Span<long> totals);
}

internal static class ExchangeExtensions
{
    public static T[] ForEachWorker<T>(this IExchange exchange, Func<T> make) =>
        [.. Enumerable.Range(0, exchange.Workers).Select(_ => make())];
}
