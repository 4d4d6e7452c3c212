using Cordon.Populations;

namespace Cordon.Tests.Populations;

public sealed class NetworkBuilderTests
{
    private static readonly string[] ThreeLayers = ["home", "school", "work"];

    [Theory]
    [InlineData(true, 0f, false, 1)]
    [InlineData(false, 0f, true, 3)]
    [InlineData(false, 1f, false, 1)]
    [InlineData(true, 1f, true, 3)]
    [InlineData(false, 0.3f, true, 2)]
    public void Rows_in_any_order_give_what_a_plain_sort_gives(bool directed, float unit, bool layered, int threads)
    {
        var rows = RandomRows(people: 5000, count: 12_000, unit, layered);
        var shape = new NetworkShape(5003, directed, unit > 0, layered ? ThreeLayers : []);

        var (network, counts) = Build(rows, shape, threads);

        Assert.True(Sorted(directed ? rows : BothWays(rows)).SequenceEqual(ListedRows.Of(network)));
        Assert.Equal(new RepeatCounts(rows.Count, 0, false), counts);
        Assert.Equal((5003, unit > 0, unit == 1), (network.People, network.Weighted, !network.WholeWeights.IsEmpty));
    }

    [Fact]
    public void Row_weights_and_milestones_are_running_sums()
    {
        var rows = RandomRows(people: 100, count: 3000, unit: 0.1f, layered: true);
        var (network, _) = Build(rows, new NetworkShape(101, false, true, ThreeLayers), threads: 2);

        var (sums, milestones) = (new double[101], new List<double>());
        foreach (var (index, row) in Sorted(BothWays(rows)).Index())
        {
            if (index % 128 == 0)
                milestones.Add(sums[row.Source]);
            sums[row.Source] += row.Weight;
        }

        Assert.Equal(sums, network.RowWeights.AsSpan().ToArray());
        Assert.Equal(milestones, network.Milestones.AsSpan().ToArray());
    }

    [Theory]
    [InlineData(0f, true)]
    [InlineData(65_535f, true)]
    [InlineData(65_536f, false)]
    [InlineData(0.5f, false)]
    [InlineData(1e30f, false)]
    public void Weights_are_whole_only_when_all_fit(float weight, bool whole)
    {
        var (network, _) = Build([new(0, 1, 3), new(1, 2, weight)], new NetworkShape(3, true, true, []));

        Assert.Equal((whole, !whole), (network.RealWeights.IsEmpty, network.WholeWeights.IsEmpty));
        Assert.Equal(weight, network.WeightOf(1));
    }

    [Theory]
    [InlineData(0f)]
    [InlineData(1f)]
    [InlineData(0.3f)]
    public void Reverses_are_matched_one_to_one(float unit)
    {
        var rows = RandomRows(people: 12, count: 900, unit, layered: true);
        var shape = new NetworkShape(12, false, unit > 0, ThreeLayers);
        var kinds = rows.GroupBy(row => row.Source < row.Target ? row : Reverse(row))
            .Select(kind => (Row: kind.Key, Up: kind.Count(row => row == kind.Key), Down: kind.Count(row => row != kind.Key)))
            .ToList();
        long withReverse = kinds.Sum(kind => 2 * Math.Min(kind.Up, kind.Down));
        var merged = kinds.SelectMany(kind => Enumerable.Repeat(kind.Row, Math.Max(kind.Up, kind.Down)));

        var mirrored = Build(rows, shape with { Repeats = Repeats.Mirrored }, threads: 2);
        var auto = Build(rows, shape with { Repeats = Repeats.Auto });

        Assert.InRange(withReverse, 1, rows.Count - 1);
        Assert.Equal(new RepeatCounts(rows.Count, withReverse, true), mirrored.Repeats);
        Assert.Equal(Sorted(BothWays(merged)), ListedRows.Of(mirrored.Network));
        Assert.Equal(new RepeatCounts(rows.Count, withReverse, false), auto.Repeats);
        Assert.Equal(Sorted(BothWays(rows)), ListedRows.Of(auto.Network));
    }

