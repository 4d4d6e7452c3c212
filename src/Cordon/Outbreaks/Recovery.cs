using System.Runtime.CompilerServices;
using Cordon.Randomness;

namespace Cordon.Outbreaks;

/// <summary>The law of the days for which a case is infectious.</summary>
internal sealed class Recovery
{
    // A slower geometric law has a tail beyond Distribution.Largest, and is computed instead of looked up.
    private const double SlowestTabled = 1e-3;

    private readonly Distribution? table;
    private readonly double hazard;

    private Recovery(Distribution? table, double? dailyChance)
    {
        (this.table, DailyChance) = (table, dailyChance);
        hazard = PortableMath.Hazard(dailyChance ?? 0);
    }

    /// <summary>The paper's q, if the law is geometric.</summary>
    public double? DailyChance { get; }

    /// <summary>Infinite when nobody recovers.</summary>
    public double Mean => 1 / DailyChance ?? table!.Mean;

    /// <summary>The period that fewer than one case in 10^16 outlasts.</summary>
    public double Longest => table?.Max ?? Math.Ceiling(37 / hazard);

    public static Recovery Of(Distribution days) => new(days, null);

    /// <summary>Negative binomial: a case passes through the stages, and leaves each with a daily chance of q.</summary>
    public static Recovery Staged(int stages, double q) => stages > 1 && q > 0
        ? Of(Distribution.NegativeBinomial(stages, stages / q))
        : new(q >= SlowestTabled ? Distribution.Geometric(1 / q) : null, q);

    /// <summary>The period at the key's quantile, so larger bits never give a shorter one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Draw(Key key) => table is null ? DrawSlow(key) : table.Draw(key);

    public double ChanceOf(int days) => DailyChance is not { } q ? table!.ChanceOf(days)
        : days == 0 ? 0
        : days == 1 ? q
        : q * PortableMath.Exp((1 - days) * hazard);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double DrawSlow(Key key) =>
        hazard == 0 ? double.PositiveInfinity : 1 + Math.Floor(PortableMath.Hazard(key.Uniform) / hazard);
}
