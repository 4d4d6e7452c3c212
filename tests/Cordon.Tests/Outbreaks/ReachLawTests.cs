using System.Numerics;
using Cordon.Outbreaks;
using Cordon.Randomness;
using MathNet.Numerics.Distributions;

namespace Cordon.Tests.Outbreaks;

public sealed class ReachLawTests
{
    private const int Million = 1_000_000, Hub = 50_000;

    private static readonly int[] Millionths = [0, 1, 1000, 100_000, 500_000, 999_999, Million];

    [Fact]
    public void Tables_equal_the_papers_formula_in_exact_fractions()
    {
        foreach (var (p, q) in Millionths.SelectMany(_ => Millionths, (p, q) => (p, q)).Where(pair => pair.q > 0))
        {
            foreach (int degree in new[] { 0, 1, 2, 7, 24 })
            {
                double[] law = Law(degree, (double)p / Million, (double)q / Million);
                for (int reached = 0; reached <= degree; reached++)
                    Assert.Equal(Exact(degree, reached, p, q, Million), law[reached], 1e-13);
            }
        }
    }

    /// <summary>In doubles, this alternating sum has lost every digit long before the middle.</summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(5, 5)]
    [InlineData(1, 9)]
    public void The_middle_of_a_larger_table_is_exact_too(int pTenths, int qTenths)
    {
        double[] law = Law(150, pTenths / 10.0, qTenths / 10.0);
        foreach (int reached in new[] { 15, 30, 75, 110, 150 })
            Assert.Equal(Exact(150, reached, pTenths, qTenths, 10), law[reached], 1e-14);
    }

    [Fact]
    public void The_start_of_a_hubs_table_is_exact()
    {
        double[] law = Law(Hub, 1.0 / 16384, 3.0 / 16384);
        Assert.Equal(1, Exact(Hub, 0, 1, 3, 16384) / law[0], 1e-11);
        Assert.Equal(1, Exact(Hub, 1, 1, 3, 16384) / law[1], 1e-11);
    }

    /// <summary>Given the period D, misses are binomial, so their factorial moments are those of the chance (1 - p)^D.</summary>
    [Theory]
    [InlineData(1e-9, 1e-9)]
    [InlineData(1e-6, 1e-4)]
    [InlineData(1e-4, 1e-6)]
    [InlineData(1e-9, 0.5)]
    [InlineData(0.002, 0.0009)]
    [InlineData(0.2, 0.1)]
    [InlineData(0.5, 1e-9)]
    [InlineData(0.5, 1)]
    [InlineData(0.999999, 0.3)]
    [InlineData(1, 0.5)]
    [InlineData(0, 0.5)]
    [InlineData(1e-9, 0)]
    [InlineData(0.3, 0)]
    public void A_hubs_table_has_the_right_moments(double p, double q)
    {
        double[] law = Law(Hub, p, q);
        Assert.True(law.All(chance => chance >= 0));
        Assert.Equal(1, law.Sum(), 1e-10);

        double[] allMissed = [.. law];
        double hit = 0;
        for (int order = 1; order <= 64; order++)
        {
            for (int reached = 0; reached <= Hub; reached++)
                allMissed[reached] *= Math.Max(0, Hub - reached - order + 1.0) / (Hub - order + 1);
            hit += p * (1 - hit);
            Assert.Equal(q * (1 - hit) / (hit + (q * (1 - hit))), allMissed.Sum(), 1e-10);
        }
    }

    [Theory]
    [InlineData(0.2, 0.1, 1)]
    [InlineData(0.01, 0.3, 4)]
    public void A_hubs_table_is_the_mixture_that_another_library_computes(double p, double q, int stages)
    {
        double[] law = ReachLaw.Of(Hub, PortableMath.Hazard(p), Recovery.Staged(stages, q)), periods = Enumeration.Geometric(q, stages);
        for (int reached = 0; reached <= Hub; reached += 125)
        {
            double expected = periods.Select((chance, days) => chance * Binomial.PMF(1 - Math.Pow(1 - p, days), Hub, reached)).Sum();
            Assert.Equal(expected, law[reached], 1e-14 + (1e-8 * expected));
        }
    }

    [Fact]
    public void With_no_transmission_and_no_recovery_nobody_is_reached() => Assert.Equal([1, 0, 0], Law(2, 0, 0));

    private static double[] Law(int degree, double p, double q) => ReachLaw.Of(degree, PortableMath.Hazard(p), Recovery.Staged(1, q));

    /// <summary>The paper's equation 2, with p and q in parts of a whole.</summary>
    private static double Exact(int n, int k, BigInteger p, BigInteger q, BigInteger whole)
    {
        BigInteger above = 0, below = 1;
        for (int l = 0; l <= k; l++)
        {
            var missed = BigInteger.Pow(whole - p, n - k + l);
            var denominator = BigInteger.Pow(whole, n - k + l + 1) - ((whole - q) * missed);
            above = (above * denominator) + ((l % 2 == 0 ? 1 : -1) * Choose(k, l) * missed * below);
            below *= denominator;
        }

        return Math.ScaleB((double)((above * q * Choose(n, k) << 200) / below), -200);
    }

    private static BigInteger Choose(int n, int k) =>
        Enumerable.Range(0, k).Aggregate(BigInteger.One, (ways, i) => ways * (n - i) / (i + 1));
}