    [Fact]
    public void A_table_listed_from_both_ends_gives_the_network_of_one_end()
    {
        var rows = RandomRows(people: 50, count: 700, unit: 1, layered: false);
        var shape = new NetworkShape(50, false, true, []);

        var (once, _) = Build(rows, shape);
        var (twice, counts) = Build(BothWays(rows), shape with { Repeats = Repeats.Auto });

        Assert.Equal(new RepeatCounts(2 * rows.Count, 2 * rows.Count, true), counts);
        Assert.Equal(ListedRows.Of(once), ListedRows.Of(twice));
        Assert.Equal(once.Milestones.AsSpan().ToArray(), twice.Milestones.AsSpan().ToArray());
    }

    [Fact]
    public void People_without_any_contact_are_a_network()
    {
        var (network, counts) = Build([], new NetworkShape(3, false, true, []) { Repeats = Repeats.Auto }, threads: 2);

        Assert.Equal((3, 0L, true), (network.People, network.Targets.Length, network.Weighted));
        Assert.Equal(default, counts);
    }

    [Theory]
    [InlineData(-1, 1, 1f, 0)]
    [InlineData(0, 3, 1f, 0)]
    [InlineData(1, 1, 1f, 0)]
    [InlineData(0, 1, -1f, 0)]
    [InlineData(0, 1, float.NaN, 0)]
    [InlineData(0, 1, 1f, 3)]
    public void A_row_outside_the_shape_is_refused(int source, int target, float weight, byte layer) =>
        Assert.Throws<ArgumentException>(() =>
            Build([new(source, target, weight, layer)], new NetworkShape(3, true, true, ThreeLayers), threads: 2));

    [Fact]
    public void Building_can_be_cancelled() => Assert.Throws<OperationCanceledException>(() => NetworkBuilder.Build(
        new ListedRows(RandomRows(9, 99, 0, false), 9), new NetworkShape(9, true, false, []), 2, new CancellationToken(true)));

    [Fact]
    public void Sorting_by_rank_agrees_with_a_plain_sort_at_every_length()
    {
        var (random, sorter) = (new Random(5), new KeySorter<float>());
        for (int length = 0; length < 270; length++)
        {
            long[] keys = [.. Enumerable.Range(0, length).Select(_ => random.NextInt64(300) << 46)];
            long[] expected = [.. keys.Order()];
            float[] items = [.. keys.Select(key => (float)key)];

            sorter.Sort(keys, items);

            Assert.Equal(expected, keys);
            Assert.Equal(expected, items.Select(item => (long)item));
        }
    }

    private static (ContactNetwork Network, RepeatCounts Repeats) Build(
        IEnumerable<ContactRow> rows, NetworkShape shape, int threads = 1) =>
        NetworkBuilder.Build(new ListedRows(rows, 2500), shape, threads, TestContext.Current.CancellationToken);

    // Cubing makes hubs, whose rows are long and hold repeats.
    private static List<ContactRow> RandomRows(int people, int count, float unit, bool layered)
    {
        var random = new Random(people);
        return [.. Enumerable.Range(0, count)
            .Select(_ => new ContactRow(Person(), Person(), unit > 0 ? unit * random.Next(4) : 1, (byte)random.Next(layered ? 3 : 1)))
            .Where(row => row.Source != row.Target)];

        int Person() => (int)(people * Math.Pow(random.NextDouble(), 3));
    }

    private static ContactRow Reverse(ContactRow row) => row with { Source = row.Target, Target = row.Source };

    private static IEnumerable<ContactRow> BothWays(IEnumerable<ContactRow> rows) =>
        rows.SelectMany(row => new[] { row, Reverse(row) });

    private static IEnumerable<ContactRow> Sorted(IEnumerable<ContactRow> rows) =>
        rows.OrderBy(row => (row.Source, row.Layer, row.Target, row.Weight));
}
