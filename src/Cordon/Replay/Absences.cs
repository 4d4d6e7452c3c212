using System.Numerics;
using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Replay;

/// <summary>
/// The gaps between a person's visits to one location on one day. A stay that spans a gap meets that person twice, so the
/// people met are the visits met less the gaps spanned.
/// </summary>
internal sealed class Absences
{
    private readonly Buffer<long> byPerson = new();

    // The times of leaving are negated and sorted, so that the gaps that open after any time come first.
    private readonly Buffer<int> finishes = new(), leavings = new();

    // Level k holds the times of return in that order, sorted within blocks of 2^k. Any first few are one block of some levels.
    private readonly Buffer<int> returns = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<Visit> visits, ReadOnlySpan<int> here)
    {
        var keys = byPerson.Room(here.Length);
        var finish = finishes.Room(here.Length);
        for (int i = 0; i < here.Length; i++)
            (keys[i], finish[i]) = (((long)visits[here[i]].Person << 32) + visits[here[i]].From, visits[here[i]].To);
        keys.Sort(finish);

        leavings.Clear();
        returns.Clear();
        for (int i = 1; i < keys.Length; i++)
        {
            if (keys[i] >> 32 != keys[i - 1] >> 32)
                continue;
            leavings.Add(-finish[i - 1]);
            returns.Add((int)keys[i]);
        }

        leavings.Items.Sort(returns.Items);
        for (int block = 2, gaps = leavings.Count; block <= gaps; block *= 2)
        {
            var level = returns.Room(gaps);
            returns.Items[^gaps..].CopyTo(level);
            returns.Keep(gaps);
            for (int start = 0; start + block <= gaps; start += block)
                level.Slice(start, block).Sort();
        }
    }

    /// <summary>The gaps that open after one time and close before another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Within(int from, int to)
    {
        int count = 0;
        for (int end = Sorted.CountBelow(leavings.Items, -from); end > 0; end &= end - 1)
        {
            int level = BitOperations.TrailingZeroCount(end), block = 1 << level;
            count += Sorted.CountBelow(returns.Items.Slice((level * leavings.Count) + end - block, block), to);
        }

        return count;
    }
}
