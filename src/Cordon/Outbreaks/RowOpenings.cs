using System.Runtime.CompilerServices;

namespace Cordon.Outbreaks;

/// <summary>The <see cref="Openings"/> of one run, read a row at a time.</summary>
internal sealed class RowOpenings(Openings openings)
{
    private WordKeys keys;
    private int run = -1;

    public void Start(int run)
    {
        if (run >> 6 != this.run >> 6)
            keys = openings.Keys(run >> 6);
        this.run = run;
    }

    /// <summary>Writes the targets of a person's open contacts, and returns how many. Needs room for the whole row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Open(int person, long start, Span<int> targets, Span<int> open)
    {
        byte[] bounds = openings.Bounds;
        var (lane, contacts, graded, count) = (run & 63, keys.Contacts, openings.Graded, 0);
        int period = Openings.FirstByte(keys.Periods, person, lane);
        for (int i = 0; i < targets.Length; i++)
        {
            int at = period + (graded ? GradeStart(person, start + i) : 0);
            int draw = Openings.FirstByte(contacts, start + i, lane), low = bounds[at];
            open[count] = targets[i];
            count += draw < low ? 1 : 0;
            if ((uint)(draw - low) < (uint)(bounds[at + 256] + 1 - low) && Settle(person, start + i))
                count++;
        }

        return count;
    }

    // Kept out of the loop above, which would otherwise run short of registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool Settle(int person, long contact) => openings.Settle(keys, run & 63, person, contact);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int GradeStart(int person, long contact) => openings.GradeStart(person, contact);
}
