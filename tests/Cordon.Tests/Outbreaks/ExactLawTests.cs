using Cordon.Formats;
using Cordon.Outbreaks;
using Cordon.Populations;
using Cordon.Randomness;
using static Cordon.Tests.Outbreaks.Graphs;

namespace Cordon.Tests.Outbreaks;

public sealed class ExactLawTests
{
    private const int Runs = 40_000;

    private static readonly double[] Table = [0.1, 0.3, 0, 0, 0.2, 0, 0, 0, 0, 0.4];

    [Theory]
    [InlineData(0.3, 0.4, 1, false, false)]
    [InlineData(0.05, 0.08, 1, false, false)]
    [InlineData(0.5, 1, 1, false, false)]
    [InlineData(0.15, 0.6, 3, false, false)]
    [InlineData(0.4, 0.3, 1, true, false)]
    [InlineData(0.2, 0.4, 1, false, true)]
    [InlineData(0.2, 0.7, 2, true, true)]
    public void Every_algorithm_has_the_enumerated_law(double p, double q, int stages, bool directed, bool weighted)
    {
        var rows = weighted ? WeightedKite : Kite;
        AssertLaw(
            Of(7, rows, directed),
            new() { P = p, Q = q, Stages = stages, Sources = ["0"] },
            new Enumeration(7, rows, directed, p).Outbreaks(1, _ => Enumeration.Geometric(q, stages)));
    }

