using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Interventions;

/// <summary>The people whom one intervention covers now, and how strongly it acts on each.</summary>
/// <param name="members">Who they are.</param>
/// <param name="strengths">By days since being covered, from 0 to 1; the last holds from then on.</param>
internal sealed class Cover(BitSet members, double[] strengths)
{
    private readonly ushort[] since = strengths.Length > 1 ? new ushort[members.Words.Length * 64L] : [];

    public BitSet Members => members;

    public int Today { get; set; }

    /// <summary>Decides whom an all-or-nothing effect takes in.</summary>
    public Key Luck { get; set; }

    public void Start(int person)
    {
        if (since.Length > 0)
            since[person] = (ushort)Today;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StrengthOn(int person) => since.Length == 0
        ? (members.Words[person >> 6] >> person) & 1
        : members[person] ? strengths[Math.Min(Today - since[person], strengths.Length - 1)] : 0;
}
