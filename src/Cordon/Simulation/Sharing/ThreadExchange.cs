using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Simulation.Sharing;

/// <summary>The exchange within one process, where threads own the blocks and share the memory.</summary>
internal sealed class ThreadExchange : IExchange
{
    // Below this a stage is over before another thread could start on it.
    private const long ItemsWorthSharing = 2000;

    private readonly Team team;
    private readonly long itemsWorthSharing;
    private readonly Action<int> takeBlocks;

    // Per worker, how many blocks of its share have been taken.
    private readonly Tally taken;
    private BlockWork? current;

    public ThreadExchange(Blocks blocks, int workers, bool shareEverything = false)
    {
        Blocks = blocks;
        Workers = Math.Min(workers, blocks.Count);
        team = new Team(Workers);
        itemsWorthSharing = shareEverything ? 0 : ItemsWorthSharing;
        taken = new Tally(Workers, 1);
        takeBlocks = TakeBlocks;
    }

    public Blocks Blocks { get; }

    public int Workers { get; }

    public ChunkPool Pool { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ForEachBlock(BlockWork work, long items)
    {
        if (Workers == 1 || items < itemsWorthSharing)
        {
            for (int block = 0, count = Blocks.Count; block < count; block++)
                work(block, 0);
            return;
        }

        for (int worker = 0; worker < Workers; worker++)
            taken.Of(worker)[0] = 0;
        current = work;
        team.Run(takeBlocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Deliver<T>(Mail<T> mail)
        where T : unmanaged
    {
        long records = 0;
        for (int sender = 0; sender < mail.Senders; sender++)
        {
            var boxes = mail.From(sender);
            for (int block = 0, count = Blocks.Count; block < count && !boxes.IsEmpty; block++)
                records += boxes.CountIn(block);
        }

        return records;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(Tally tally, Span<long> totals)
    {
        for (int worker = 0; worker < Workers; worker++)
        {
            var counts = tally.Of(worker);
            for (int i = 0; i < counts.Length; i++)
                totals[i] += counts[i];
            counts.Clear();
        }
    }

    public void Dispose() => team.Dispose();

    /// <summary>A worker starts on its own share, whose people are in its cache, and then helps the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeBlocks(int worker)
    {
        for (int turn = 0; turn < Workers; turn++)
        {
            int owner = (worker + turn) % Workers;
            long first = (long)Blocks.Count * owner / Workers, end = (long)Blocks.Count * (owner + 1) / Workers;
            for (long block; (block = first + Interlocked.Increment(ref taken.Of(owner)[0]) - 1) < end;)
                current!((int)block, worker);
        }
    }
}
