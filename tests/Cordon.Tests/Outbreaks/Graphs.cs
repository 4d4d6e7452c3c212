using Cordon.Outbreaks;
using Cordon.Populations;
using Cordon.Tests.Populations;

namespace Cordon.Tests.Outbreaks;

/// <summary>Networks for the tests of outbreak sizes, whose ids are their numbers, and ways to run them.</summary>
internal static class Graphs
{
    /// <summary>Two triangles that share a side, a square on one of them, and a leaf.</summary>
    public static ContactRow[] Kite { get; } =
        [new(0, 1), new(0, 2), new(1, 2), new(1, 3), new(2, 3), new(3, 4), new(4, 5), new(5, 2), new(5, 6)];

    /// <summary>Also has a pair with two contacts, and a contact that cannot transmit.</summary>
    public static ContactRow[] WeightedKite { get; } =
        [.. Kite.Zip([0.5f, 3, 1, 0, 2.25f, 40, 0.1f, 1.7f, 1], (row, weight) => row with { Weight = weight }), new(0, 1, 1)];

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static Population Of(int people, IEnumerable<ContactRow> rows, bool directed = false)
    {
        var shape = new NetworkShape(people, directed, rows.Any(row => row.Weight != 1), []);
        return new(NetworkBuilder.Build(new ListedRows(rows), shape, 1, Cancel).Network, new(new Labels(0, people)), []);
    }

    /// <summary>Low numbers are picked more often, so there are hubs, leaves and people with no contacts.</summary>
    public static Population Uneven(int people, int contacts, bool directed = false, Func<Random, float>? weight = null, int seed = 1)
    {
        var random = new Random(seed);
        int Pick() => (int)(people * Math.Pow(random.NextDouble(), 3));
        var rows = Enumerable.Range(0, contacts).Select(_ => new ContactRow(Pick(), Pick(), weight?.Invoke(random) ?? 1));
        return Of(people, [.. rows.Where(row => row.Source != row.Target)], directed);
    }

    public static Contagion Bind(Population population, OutbreakSettings settings) =>
        OutbreakRules.Bind(population, OutbreakRules.ArenaOf(population, settings), settings);

    /// <summary>Each run's size from one algorithm, whatever the pilot would have chosen.</summary>
    public static (int[] Sizes, Tally Tally) Run(Population population, OutbreakSettings settings, Algorithm algorithm)
    {
        using var runner = new Sampler(Bind(population, settings), null, Cancel).NewRunner(algorithm);
        var (sizes, tally) = (new int[settings.Runs], new Tally(population.People));
        for (int first = 0; first < sizes.Length; first += LaneSearch.Lanes)
            runner.Run(first, sizes.AsSpan(first, Math.Min(LaneSearch.Lanes, sizes.Length - first)), tally);
        return (sizes, tally);
    }

    public static OutbreakSizes Simulate(Population population, OutbreakSettings settings) =>
        OutbreakSizes.Simulate(population, settings, Cancel);

    public static IEnumerable<double> Sample(Histogram histogram) =>
        histogram.Counts.SelectMany(count => Enumerable.Repeat((double)count.Value, count.Runs));
}
