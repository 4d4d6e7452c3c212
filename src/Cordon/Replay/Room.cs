using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Replay;

/// <summary>
/// The infectious visitors of one location on one day, as running totals over time. An event's exposure is the difference
/// of two totals, so its cost does not grow with the crowd.
/// </summary>
internal sealed class Room(Overlap overlap)
{
    private readonly Buffer<long> arrivals = new();
    private readonly Buffer<int> finishes = new(), departures = new(), times = new();
    private readonly Buffer<Moment> moments = new();
    private readonly Absences absences = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<Visit> visits, ReadOnlySpan<int> infectious)
    {
        int count = infectious.Length;
        var arriving = arrivals.Room(count);
        Span<int> finish = finishes.Room(count), leaving = departures.Room(count);
        for (int i = 0; i < count; i++)
        {
            ref readonly var visit = ref visits[infectious[i]];
            arriving[i] = ((long)visit.From << 32) + visit.Person;
            leaving[i] = finish[i] = visit.To;
        }

        arriving.Sort(finish);
        leaving.Sort();
        times.Clear();
        moments.Clear();
        long seconds = 0;
        for (int time = 0, arrived = 0, left = 0, first = 0; ;)
        {
            while (arrived < count && arriving[arrived] >> 32 == time)
                arrived++;
            while (left < count && leaving[left] == time)
                left++;
            while (first < count - 1 && finish[first] <= time)
                first++;
            times.Add(time);
            moments.Add(new(seconds - ((long)time * (arrived - left)), arrived - left, arrived, (int)arriving[first]));
            if (left == count)
                break;

            int next = Math.Min(leaving[left], arrived < count ? (int)(arriving[arrived] >> 32) : int.MaxValue);
            seconds += (long)(next - time) * (arrived - left);
            time = next;
        }

        if (overlap == Overlap.Whole)
            absences.Fill(visits, infectious);
    }

    /// <summary>The seconds of exposure in a stay, which may not be empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Exposure(int from, int to)
    {
        ref readonly Moment first = ref At(from), last = ref At(to - 1);
        return overlap == Overlap.Shared
            ? last.SecondsBy(to) - first.SecondsBy(from)
            : (long)(to - from) * (first.Present + last.Arrived - first.Arrived - absences.Within(from, to));
    }

    /// <summary>Of those met in a stay with some exposure, the first to have arrived; and of those, the first by id.</summary>
    public int Infector(int from) => At(from).First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Moment At(int time) => ref moments.Items[Sorted.CountBelow(times.Items, time + 1) - 1];

    /// <summary>How things stand from one arrival or departure to the next.</summary>
    /// <param name="Offset">Makes <see cref="SecondsBy"/> the sum of everyone's seconds here so far.</param>
    /// <param name="Present">The visits under way.</param>
    /// <param name="Arrived">The visits that have started.</param>
    /// <param name="First">The person of the earliest visit that is not over.</param>
    private readonly record struct Moment(long Offset, int Present, int Arrived, int First)
    {
        public long SecondsBy(int time) => Offset + ((long)time * Present);
    }
}
