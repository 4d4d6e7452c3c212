using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Replay;

/// <summary>Puts the numbers of a day's visits into groups, by a counting sort.</summary>
internal sealed class Grouping
{
    private readonly Buffer<(int Group, int Visit)> added = new();
    private readonly Buffer<int> starts = new(), members = new();

    /// <summary>After <see cref="Sort"/>, a group's visits in the order they were added.</summary>
    public Span<int> this[int group]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => members.Items[starts.Items[group]..starts.Items[group + 1]];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int group, int visit) => added.Add((group, visit));

    /// <summary>Groups what was added since the last call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(int groups)
    {
        var items = added.Items;
        var places = Resize(starts, groups + 1);
        var sorted = Resize(members, items.Length);
        places.Clear();
        foreach (var (group, _) in items)
            places[group]++;
        for (int group = 1; group <= groups; group++)
            places[group] += places[group - 1];
        for (int i = items.Length - 1; i >= 0; i--)
            sorted[--places[items[i].Group]] = items[i].Visit;
        added.Clear();
    }

    private static Span<int> Resize(Buffer<int> buffer, int count)
    {
        buffer.Clear();
        buffer.Room(count);
        buffer.Keep(count);
        return buffer.Items;
    }
}
