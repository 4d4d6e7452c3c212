using System.Runtime.CompilerServices;
using Cordon.Randomness;

namespace Cordon.Outbreaks;

/// <summary>
/// For every run, the contacts that would transmit if their source were infected. The outbreak is whatever the sources
/// reach along them, so one search a run, 512 runs at once, and all sources at once give the very same sizes.
/// </summary>
/// <remarks>
/// A contact is open when its uniform draw is below the chance for its source's infectious period. The first byte of
/// each of those two draws settles that 99 times in 100, by <see cref="Bounds"/>, so one key serves eight runs. The
/// other times, <see cref="Settle"/> draws the remaining bits: nothing is rounded.
/// </remarks>
internal sealed class Openings
{
    /// <summary>The bytes of one grade in <see cref="Bounds"/>.</summary>
    public const int GradeBytes = 512;

    // A grade is one law of recovery with the weights that agree in a float's exponent and first six bits. Where that
    // would make too many, fewer bits count, which only leaves more draws to be settled.
    private const int FinestShift = 17, CoarsestShift = 30, MostGrades = 1 << 16;
    private const int TabledDays = 128;

    private readonly Contagion contagion;
    private readonly Key key;
    private readonly int shift = FinestShift, lightest, gradesPerLaw = 1;
    private readonly double[] chanceByDays;

    public Openings(Contagion contagion)
    {
        (this.contagion, key) = (contagion, contagion.Key.For("openings"));
        var (laws, weighted) = (contagion.Recoveries, contagion.Network.Weighted);
        Graded = weighted || laws.Length > 1;
        chanceByDays = new double[weighted ? 0 : (int)Math.Min(laws[0].Longest + 1, TabledDays)];
        for (int days = 0; days < chanceByDays.Length; days++)
            chanceByDays[days] = contagion.Chance(1, days);

        if (weighted)
        {
            // The first grade of each law is for the weight 0.
            var (least, most) = contagion.Arena.WeightRange;
            while (shift < CoarsestShift && (long)laws.Length * (Coarse(most) - Coarse(least) + 2) > MostGrades)
                shift++;
            (lightest, gradesPerLaw) = (Coarse(least), Coarse(most) - Coarse(least) + 2);
        }

        Bounds = new byte[laws.Length * gradesPerLaw * GradeBytes];
        for (int index = 0; index < laws.Length * gradesPerLaw; index++)
        {
            var (law, grade) = Math.DivRem(index, gradesPerLaw);
            var (light, heavy) = !weighted ? (1, 1) : grade == 0 ? (0, 0) : (StartOf(grade), StartOf(grade + 1));
            Bound(Bounds.AsSpan(index * GradeBytes, GradeBytes), laws[law], light, heavy);
        }
    }

    /// <summary>Whether contacts differ in their chance, and so have more than one grade.</summary>
    public bool Graded { get; }

    /// <summary>
    /// For each grade, by the first byte of a period's draw: 256 values below which a contact's first byte surely
    /// opens it, and then 256 above which it surely does not.
    /// </summary>
    public byte[] Bounds { get; }

    /// <summary>The keys of 64 runs, from run 64 times <paramref name="word"/> on.</summary>
    public WordKeys Keys(int word)
    {
        var own = key.At(word);
        return new WordKeys(own.At(0), own.At(1), own.At(2), own.At(3));
    }

    /// <summary>Where a contact's grade starts in <see cref="Bounds"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GradeStart(int person, long contact)
    {
        float weight = contagion.Network.WeightOf(contact);
        int grade = gradesPerLaw > 1 && weight > 0 ? Coarse(weight) - lightest + 1 : 0;
        return ((contagion.LawOf(person) * gradesPerLaw) + grade) * GradeBytes;
    }

    /// <summary>Whether a contact is open, from all the bits of both draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Settle(in WordKeys keys, int lane, int person, long contact)
    {
        double days = contagion.RecoveryOf(person).Draw(Whole(keys.Periods, keys.PeriodTails, person, lane));
        double chance = days < chanceByDays.Length ? chanceByDays[double.ConvertToIntegerNative<int>(days)] : ChanceOf(contact, days);
        return Whole(keys.Contacts, keys.ContactTails, contact, lane).Happens(chance);
    }

    /// <summary>The first byte of the draw for a person or a contact, in one of a word's 64 runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte FirstByte(Key key, long index, int lane) => (byte)(key.At((index * 8) + (lane >> 3)).Bits >> (lane * 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Key Whole(Key heads, Key tails, long index, int lane) =>
        new(((ulong)FirstByte(heads, index, lane) << 56) | (tails.At((index * 64) + lane).Bits >> 8));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double ChanceOf(long contact, double days) => contagion.Chance(contagion.Network.WeightOf(contact), days);

    private int Coarse(float weight) => BitConverter.SingleToInt32Bits(weight) >> shift;

    private float StartOf(int grade) => BitConverter.Int32BitsToSingle(
        (int)Math.Min((long)(lightest + grade - 1) << shift, BitConverter.SingleToInt32Bits(float.MaxValue)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bound(Span<byte> bounds, Recovery recovery, float light, float heavy)
    {
        var (known, low, high) = (-1.0, 0.0, 0.0);
        for (int first = 0; first < 256; first++)
        {
            Quantile((ulong)first << 56);
            bounds[first] = (byte)Math.Min(255, Math.Floor(256 * low));
            Quantile(((ulong)first << 56) | (ulong.MaxValue >> 8));
            bounds[256 + first] = (byte)Math.Max(0, Math.Ceiling(256 * high) - 1);
        }

        void Quantile(ulong bits)
        {
            if (recovery.Draw(new Key(bits)) is var days && days != known)
                (known, low, high) = (days, contagion.Chance(light, days), contagion.Chance(heavy, days));
        }
    }
}

/// <summary>What 64 runs draw from: the first bytes of periods and of contacts, and the rest of each.</summary>
internal readonly record struct WordKeys(Key Periods, Key Contacts, Key PeriodTails, Key ContactTails);
