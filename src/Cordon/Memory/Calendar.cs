using System.Runtime.CompilerServices;

namespace Cordon.Memory;

/// <summary>What is due on each day of a run. A day's list is used again for a later day, so it stays in cache.</summary>
internal sealed class Calendar<T>(int days)
    where T : unmanaged
{
    private readonly Stack<Buffer<T>> spare = [];
    private Buffer<T>?[] due = [];
    private int open;

    public bool IsEmpty => open == 0;

    /// <summary>Notes an item for a day, unless the run is over by then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int day, in T item)
    {
        if ((uint)day < (uint)due.Length && due[day] is { } list)
            list.Add(item);
        else if (day < days)
            Open(day).Add(item);
    }

    /// <summary>The day's list, for adding many. Null if the run is over by then.</summary>
    public Buffer<T>? ListOf(int day) => day >= days ? null : (day < due.Length ? due[day] : null) ?? Open(day);

    public Span<T> On(int day) => day < due.Length && due[day] is { } list ? list.Items : [];

    /// <summary>Forgets a day that has been dealt with.</summary>
    public void Close(int day)
    {
        if (day >= due.Length || due[day] is not { } list)
            return;
        list.Clear();
        spare.Push(list);
        due[day] = null;
        open--;
    }

    public void Clear()
    {
        for (int day = 0; open > 0; day++)
            Close(day);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Buffer<T> Open(int day)
    {
        if (due.Length == 0)
            due = new Buffer<T>?[days];
        open++;
        return due[day] = spare.TryPop(out var list) ? list : new();
    }
}
