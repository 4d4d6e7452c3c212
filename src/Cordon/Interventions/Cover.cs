using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Interventions;

/// <summary>The people whom one intervention covers now, and how strongly it acts on each.</summary>
/// <param name="members">Who they are.</param>
/// <param name="strengths">By days since being covered, from 0 to 1; the last holds from then on.</param>
/// <param name="since">The day on which each was taken on; needed only if the strength changes.</param>
internal sealed class Cover(BitSet members, double[] strengths, NativeArray<ushort>? since)
{
    public int Today { get; set; }

    /// <summary>Decides whom an all-or-nothing effect takes in.</summary>
    public Key Luck { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StrengthOn(int person) => strengths.Length == 1
        ? strengths[0] * (int)((members.Words[person >> 6] >> person) & 1)
        : members[person] ? strengths[Math.Min(Today - since![person], strengths.Length - 1)] : 0;
}
