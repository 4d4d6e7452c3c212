using Cordon.Outbreaks;
using Cordon.Populations;
using static Cordon.Tests.Outbreaks.Graphs;

namespace Cordon.Tests.Outbreaks;

public sealed class CentralityTests
{
    [Theory]
    [InlineData(0.1, false)]
    [InlineData(0.25, false)]
    [InlineData(0.7, false)]
    [InlineData(0.3, true)]
    [InlineData(0.9, true)]
    public void One_sample_gives_each_person_what_a_search_from_them_finds(double p, bool directed)
    {
        var contagion = Bind(Uneven(150, 300, directed), new() { P = p, Q = 0.6 });
        var openings = new Openings(contagion);
        using var sample = new Condensation(contagion, openings, Cancel);
        for (int run = 55; run < 75; run++)
        {
            sample.Run(run);
            Assert.Equal(
                Enumerable.Range(0, 150).Select(person => LaneTests.Plain(contagion, openings, run, person).Count),
                Enumerable.Range(0, 150).Select(sample.SizeFrom));
        }
    }

    [Fact]
    public void Paths_that_meet_again_count_their_people_once()
    {
        // A diamond above the cycle 3, 4, 5, which also reaches its descendant 6 directly; and a diamond below.
        ContactRow[] rows =
        [
            new(0, 1), new(0, 2), new(1, 3), new(2, 4), new(3, 4), new(4, 5), new(5, 3), new(5, 6), new(0, 6),
            new(6, 7), new(6, 8), new(7, 9), new(8, 9),
        ];
        var ranking = Centrality.Compute(Of(10, rows, directed: true), new() { P = 1, Q = 1, Runs = 2 }, Cancel).Ranking;
        Assert.Equal(
            [("0", 10), ("1", 8), ("2", 8), ("3", 7), ("4", 7), ("5", 7), ("6", 4), ("7", 2), ("8", 2), ("9", 1)],
            ranking.Select(entry => (entry.Person, (int)entry.Size.Value)));
    }

    [Fact]
    public void A_long_chain_takes_neither_the_stack_nor_quadratic_time()
    {
        const int People = 300_000;
        var chain = Of(People, [.. Enumerable.Range(1, People - 1).Select(person => new ContactRow(person - 1, person))], directed: true);
        var ranked = Centrality.Compute(chain, new() { P = 1, Q = 1, Runs = 1 }, Cancel).Ranked;
        Assert.True(ranked.All(entry => entry.Size.Value == People - entry.Person));
    }

    [Theory]
    [InlineData(OutbreakMethod.Auto, true)]
    [InlineData(OutbreakMethod.Auto, false)]
    [InlineData(OutbreakMethod.FastSir, false)]
    public void Means_and_errors_over_a_grid_are_the_enumerated_ones(OutbreakMethod method, bool weighted)
    {
        const int Runs = 10_000;
        var rows = weighted ? WeightedKite : Kite;
        var population = Of(7, rows);
        var grid = PhaseDiagram.Grid(new() { P = 0, Runs = Runs, Method = method }, [0.1, 0.4], [0.6]);
        foreach (var (person, size) in Centrality.Compute(population, new Arena(population.Network, false), grid, Cancel).Ranked)
        {
            var laws = grid.ConvertAll(
                point =>
                    Enumeration.Sizes(new Enumeration(7, rows, false, point.P).Outbreaks(1 << person, _ => Enumeration.Geometric(0.6))));
            double[] means = [.. laws.Select(law => law.Sum(entry => entry.Key * entry.Value))];
            double error = Math.Sqrt(
                laws.Zip(means, (law, mean) => law.Sum(entry => Math.Pow(entry.Key - mean, 2) * entry.Value)).Sum() / Runs) / 2;
            Assert.Equal(means.Average(), size.Value, 4.5 * error);
            Assert.Equal(1, size.StandardError / error, 0.05);
        }
    }

    [Fact]
    public void The_ranking_is_the_same_on_any_threads_and_for_any_choice_of_people()
    {
        var (population, settings) = (Uneven(400, 700), new OutbreakSettings { P = 0.2, Q = 0.5, Runs = 100, Threads = 1 });
        var all = Centrality.Compute(population, settings, Cancel).Ranking.ToList();
        Assert.Equal(all, Centrality.Compute(population, settings with { Threads = 5 }, Cancel).Ranking);
        Assert.Equal(
            all.Where(entry => entry.Person is "3" or "90"),
            Centrality.Compute(population, settings with { Sources = ["90", "3"] }, Cancel).Ranking);

        var giant = Centrality.Compute(population, settings with { Giant = true }, Cancel).Ranking.ToList();
        Assert.InRange(giant.Count, 200, 399);
        Assert.Subset(all.ToHashSet(), giant.ToHashSet());
    }
}
