namespace Cordon.Results;

/// <summary>One figure over the replicates. Quantiles are interpolated, as R and NumPy do by default.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Min">The lowest.</param>
/// <param name="Q025">The lower end of the central 95%.</param>
/// <param name="Q25">The lower end of the central 50%.</param>
/// <param name="Median">The median.</param>
/// <param name="Q75">The upper end of the central 50%.</param>
/// <param name="Q975">The upper end of the central 95%.</param>
/// <param name="Max">The highest.</param>
public sealed record Spread(double Mean, double Min, double Q025, double Q25, double Median, double Q75, double Q975, double Max)
{
    internal static Spread Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return new(sorted.Average(), sorted[0], At(0.025), At(0.25), At(0.5), At(0.75), At(0.975), sorted[^1]);

        double At(double share) => Quantile(sorted, share);
    }

    internal static double Quantile(double[] sorted, double share)
    {
        double place = share * (sorted.Length - 1);
        int below = (int)place;
        return sorted[below] + ((place - below) * (sorted[Math.Min(below + 1, sorted.Length - 1)] - sorted[below]));
    }
}