    [Fact]
    public void Several_sources_start_together_and_count_once() => AssertLaw(
        Of(7, Kite),
        new() { P = 0.2, InfectiousDays = Table, Sources = ["6", "1", "6"] },
        new Enumeration(7, Kite, false, 0.2).Outbreaks(0b1000010, _ => Table));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_random_source_is_anyone_or_anyone_in_the_giant_component(bool giant)
    {
        ContactRow[] rows = [new(0, 1), .. Kite.Select(row => new ContactRow(row.Source + 3, row.Target + 3))];
        var exact = new Enumeration(10, rows, false, 0.3);
        int[] sources = [.. Enumerable.Range(0, 10).Skip(giant ? 3 : 0)];
        AssertLaw(
            Of(10, rows),
            new() { P = 0.3, InfectiousDays = Table, Giant = giant },
            Enumeration.Merge(
                sources.SelectMany(source => exact.Outbreaks(1 << source, _ => Table))
                    .Select(set => (set.Key, set.Value / sources.Length))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void People_can_have_laws_of_their_own(bool weighted)
    {
        using var scratch = new Scratch();
        var rows = weighted ? WeightedKite : Kite;
        var source = new NetworkSource(
            scratch.Write(
                "kite.csv", "source,target,weight\n" + string.Concat(rows.Select(row => $"{row.Source},{row.Target},{row.Weight}\n"))))
        {
            People = scratch.Write("people.csv", "id,kind\n0,a\n1,b\n2,a\n3,b\n4,b\n5,b\n6,a\n"),
            Weighted = weighted,
        };
        var kinds = new Categories(new("kind", default), [new("a", default), new("b", default)]);
        AssertLaw(
            PopulationReader.Read(source, 1, Cancel),
            new() { P = 0.2, Stay = new ByClass<Distribution>(kinds, [Distribution.Table(Table), Distribution.Fixed(2)]), Sources = ["0"] },
            new Enumeration(7, rows, false, 0.2).Outbreaks(1, person => person is 0 or 2 or 6 ? Table : [0, 0, 1]));
    }

    [Fact]
    public void Plain_bond_percolation_is_not_the_law()
    {
        var exact = new Enumeration(7, Kite, false, 0.1);
        var bonds = Enumeration.Sizes(exact.Outbreaks(1, _ => Enumeration.Geometric(0.1), sharedPeriod: false));
        var shared = Enumeration.Sizes(exact.Outbreaks(1, _ => Enumeration.Geometric(0.1)));
        foreach (var algorithm in Enum.GetValues<Algorithm>())
        {
            int[] sizes = Run(Of(7, Kite), new() { P = 0.1, Q = 0.1, Sources = ["0"], Runs = Runs }, algorithm).Sizes;
            Assert.InRange(Statistics.Fit(sizes, bonds), 0, 1e-50);
            Statistics.AssertFits(sizes, shared);
        }
    }

    [Theory]
    [InlineData(OutbreakMethod.Auto)]
    [InlineData(OutbreakMethod.Naive)]
    [InlineData(OutbreakMethod.FastSir)]
    [InlineData(OutbreakMethod.Hybrid)]
    public void The_mean_on_a_tree_is_the_papers_formula(OutbreakMethod method)
    {
        foreach (var (m, levels, p, q) in new[] { (2, 8, 0.3, 0.4), (3, 6, 0.2, 0.9), (5, 4, 0.5, 0.1) })
        {
            int people = ((int)Math.Pow(m, levels) - 1) / (m - 1);
            var tree = Of(people, [.. Enumerable.Range(1, people - 1).Select(child => new ContactRow((child - 1) / m, child))]);
            double branching = m * (1 - (q * (1 - p) / (1 - ((1 - q) * (1 - p)))));
            var mean = Simulate(tree, new() { P = p, Q = q, Sources = ["0"], Runs = 10_000, Method = method }).Sizes.Mean;
            Assert.Equal((Math.Pow(branching, levels) - 1) / (branching - 1), mean.Value, 4.5 * mean.StandardError);
            Assert.InRange(mean.StandardError, 0, 0.02 * mean.Value);
        }
    }

    [Fact]
    public void Naive_durations_are_those_of_the_day_by_day_chain()
    {
        var rows = Kite[..5];
        var result = Simulate(Of(4, rows), new() { P = 0.35, Q = 0.45, Sources = ["0"], Runs = Runs, Method = OutbreakMethod.Naive });
        Statistics.AssertFits(
            Sample(result.Durations!).Select(days => (long)days), new Enumeration(4, rows, false, 0.35).Durations(1, 0.45));
    }

    /// <summary>Draws are settled by their first byte where they can be, and that must not round a chance to 256ths.</summary>
    [Theory]
    [InlineData(0.001, 1)]
    [InlineData(0.999, 1)]
    [InlineData(1e-6, 1e-4)]
    [InlineData(3e-9, 1e-9)]
    public void Tiny_chances_are_not_rounded(double p, double q)
    {
        var pair = Of(2, [new(0, 1)]);
        foreach (var algorithm in new[] { Algorithm.Fastsir, Algorithm.Contacts, Algorithm.Lanes })
        {
            int[] sizes = Run(pair, new() { P = p, Q = q, Sources = ["0"], Runs = 100_000 }, algorithm).Sizes;
            Statistics.AssertChance(p / (p + q - (p * q)), sizes.Select(size => size == 2));
        }
    }

    [Theory]
    [InlineData(0, 0, "0", 1)]
    [InlineData(0, 1, "0", 1)]
    [InlineData(1, 0, "0", 7)]
    [InlineData(1, 1, "0", 7)]
    [InlineData(1e-300, 0, "0", 7)]
    [InlineData(0.5, 0, "7", 1)]
    public void Certain_outbreaks_end_with_their_one_size(double p, double q, string source, int size)
    {
        foreach (var algorithm in Enum.GetValues<Algorithm>())
            Assert.Equal([size], Run(Of(8, Kite), new() { P = p, Q = q, Sources = [source], Runs = 3000 }, algorithm).Sizes.Distinct());
        foreach (var method in Enum.GetValues<OutbreakMethod>())
        {
            var result = Simulate(Of(8, Kite), new() { P = p, Q = q, Sources = [source], Runs = 70, Method = method });
            Assert.Equal([(size, 70)], result.Sizes.Counts);
            Assert.Equal(method == OutbreakMethod.Naive && q > 0, result.Durations is not null);
        }
    }

    [Fact]
    public void A_weight_of_0_never_transmits_even_for_certain_and_for_ever()
    {
        var chain = Of(3, [new(0, 1, 1e-30f), new(1, 2, 0)]);
        foreach (var algorithm in new[] { Algorithm.Naive, Algorithm.Contacts, Algorithm.Lanes })
            Assert.Equal([2], Run(chain, new() { P = 1, Q = 0, Sources = ["0"], Runs = 3000 }, algorithm).Sizes.Distinct());
    }

    private static void AssertLaw(Population population, OutbreakSettings settings, Dictionary<int, double> sets)
    {
        foreach (var algorithm in Enum.GetValues<Algorithm>()
            .Where(algorithm => algorithm != Algorithm.Fastsir || !population.Network.Weighted))
        {
            var (sizes, tally) = Run(population, settings with { Runs = Runs }, algorithm);
            Statistics.AssertFits(sizes, Enumeration.Sizes(sets));
            foreach (var (person, infections) in tally.Infections.Index())
            {
                double chance = sets.Where(set => Enumeration.Has(set.Key, person)).Sum(set => set.Value);
                Assert.Equal(chance, (double)infections / Runs, (4.5 * Math.Sqrt(Math.Abs(chance * (1 - chance)) / Runs)) + 1e-9);
            }
        }
    }
}
