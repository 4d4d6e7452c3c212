using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cordon.Memory;
using Cordon.Populations;

namespace Cordon.Formats;

/// <summary>
/// Numbers distinct ids as a <see cref="LabelSet"/> does, for the case of millions of them looked up in no order. There
/// the time goes in waiting for memory, so an id lies in one place, which a caller can ask for ahead of its use.
/// </summary>
internal sealed class IdTable : IDisposable
{
    // An entry is the id's index, its length and its bytes.
    private const int Head = 2;

    private readonly Buffer<int> starts = new();
    private NativeArray<int> entries = new(256);
    private int used = 1;

    // Open addressing, at most half full. No entry starts at 0, so that marks a free slot.
    private NativeArray<(int Hash, int Start)> slots = new(64);

    public int Count => starts.Count;

    /// <summary>The bytes of all the ids.</summary>
    public long Bytes { get; private set; }

    public ReadOnlySpan<byte> this[int index] => At(starts.Items[index]);

    public static int Hash(ReadOnlySpan<byte> id) => (int)XxHash3.HashToUInt64(id);

    public void PrefetchSlot(int hash) => slots.Prefetch(hash & (slots.Length - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchEntry(int hash)
    {
        int start = slots[Probe(hash, hash)].Start;
        entries.Prefetch(start);
        entries.Prefetch(start + 8L);
    }

    /// <summary>The id's index, or -1.</summary>
    public int Find(ReadOnlySpan<byte> id) =>
        slots[SlotOf(id, Hash(id))].Start is > 0 and int start ? entries[start] : -1;

    /// <summary>The id's index, which is <see cref="Count"/> before the call if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<byte> id, int hash)
    {
        ref var slot = ref slots[SlotOf(id, hash)];
        if (slot.Start != 0)
            return entries[slot.Start];

        slot = (hash, Store(id));
        if (Count > slots.Length / 2)
            Grow();
        return Count - 1;
    }

    public void Dispose()
    {
        entries.Dispose();
        slots.Dispose();
    }

    private static int Words(int bytes) => (bytes + sizeof(int) - 1) / sizeof(int);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> At(int start)
    {
        int length = entries[start + 1];
        return MemoryMarshal.AsBytes(entries.Slice(start + Head, Words(length)))[..length];
    }

    /// <summary>The first slot from a place on that is free or has this hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Probe(long place, int hash)
    {
        long last = slots.Length - 1;
        while (slots[place & last] is { Start: not 0 } slot && slot.Hash != hash)
            place++;
        return place & last;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SlotOf(ReadOnlySpan<byte> id, int hash)
    {
        long slot = Probe(hash, hash);
        while (slots[slot].Start != 0 && !id.SequenceEqual(At(slots[slot].Start)))
            slot = Probe(slot + 1, hash);
        return slot;
    }

    private int Store(ReadOnlySpan<byte> id)
    {
        int start = used;
        used = checked(used + Head + Words(id.Length));
        if (used > entries.Length)
        {
            using var smaller = entries;
            entries = new(used * 2L);
            smaller.Slice(0, start).CopyTo(entries.Slice(0, start));
        }

        (entries[start], entries[start + 1]) = (Count, id.Length);
        id.CopyTo(At(start));
        starts.Add(start);
        Bytes += id.Length;
        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        using var smaller = slots;
        slots = new(smaller.Length * 2);
        for (long old = 0; old < smaller.Length; old++)
        {
            var entry = smaller[old];
            if (entry.Start == 0)
                continue;
            long slot = Probe(entry.Hash, entry.Hash);
            while (slots[slot].Start != 0)
                slot = Probe(slot + 1, entry.Hash);
            slots[slot] = entry;
        }
    }
}
