namespace Cordon.Results;

/// <summary>One daily figure of many replicates, for its bands.</summary>
internal sealed class DailySeries(int days)
{
    // Beyond this the bands are as smooth as a plot can show, and later replicates are left out of them.
    private const int MostValues = 2_000_000;

    private readonly List<double[]> replicates = [];

    /// <summary>Asks for the days in order.</summary>
    public void Add(Func<int, double> onDay)
    {
        if ((long)replicates.Count * days < MostValues)
            replicates.Add([.. Enumerable.Range(0, days).Select(onDay)]);
    }

    public Band Band()
    {
        Spread[] spreads = [.. Enumerable.Range(0, days).Select(day => Spread.Of(replicates.Select(values => values[day])))];
        return new(Line(day => day.Q025), Line(day => day.Q25), Line(day => day.Median), Line(day => day.Q75), Line(day => day.Q975));

        double[] Line(Func<Spread, double> quantile) => [.. spreads.Select(day => Math.Round(quantile(day), 3))];
    }
}
