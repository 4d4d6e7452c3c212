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
    private readonly float[] byDays = [.. strengths.Select(strength => (float)strength)];

    public int Today { get; set; }

    /// <summary>Decides whom an all-or-nothing effect takes in.</summary>
    public Key Luck { get; set; }

    public Lookup Strengths => new(members.Words, byDays, byDays.Length > 1 ? since : null, Today);

    /// <summary>As the strength wanes, the protected lose their protection one by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Protects(int person, double chance) => Luck.At(person).Happens(chance * Strengths[person]);

    /// <summary>Today's strength on each person, in a form that a loop keeps in registers.</summary>
    internal readonly struct Lookup(ulong[] words, float[] byDays, NativeArray<ushort>? since, int today)
    {
        public float this[int person]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                int covered = (int)(words[person >> 6] >> person) & 1;
                return since is null ? covered : covered == 0 ? 0 : byDays[Math.Min(today - since[person], byDays.Length - 1)];
            }
        }
    }
}
