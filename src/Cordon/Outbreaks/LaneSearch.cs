using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Cordon.Memory;

namespace Cordon.Outbreaks;

/// <summary>
/// Runs 512 outbreaks in one search. Each person has a cache line with a bit, or lane, for every run, and a visit
/// passes on all the lanes that have reached them since the last. The gain is in visits that serve many lanes, so each
/// run first makes its own way to a hub, and from there they cross the network as one wave.
/// </summary>
internal sealed class LaneSearch : IOutbreakRunner
{
    public const int Lanes = 512;
    public const int BytesPerPerson = 2 * Lanes / 8;

    private const int LongestClimb = 16;

    private readonly Contagion contagion;
    private readonly SweepOrder order;
    private readonly LaneKernel kernel;
    private readonly RowOpenings rows;
    private readonly CancellationToken cancel;
    private readonly Buffer<int> frontier = new(), open = new();

    // All by rank: the lanes that have arrived, those that were passed on, and a bit for who has more to pass on.
    private readonly NativeArray<Vector512<ulong>> reached, passed;
    private readonly ulong[] due, visited;

    public LaneSearch(Contagion contagion, Openings openings, CancellationToken cancel)
    {
        (this.contagion, this.cancel, order, rows) = (contagion, cancel, contagion.Arena.Order, new(openings));
        int people = contagion.Network.People;
        (reached, passed) = (HugeArray.Of<Vector512<ulong>>(people), HugeArray.Of<Vector512<ulong>>(people));
        (due, visited) = (new BitSet(people).Words, new BitSet(people).Words);
        kernel = new LaneKernel(order, openings, reached, due);
    }

    public void Run(int first, Span<int> sizes, Tally tally)
    {
        kernel.Start(first);
        for (int lane = 0; lane < sizes.Length; lane++)
            ClimbToHub(first + lane, lane);
        Spread(order.Hubs);
        Spread(order.Ranks.Length);
        Count(sizes, tally.Infections);
    }

    public void Dispose()
    {
        reached.Dispose();
        passed.Dispose();
    }

    /// <summary>Seeds one run, and follows it a short way, always from its case of lowest rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClimbToHub(int run, int lane)
    {
        frontier.Clear();
        foreach (int person in contagion.Sources.Length > 0 ? contagion.Sources : [contagion.RandomSource(run)])
            Reach(order.Ranks[person], lane);

        rows.Start(run);
        for (int step = 0; step < LongestClimb && frontier.Count > 0; step++)
        {
            int rank = int.MaxValue;
            foreach (int other in frontier.Items)
                rank = Math.Min(rank, other);
            if (rank < order.Hubs)
                return;

            frontier.SwapOut(frontier.Items.IndexOf(rank));
            var (start, contact) = order.Rows[rank];
            var targets = order.Targets.Slice(start, (int)(order.Rows[rank + 1].Start - start));
            var room = open.Room(targets.Length);
            foreach (int target in room[..rows.Open(order.People[rank], contact, targets, room)])
                Reach(target, lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int rank, int lane)
    {
        ref ulong word = ref MemoryMarshal.Cast<Vector512<ulong>, ulong>(reached.Slice(rank, 1))[lane >> 6];
        frontier.Room(1)[0] = rank;
        frontier.Keep((int)(~word >> lane) & 1);
        word |= 1UL << lane;
        due[rank >> 6] |= 1UL << rank;
    }

    /// <summary>Sweeps out and back over the first ranks, until none of them has a lane to pass on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int ranks)
    {
        var words = due.AsSpan(0, ((ranks - 1) >> 6) + 1);
        for (bool back = false; words.ContainsAnyExcept(0UL); back = !back)
        {
            cancel.ThrowIfCancellationRequested();
            for (int step = 0; step < words.Length; step++)
            {
                int word = back ? words.Length - 1 - step : step;
                for (ulong ahead = ulong.MaxValue; (words[word] & ahead) is not 0 and var taken; ahead &= ~taken)
                {
                    words[word] ^= taken;
                    visited[word] |= taken;
                    kernel.Pass(word, taken, passed.Slice(word << 6, Math.Min(64, order.Ranks.Length - (word << 6))));
                }
            }

            kernel.SettleTies();
        }
    }

    /// <summary>Adds up each lane and each person, and clears them for the next runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(Span<int> sizes, Span<int> infections)
    {
        // Byte j of bytes[i] counts lane 8j + i, until it could overflow.
        Span<Vector512<ulong>> bytes = stackalloc Vector512<ulong>[8];
        int held = 0;
        sizes.Clear();
        for (int word = 0; word < visited.Length; word++)
        {
            if (visited[word] == 0)
                continue;

            var ones = Vector512.Create(0x0101010101010101UL);
            Vector512<ulong> c0 = default, c1 = c0, c2 = c0, c3 = c0, c4 = c0, c5 = c0, c6 = c0, c7 = c0;
            foreach (int rank in new Bits(word, visited[word]))
            {
                var lanes = reached[rank];
                (c0, c1, c2, c3) = (c0 + (lanes & ones), c1 + (lanes >>> 1 & ones), c2 + (lanes >>> 2 & ones), c3 + (lanes >>> 3 & ones));
                (c4, c5, c6, c7) =
                    (c4 + (lanes >>> 4 & ones), c5 + (lanes >>> 5 & ones), c6 + (lanes >>> 6 & ones), c7 + (lanes >>> 7 & ones));
                infections[order.People[rank]] += PopCount(ref reached[rank]);
                reached[rank] = passed[rank] = default;
            }

            (bytes[0], bytes[1], bytes[2], bytes[3]) = (bytes[0] + c0, bytes[1] + c1, bytes[2] + c2, bytes[3] + c3);
            (bytes[4], bytes[5], bytes[6], bytes[7]) = (bytes[4] + c4, bytes[5] + c5, bytes[6] + c6, bytes[7] + c7);
            held += BitOperations.PopCount(visited[word]);
            visited[word] = 0;
            if (held > byte.MaxValue - 64)
                held = Empty(bytes, sizes);
        }

        Empty(bytes, sizes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PopCount(ref Vector512<ulong> lanes)
    {
        var words = MemoryMarshal.Cast<Vector512<ulong>, ulong>(new Span<Vector512<ulong>>(ref lanes));
        return BitOperations.PopCount(words[0]) + BitOperations.PopCount(words[1]) + BitOperations.PopCount(words[2])
            + BitOperations.PopCount(words[3]) + BitOperations.PopCount(words[4]) + BitOperations.PopCount(words[5])
            + BitOperations.PopCount(words[6]) + BitOperations.PopCount(words[7]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Empty(Span<Vector512<ulong>> counts, Span<int> sizes)
    {
        var bytes = MemoryMarshal.AsBytes(counts);
        for (int lane = 0; lane < sizes.Length; lane++)
            sizes[lane] += bytes[((lane & 7) << 6) + (lane >> 3)];
        counts.Clear();
        return 0;
    }
}
