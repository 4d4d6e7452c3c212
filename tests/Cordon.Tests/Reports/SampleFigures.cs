using Cordon.Results;
using MathNet.Numerics.Statistics;

namespace Cordon.Tests.Reports;

/// <summary>Summaries over the replicates of a sample record.</summary>
internal static class SampleFigures
{
    public static Spread Spread(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        double At(double level) => SortedArrayStatistics.QuantileCustom(sorted, level, QuantileDefinition.R7);
        return new(sorted.Average(), sorted[0], At(0.025), At(0.25), At(0.5), At(0.75), At(0.975), sorted[^1]);
    }

    public static Band Band(int days, Func<int, IEnumerable<double>> values)
    {
        var spreads = Enumerable.Range(0, days).Select(day => Spread(values(day))).ToList();
        double[] Each(Func<Spread, double> figure) => [.. spreads.Select(figure)];
        return new(
            Each(day => day.Q025), Each(day => day.Q25), Each(day => day.Median),
            Each(day => day.Q75), Each(day => day.Q975));
    }
}
