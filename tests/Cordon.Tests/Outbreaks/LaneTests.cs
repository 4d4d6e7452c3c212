using Cordon.Outbreaks;
using Cordon.Populations;
using static Cordon.Tests.Outbreaks.Graphs;

namespace Cordon.Tests.Outbreaks;

public sealed class LaneTests
{
    [Theory]
    [InlineData(0.2, 0.1, false, "none")]
    [InlineData(0.5, 1, false, "none")]
    [InlineData(0.05, 0.6, false, "none")]
    [InlineData(0.3, 0.3, true, "none")]
    [InlineData(0.002, 0.0005, true, "none")]
    [InlineData(0.001, 0.3, false, "minutes")]
    [InlineData(0.2, 0.5, true, "wild")]
    public void Lanes_and_single_runs_equal_a_plain_search_with_whole_draws(double p, double q, bool directed, string weights)
    {
        var population = Uneven(333, 1500, directed, random => weights switch
        {
            "minutes" => random.Next(600),
            "wild" => MathF.Pow(10, (random.NextSingle() * 12) - 6),
            _ => 1,
        });
        var settings = new OutbreakSettings { P = p, Q = q, Runs = 600 };
        var contagion = Bind(population, settings);
        var openings = new Openings(contagion);
        var outbreaks = Enumerable.Range(0, settings.Runs)
            .Select(run => Plain(contagion, openings, run, contagion.RandomSource(run))).ToList();
        Assert.True(outbreaks.DistinctBy(cases => cases.Count).Count() > 10);

        foreach (var algorithm in new[] { Algorithm.Lanes, Algorithm.Contacts })
        {
            var (sizes, tally) = Run(population, settings, algorithm);
            Assert.Equal(outbreaks.Select(cases => cases.Count), sizes);
            Assert.Equal(Enumerable.Range(0, 333).Select(person => outbreaks.Count(cases => cases.Contains(person))), tally.Infections);
        }
    }

    [Fact]
    public void Lanes_equal_single_runs_on_hubs_and_on_a_long_ring()
    {
        var ring = Of(3000, [.. Enumerable.Range(0, 3000).Select(i => new ContactRow(i * 7 % 3000, (i + 1) * 7 % 3000))]);
        foreach (var (population, p) in new[] { (Uneven(6000, 25_000), 0.1), (ring, 0.998) })
        {
            var settings = new OutbreakSettings { P = p, Q = 0.7, Runs = 130 };
            Assert.Equal(Run(population, settings, Algorithm.Contacts).Sizes, Run(population, settings, Algorithm.Lanes).Sizes);
        }
    }

    /// <summary>Neighbours in a key, a word or a batch are the runs that could share bits by mistake.</summary>
    [Fact]
    public void Lanes_are_independent()
    {
        var law = Enumeration.Sizes(new Enumeration(7, Kite, false, 0.2).Outbreaks(1, _ => Enumeration.Geometric(0.2)));
        var pairs = Enumeration.Merge(law.SelectMany(_ => law, (one, other) => ((one.Key, other.Key), one.Value * other.Value)));
        int[] sizes = Run(Of(7, Kite), new() { P = 0.2, Q = 0.2, Sources = ["0"], Runs = 1 << 16 }, Algorithm.Lanes).Sizes;
        for (int gap = 1; gap <= 1024; gap *= 2)
        {
            Statistics.AssertFits(
                sizes.Index().Where(run => (run.Index & gap) == 0).Select(run => (run.Item, sizes[run.Index + gap])), pairs);
        }

        foreach (int lane in new[] { 0, 7, 8, 63 })
            Statistics.AssertFits(sizes.Where((_, run) => run % 64 == lane), law);
    }

    [Theory]
    [InlineData(OutbreakMethod.Auto, 0.3)]
    [InlineData(OutbreakMethod.Auto, 0.01)]
    [InlineData(OutbreakMethod.Naive, 0.1)]
    [InlineData(OutbreakMethod.FastSir, 0.1)]
    [InlineData(OutbreakMethod.Hybrid, 0.1)]
    public void Any_number_of_runs_on_any_threads_is_the_start_of_one_sequence(OutbreakMethod method, double p)
    {
        var (population, settings) = (Uneven(200, 600), new OutbreakSettings { P = p, Q = 0.5, Method = method, Runs = 1100 });
        var algorithm = Simulate(population, settings).Algorithm;
        int[] sequence = Run(population, settings, algorithm).Sizes;
        foreach (int runs in new[] { 1, 2, 63, 64, 65, 511, 512, 513, 1100 })
        {
            int[] infections = Run(population, settings with { Runs = runs }, algorithm).Tally.Infections;
            foreach (int threads in new[] { 1, 3 })
            {
                var result = Simulate(population, settings with { Runs = runs, Threads = threads });
                Assert.Equal(sequence[..runs].Order().Select(size => (double)size), Sample(result.Sizes));
                Assert.Equal(infections.Select(count => (double)count / runs), result.Chances.Select(entry => entry.Chance.Value));
            }
        }

        Assert.NotEqual(sequence, Run(population, settings with { Seed = 2 }, algorithm).Sizes);
    }

    [Fact]
    public void The_pilot_takes_lanes_only_where_outbreaks_overlap()
    {
        var (plain, weighted) = (Uneven(5000, 15_000), Uneven(5000, 15_000, weight: random => random.Next(1, 3)));
        Algorithm Chosen(Population population, double p, double q, OutbreakMethod method = OutbreakMethod.Auto) =>
            Simulate(population, new() { P = p, Q = q, Runs = 1, Method = method }).Algorithm;

        Assert.Equal(Algorithm.Lanes, Chosen(plain, 0.5, 0.1));
        Assert.Equal(Algorithm.Lanes, Chosen(weighted, 0.5, 0.1));
        Assert.Equal(Algorithm.Fastsir, Chosen(plain, 0.002, 0.5));
        Assert.Equal(Algorithm.Contacts, Chosen(weighted, 0.002, 0.5));
        Assert.Equal(Algorithm.Fastsir, Chosen(plain, 0.5, 0.1, OutbreakMethod.Hybrid));

        // The paper's corner: one infectious day, in which a case reaches half its contacts.
        Assert.Equal(Algorithm.Naive, Chosen(plain, 0.55, 1, OutbreakMethod.Hybrid));
    }

    /// <summary>Knows nothing of first bytes, bounds, ranks or vectors.</summary>
    internal static HashSet<int> Plain(Contagion contagion, Openings openings, int run, int source)
    {
        var (cases, waiting, keys) = (new HashSet<int> { source }, new Stack<int>([source]), openings.Keys(run / 64));
        while (waiting.TryPop(out int person))
        {
            var (start, degree) = contagion.Network.Row(person);
            for (long contact = start; contact < start + degree; contact++)
            {
                int target = contagion.Network.Targets[contact];
                if (!cases.Contains(target) && openings.Settle(keys, run % 64, person, contact) && cases.Add(target))
                    waiting.Push(target);
            }
        }

        return cases;
    }
}
