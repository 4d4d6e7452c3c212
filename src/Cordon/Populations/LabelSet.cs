using System.IO.Hashing;
using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>Numbers distinct texts in the order they are first seen, with no object for any of them.</summary>
internal sealed class LabelSet
{
    private readonly Buffer<byte> text = new();
    private readonly Buffer<long> offsets = new();

    // Open addressing, at most half full. An index is stored plus one, so that 0 is a free slot.
    private (int Hash, int Index)[] slots = new (int, int)[16];

    public LabelSet() => offsets.Add(0);

    public int Count => offsets.Count - 1;

    public ReadOnlySpan<byte> this[int index] => text.Items[(int)offsets.Items[index]..(int)offsets.Items[index + 1]];

    /// <summary>The label's index, which is <see cref="Count"/> before the call if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<byte> label)
    {
        int hash = (int)XxHash3.HashToUInt64(label);
        int slot = hash & (slots.Length - 1);
        for (; slots[slot].Index != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            if (slots[slot].Hash == hash && label.SequenceEqual(this[slots[slot].Index - 1]))
                return slots[slot].Index - 1;
        }

        text.AddRange(label);
        offsets.Add(text.Count);
        slots[slot] = (hash, Count);
        if (Count > slots.Length / 2)
            Grow();
        return Count - 1;
    }

    /// <summary>A copy of the labels so far, by index.</summary>
    public Labels ToLabels() => new(NativeArray.Of<long>(offsets.Items), NativeArray.Of<byte>(text.Items));

    private void Grow()
    {
        var larger = new (int Hash, int Index)[checked(slots.Length * 2)];
        foreach (var entry in slots.Where(entry => entry.Index != 0))
        {
            int slot = entry.Hash & (larger.Length - 1);
            while (larger[slot].Index != 0)
                slot = (slot + 1) & (larger.Length - 1);
            larger[slot] = entry;
        }

        slots = larger;
    }
}
