using MathNet.Numerics.Statistics;

namespace Cordon.Experiments;

/// <summary>How strongly a measure follows each sampled factor.</summary>
internal static class RankCorrelations
{
    // Less than this share of a column's variation is rounding.
    private const double Nothing = 1e-12;

    /// <summary>Strongest first.</summary>
    /// <param name="factors">The sampled ones.</param>
    /// <param name="measure">A name for the rows.</param>
    /// <param name="values">One for each sample.</param>
    public static IEnumerable<RankCorrelation> Of(IReadOnlyList<Factor> factors, string measure, double[] values)
    {
        double[][] ranks = [.. factors.Select(factor => CentredRanks(factor.Numbers!))];
        double[] outcome = CentredRanks(values);
        return factors.Select((factor, index) =>
        {
            var others = new List<double[]>();
            foreach (double[] other in ranks.Where((_, place) => place != index))
                others.Add(Without(other, others));
            double? partial = Cosine(Without(ranks[index], others), Without(outcome, others));
            return new RankCorrelation(
                measure, factor.Name.Text, Cosine(ranks[index], outcome), partial is { } r
                    ? Fisher(r, values.Length - 3 - others.Count)
                    : null);
        }).OrderByDescending(correlation => Math.Abs(correlation.Partial?.Value ?? 0));
    }

    /// <summary>Ties share their mean rank.</summary>
    private static double[] CentredRanks(double[] values) => [.. values.Ranks().Select(rank => rank - ((values.Length + 1) / 2.0))];

    /// <summary>What a regression on columns that are at right angles to each other leaves over.</summary>
    private static double[] Without(double[] column, List<double[]> others)
    {
        double[] rest = column;
        foreach (double[] other in others.Where(other => Dot(other, other) > 0))
        {
            double slope = Dot(rest, other) / Dot(other, other);
            rest = [.. rest.Zip(other, (value, along) => value - (slope * along))];
        }

        return Dot(rest, rest) > Nothing * Dot(column, column) ? rest : new double[rest.Length];
    }

    private static double? Cosine(double[] one, double[] other) =>
        Dot(one, one) * Dot(other, other) is > 0 and var squares ? Estimate.Short(Dot(one, other) / Math.Sqrt(squares)) : null;

    private static double Dot(double[] one, double[] other) => one.Zip(other, (left, right) => left * right).Sum();

    /// <summary>Fisher's interval, widened by the factor 1 + r^2 / 2 that the variance has for ranks.</summary>
    private static Estimate Fisher(double r, int freedom)
    {
        if (freedom < 1)
            return new(r, null, null);
        double centre = Math.Atanh(r), half = Estimate.NormalQuantile * Math.Sqrt((1 + (r * r / 2)) / freedom);
        return new(r, Estimate.Short(Math.Tanh(centre - half)), Estimate.Short(Math.Tanh(centre + half)));
    }
}
