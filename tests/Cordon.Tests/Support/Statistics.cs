using MathNet.Numerics;

namespace Cordon.Tests.Support;

/// <summary>Tests of fit. Every sample is seeded, so a test that passes once always passes.</summary>
internal static class Statistics
{
    /// <summary>A right law falls below this in one test of 100,000; a wrong one falls far below.</summary>
    public const double Significance = 1e-5;

    private const double SmallestCell = 10;

    /// <summary>The chi-squared p-value of a sample under a law; 0 if it holds an impossible outcome.</summary>
    public static double Fit<T>(IEnumerable<T> sample, IReadOnlyDictionary<T, double> law)
        where T : notnull
    {
        var seen = sample.CountBy(outcome => outcome).ToDictionary();
        if (seen.Keys.Any(outcome => law.GetValueOrDefault(outcome) <= 0))
            return 0;

        // Rare outcomes are pooled, since the test needs some expected in every cell.
        double size = seen.Values.Sum();
        var cells = new List<(double Seen, double Expected)> { (0, 0) };
        foreach (var (outcome, chance) in law.Where(entry => entry.Value > 0).OrderBy(entry => entry.Value))
        {
            if (cells[^1].Expected >= SmallestCell)
                cells.Add((0, 0));
            cells[^1] = (cells[^1].Seen + seen.GetValueOrDefault(outcome), cells[^1].Expected + (chance * size));
        }

        double statistic = cells.Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected);
        return cells.Count == 1 ? 1 : SpecialFunctions.GammaUpperRegularized((cells.Count - 1) / 2.0, statistic / 2);
    }

    public static void AssertFits<T>(IEnumerable<T> sample, IReadOnlyDictionary<T, double> law)
        where T : notnull
    {
        Assert.Equal(1, law.Values.Sum(), 1e-6);
        double p = Fit(sample, law);
        Assert.True(p > Significance, $"The sample does not fit the law: p = {p:G3}.");
    }

    public static void AssertChance(double expected, IEnumerable<bool> sample)
    {
        var outcomes = sample.ToList();
        Assert.NotEmpty(outcomes);
        double seen = outcomes.Average(happened => happened ? 1.0 : 0.0);
        double p = Fit(outcomes, new Dictionary<bool, double> { [true] = expected, [false] = 1 - expected });
        Assert.True(p > Significance, $"Expected a chance of {expected:F5}, and saw {seen:F5} in {outcomes.Count}.");
    }

    /// <summary>The two-sample Kolmogorov-Smirnov test.</summary>
    public static void AssertSameLaw(IEnumerable<double> first, IEnumerable<double> second)
    {
        double[] a = [.. first.Order()], b = [.. second.Order()];
        double gap = a.Concat(b).Distinct().Max(x => Math.Abs(ShareUpTo(a, x) - ShareUpTo(b, x)));
        double limit = Math.Sqrt(-Math.Log(Significance / 2) / 2 * ((1.0 / a.Length) + (1.0 / b.Length)));
        Assert.True(gap < limit, $"The samples differ: their distributions are {gap:F3} apart, above {limit:F3}.");
    }

    private static double ShareUpTo(double[] sorted, double x) =>
        (double)~Array.BinarySearch(sorted, x, Comparer<double>.Create((item, _) => item <= x ? -1 : 1)) / sorted.Length;
}
