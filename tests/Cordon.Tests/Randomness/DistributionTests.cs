using Cordon.Randomness;
using Known = MathNet.Numerics.Distributions;

namespace Cordon.Tests.Randomness;

public sealed class DistributionTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void A_fixed_value_is_certain(int days)
    {
        AssertLaw(Distribution.Fixed(days), value => value == days ? 1 : 0);
        Assert.True(Distribution.Fixed(days).IsFixed);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(4, 4)]
    [InlineData(3, 1440)]
    public void Uniform_includes_both_ends(int min, int max) =>
        AssertLaw(Distribution.Uniform(min, max), value => Known.DiscreteUniform.PMF(min, max, value));

    [Theory]
    [InlineData(1)]
    [InlineData(4.5)]
    [InlineData(365)]
    public void Geometric_counts_the_days_to_a_first_success(double mean)
    {
        AssertLaw(Distribution.Geometric(mean), value => Known.Geometric.PMF(1 / mean, value));
        Assert.Equal(mean, Distribution.Geometric(mean).Mean, 1e-8);
    }

    [Theory]
    [InlineData(1, 4.5)]
    [InlineData(3, 3.1)]
    [InlineData(200, 900)]
    public void NegativeBinomial_adds_up_its_stages(int stages, double mean)
    {
        var law = Distribution.NegativeBinomial(stages, mean);

        AssertLaw(law, value => value < stages ? 0 : Known.NegativeBinomial.PMF(stages, stages / mean, value - stages));
        Assert.Equal(mean, law.Mean, 1e-8);
    }

    [Fact]
    public void Stages_of_one_day_each_are_certain() =>
        AssertLaw(Distribution.NegativeBinomial(3, 3), value => value == 3 ? 1 : 0);

    [Theory]
    [InlineData(0.01)]
    [InlineData(6)]
    [InlineData(1000)]
    public void Poisson_matches_MathNet(double mean) =>
        AssertLaw(Distribution.Poisson(mean), value => Known.Poisson.PMF(mean, value));

    [Fact]
    public void A_power_law_is_Zipfs_from_its_minimum_up() => AssertLaw(
        Distribution.PowerLaw(2.5, 3, 200),
        value => value is < 3 or > 200 ? 0 : Known.Zipf.PMF(2.5, 200, value) / (1 - Known.Zipf.CDF(2.5, 200, 2)));

    [Theory]
    [InlineData(5.2, 2.8)]
    [InlineData(2, 6)]
    [InlineData(30, 0.4)]
    public void Gamma_and_lognormal_are_rounded_to_the_nearest_day(double mean, double sd)
    {
        var gamma = Known.Gamma.WithShapeScale(Math.Pow(mean / sd, 2), sd * sd / mean);
        var lognormal = Known.LogNormal.WithMeanVariance(mean, sd * sd);

        AssertLaw(Distribution.Gamma(mean, sd), value => Rounded(gamma, value));
        AssertLaw(Distribution.LogNormal(mean, sd), value => Rounded(lognormal, value));
    }

    [Fact]
    public void A_table_never_gives_a_value_without_a_share()
    {
        var law = Distribution.Table([0, 1, 0, 0, 3, 0]);

        AssertLaw(law, value => value switch { 1 => 0.25, 4 => 0.75, _ => 0 });
        Assert.Equal([1, 1, 4, 4], new[] { 0UL, (1UL << 62) - 1, 1UL << 62, ulong.MaxValue }.Select(bits => law.Draw(new Key(bits))));
    }

    [Fact]
    public void Values_above_the_largest_count_as_the_largest()
    {
        var law = Distribution.Geometric(1e5);

        Assert.Equal(Distribution.Largest, law.Draw(new Key(ulong.MaxValue)));
        Assert.Equal(Math.Pow(1 - 1e-5, Distribution.Largest - 1), law.ChanceOf(Distribution.Largest), 1e-10);
    }

    [Fact]
    public void Larger_bits_never_give_a_smaller_value()
    {
        var law = Distribution.Gamma(40, 30);

        int[] values = [.. Keys().OrderBy(key => key.Bits).Select(law.Draw)];

        Assert.Equal(values.Order(), values);
    }

    private static double Rounded(Known.IContinuousDistribution law, int value) =>
        law.CumulativeDistribution(value + 0.5) - law.CumulativeDistribution(Math.Max(0, value - 0.5));

    private static IEnumerable<Key> Keys() => Enumerable.Range(0, 50_000).Select(i => Key.Of(11).At(i));

    private static void AssertLaw(Distribution law, Func<int, double> chanceOf)
    {
        var known = Enumerable.Range(0, 20_000).ToDictionary(value => value, chanceOf);

        Assert.InRange(known.Max(entry => Math.Abs(entry.Value - law.ChanceOf(entry.Key))), 0, 1e-11);
        Statistics.AssertFits(Keys().Select(law.Draw), known);
    }
}
