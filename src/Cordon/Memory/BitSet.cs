using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cordon.Memory;

/// <summary>A set of people at one bit each, so that a million fit in the second cache.</summary>
internal sealed class BitSet(int people)
{
    public ulong[] Words { get; } = new ulong[(people + 63L) / 64];

    public bool this[int person]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Words[person >> 6] >> person & 1) != 0;
    }

    public static BitSet Where(int people, Func<int, bool> belongs)
    {
        var set = new BitSet(people);
        for (int person = 0; person < people; person++)
            set.Words[person >> 6] |= (belongs(person) ? 1UL : 0) << person;
        return set;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int person) => Words[person >> 6] ^= 1UL << person;

    public void Clear() => Array.Clear(Words);

    public int Count() => Words.Sum(BitOperations.PopCount);

    public IEnumerable<int> Members()
    {
        for (int word = 0; word < Words.Length; word++)
        {
            foreach (int person in new Bits(word, Words[word]))
                yield return person;
        }
    }
}

/// <summary>Some of the 64 people of one word of a <see cref="BitSet"/>.</summary>
internal struct Bits(int word, ulong mask)
{
    public readonly int Word => word;

    public readonly ulong Mask => mask;

    public int Current { get; private set; }

    public readonly Bits GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        Current = (word << 6) + BitOperations.TrailingZeroCount(mask);
        bool any = mask != 0;
        mask &= mask - 1;
        return any;
    }
}
