using Cordon.Populations;
using Cordon.Randomness;
using Cordon.Synthesis;
using Cordon.Tests.Populations;
using MathNet.Numerics.Distributions;

namespace Cordon.Tests.Synthesis;

public sealed class GraphModelTests
{
    private static readonly Dictionary<string, GraphModel> Models = new()
    {
        ["random"] = new RandomGraph(12),
        ["preferential"] = new PreferentialAttachment(6),
        ["small world"] = new SmallWorld(12, 0.7),
        ["configuration"] = new ConfigurationModel(Distribution.Uniform(4, 20)),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Graphs_are_simple_and_undirected_even_when_crowded(string name)
    {
        foreach (int people in new[] { 13, 14, 15, 16, 31, 500 })
        {
            var pairs = ListedRows.Of(Draw(people, Models[name])).Select(row => (row.Source, row.Target)).ToList();

            Assert.NotEmpty(pairs);
            Assert.Equal(pairs.Count, pairs.Distinct().Count());
            Assert.DoesNotContain(pairs, pair => pair.Source == pair.Target);
            Assert.True(pairs.ToHashSet().SetEquals(pairs.Select(pair => (pair.Target, pair.Source))));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_seed_decides_the_graph_and_the_threads_do_not(string name)
    {
        var recipe = new NetworkRecipe(15_000, Models[name], default)
        {
            Weight = Distribution.Uniform(1, 480),
            Layers = [new("home", 0.3, null), new("work", 0.7, null)],
        };

        var alone = ListedRows.Of(Generate(recipe, threads: 1).Network);

        Assert.True(alone.SequenceEqual(ListedRows.Of(Generate(recipe, threads: 3).Network)));
        Assert.NotEqual(ListedRows.Of(Draw(99, recipe.Model, seed: 1)), ListedRows.Of(Draw(99, recipe.Model, seed: 2)));
    }

    [Fact]
    public void A_random_graph_gives_each_graph_on_four_people_its_chance()
    {
        const double Chance = 0.4;
        var law = Enumerable.Range(0, 64).ToDictionary(
            pairs => pairs, pairs => Math.Pow(Chance / (1 - Chance), int.PopCount(pairs)) * Math.Pow(1 - Chance, 6));

        Statistics.AssertFits(Enumerable.Range(0, 8000).Select(seed => PairBits(Draw(4, new RandomGraph(3 * Chance), seed))), law);
    }

    [Fact]
    public void A_random_graph_has_binomial_degrees_and_the_clustering_of_chance()
    {
        var sparse = Draw(50_000, new RandomGraph(7.5));
        var dense = Draw(400, new RandomGraph(39.9));

        Statistics.AssertFits(Degrees(sparse), Law(0, 60, degree => Binomial.PMF(7.5 / 49_999, 49_999, degree)));
        Assert.Equal(0.1, Clustering(dense), 0.005);
    }

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(50, 0, 0)]
    [InlineData(50, 1e-300, 0)]
    [InlineData(2, 1, 1)]
    [InlineData(50, 49, 1225)]
    public void A_random_graph_can_be_empty_or_complete(int people, double meanDegree, long contacts) =>
        Assert.Equal(2 * contacts, Draw(people, new RandomGraph(meanDegree)).Targets.Length);

    // The limit law of Dorogovtsev, Mendes and Samukhin (2000): 2m(m + 1) / k(k + 1)(k + 2).
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Preferential_attachment_has_a_cubic_tail(int m)
    {
        const int Hub = 150;
        var network = Draw(60_000, new PreferentialAttachment(m));
        var law = Law(m, Hub - 1, k => 2.0 * m * (m + 1) / (k * (k + 1.0) * (k + 2)));
        law[Hub] = m * (m + 1.0) / (Hub * (Hub + 1));

        Assert.Equal((m * (m + 1)) + (2L * m * (60_000 - m - 1)), network.Targets.Length);
        Statistics.AssertFits(Degrees(network).Select(degree => Math.Min(degree, Hub)), law);
    }

    [Fact]
    public void A_newcomer_picks_in_proportion_to_degree()
    {
        // Person 2 joins either founder, whose degree is then 2 against the others' 1.
        var law = new Dictionary<(int, int), double>
        {
            [(0, 0)] = 0.25,
            [(0, 1)] = 0.125,
            [(0, 2)] = 0.125,
            [(1, 0)] = 0.125,
            [(1, 1)] = 0.25,
            [(1, 2)] = 0.125,
        };

        var graphs = Enumerable.Range(0, 3000).Select(seed => Draw(4, new PreferentialAttachment(1), seed));

        Statistics.AssertFits(graphs.Select(graph => (Partners(graph, 2)[0], Partners(graph, 3)[0])), law);
    }

    [Fact]
    public void A_small_world_without_rewiring_is_a_ring()
    {
        var ring = Draw(10, new SmallWorld(4, 0));

        for (int person = 0; person < 10; person++)
            Assert.Equal(new[] { 1, 2, 8, 9 }.Select(step => (person + step) % 10).Order(), Partners(ring, person));
    }

    // Barrat and Weigt (2000): half a person's contacts always stay, each of the rest may go, and a Poisson number come.
    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void A_small_world_has_the_known_degrees_clustering_and_shortcuts(double p)
    {
        const int People = 20_000, Half = 4;
        var network = Draw(People, new SmallWorld(2 * Half, p));
        var law = Law(Half, 40, degree => Enumerable.Range(0, Half + 1).Where(kept => kept <= degree - Half)
            .Sum(kept => Binomial.PMF(1 - p, Half, kept) * Poisson.PMF(p * Half, degree - Half - kept)));
        double triangles = Half * (Half - 1) / 2.0 * Math.Pow(1 - p, 3);
        var shortcuts = ListedRows.Of(network).Where(row => row.Source < row.Target)
            .Select(row => Math.Min(row.Target - row.Source, People - row.Target + row.Source))
            .Where(distance => distance > Half);

        Assert.Equal(2 * Half * People, network.Targets.Length);
        Statistics.AssertFits(Degrees(network), law);
        Assert.Equal(3 * triangles / law.Sum(k => k.Value * k.Key * (k.Key - 1) / 2), Clustering(network), 0.006);
        Statistics.AssertFits(shortcuts.Select(distance => distance * 20 / People), Law(0, 9, _ => 0.1));
    }

    [Fact]
    public void The_configuration_model_keeps_the_degree_law_and_pairs_ends_at_random()
    {
        var network = Draw(60_000, new ConfigurationModel(Distribution.PowerLaw(2, 1, 20)));
        double total = Enumerable.Range(1, 20).Sum(k => 1.0 / (k * k)), mean = Enumerable.Range(1, 20).Sum(k => 1 / (k * total));
        int[] degrees = Degrees(network);
        var loners = Enumerable.Range(0, network.People).Where(person => degrees[person] == 1 && person % 8 == 0);

        Statistics.AssertFits(degrees.Where(degree => degree > 0), Law(1, 20, k => 1 / (k * k * total)));
        Statistics.AssertFits(loners.Select(person => degrees[Partners(network, person)[0]]), Law(1, 20, k => 1 / (k * total * mean)));
    }

    [Fact]
    public void The_configuration_model_gives_each_pairing_one_chance()
    {
        // Of the 15 pairings of three people's two ends, 8 are a triangle, 1 is all loops, and 2 double each pair.
        var law = new Dictionary<int, double> { [7] = 8 / 15.0, [0] = 1 / 15.0, [1] = 2 / 15.0, [2] = 2 / 15.0, [4] = 2 / 15.0 };
        var model = new ConfigurationModel(Distribution.Fixed(2));

        Statistics.AssertFits(Enumerable.Range(0, 3000).Select(seed => PairBits(Draw(3, model, seed))), law);
    }

    [Fact]
    public void The_configuration_model_accounts_for_all_that_it_drops()
    {
        var crowded = Generate(new NetworkRecipe(41, new ConfigurationModel(Distribution.Fixed(21)), default));
        var couples = Generate(new NetworkRecipe(40, new ConfigurationModel(Distribution.Fixed(1)), default));
        string note = Assert.Single(crowded.Notes);
        int[] counts = [.. note.Split(' ').Where(word => word.All(char.IsAsciiDigit)).Select(int.Parse)];

        Assert.Matches(@"drew 430 contacts and dropped \d+ self-loops, \d+ repeated pairs and 1 unpaired end,", note);
        Assert.Equal(430 - crowded.Contacts, counts[1] + counts[2]);
        Assert.Equal((20, 0), (couples.Contacts, couples.Notes.Count));
    }

    private static Population Generate(NetworkRecipe recipe, int threads = 1) =>
        Generator.Generate(recipe, threads, TestContext.Current.CancellationToken);

    private static ContactNetwork Draw(int people, GraphModel model, long seed = 1) =>
        Generate(new NetworkRecipe(people, model, default) { Seed = seed }).Network;

    private static Dictionary<int, double> Law(int min, int max, Func<int, double> chance) =>
        Enumerable.Range(min, max - min + 1).ToDictionary(value => value, chance);

    private static int[] Degrees(ContactNetwork network) =>
        [.. Enumerable.Range(0, network.People).Select(person => network.Row(person).Degree)];

    private static int[] Partners(ContactNetwork network, int person) =>
        network.Targets.Slice(network.Row(person).Start, network.Row(person).Degree).ToArray();

    private static int PairBits(ContactNetwork network) => ListedRows.Of(network)
        .Where(row => row.Source < row.Target).Sum(row => 1 << ((row.Target * (row.Target - 1) / 2) + row.Source));

    /// <summary>The share of paths of two contacts that a third closes.</summary>
    private static double Clustering(ContactNetwork network)
    {
        int[][] rows = [.. Enumerable.Range(0, network.People).Select(person => Partners(network, person))];
        double closed = rows.Sum(row => row.Sum(partner => rows[partner].Count(row.Contains)));
        return closed / rows.Sum(row => row.Length * (row.Length - 1.0));
    }
}
