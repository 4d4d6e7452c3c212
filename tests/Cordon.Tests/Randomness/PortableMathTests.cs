using Cordon.Randomness;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Cordon.Tests.Randomness;

public sealed class PortableMathTests
{
    // A few units in the last place.
    private const double Rounding = 1e-15;

    [Fact]
    public void Exp_matches_the_systems() =>
        AssertClose(Math.Exp, PortableMath.Exp, Between(-707, 707).Concat(Between(-2, 2)), Rounding);

    [Fact]
    public void Log_matches_the_systems_down_to_the_smallest_number() =>
        AssertClose(Math.Log, PortableMath.Log, Sizes(1e-323, 1e308).Concat(Between(0.5, 2)), Rounding);

    [Fact]
    public void Power_matches_the_systems() =>
        AssertClose(x => Math.Pow(x, -2.5), x => PortableMath.Power(x, -2.5), Sizes(1e-6, 1e6), 20 * Rounding);

    // 1 - e^-h = 2 e^(-h/2) sinh(h/2) and -ln(1 - p) = 2 atanh(p / (2 - p)), and neither loses digits near 0.
    [Fact]
    public void Chances_and_hazards_keep_their_digits_however_small()
    {
        var chances = Sizes(1e-300, 0.9).Concat(Between(0, 0.9));
        AssertClose(h => 2 * Math.Exp(-h / 2) * Math.Sinh(h / 2), PortableMath.Chance, chances.Concat(Between(1, 50)), 2 * Rounding);
        AssertClose(p => 2 * Math.Atanh(p / (2 - p)), PortableMath.Hazard, chances, 2 * Rounding);
    }

    [Fact]
    public void The_ends_of_each_range_are_exact()
    {
        const double Infinity = double.PositiveInfinity;

        Assert.Equal([0, 1, Infinity, double.NaN], new[] { -Infinity, 0, 710, double.NaN }.Select(PortableMath.Exp));
        Assert.Equal([double.NaN, -Infinity, 0, Infinity], new[] { -1, 0, 1, Infinity }.Select(PortableMath.Log));
        Assert.Equal([0, Infinity, Infinity], new[] { 0, 1, 1.5 }.Select(PortableMath.Hazard));
        Assert.Equal([0, 1], new[] { 0, Infinity }.Select(PortableMath.Chance));
        Assert.Equal((1, 0), (PortableMath.Power(0, 0), PortableMath.Power(0, 2)));
    }

    [Fact]
    public void LogGamma_matches_MathNet() => Assert.All(Sizes(1e-6, 1e6), x =>
        Assert.Equal(SpecialFunctions.GammaLn(x), PortableMath.LogGamma(x), 1e-13 * (1 + Math.Abs(SpecialFunctions.GammaLn(x)))));

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(7.3)]
    [InlineData(400)]
    [InlineData(20_000)]
    public void GammaBelow_matches_MathNet(double shape) => Assert.All(Between(-8, 12), z =>
    {
        // MathNet takes anything below 1e-15 for 0.
        double x = Math.Max(1e-12, shape + (z * Math.Sqrt(shape)));
        Assert.Equal(SpecialFunctions.GammaLowerRegularized(shape, x), PortableMath.GammaBelow(shape, x), 1e-13 * (1 + shape));
    });

    [Fact]
    public void NormalBelow_matches_MathNet() =>
        Assert.All(Between(-40, 40), z => Assert.Equal(Normal.CDF(0, 1, z), PortableMath.NormalBelow(z), 1e-13));

    private static double[] Between(double low, double high) => Generate.LinearSpaced(2001, low, high);

    private static IEnumerable<double> Sizes(double low, double high) => Between(Math.Log(low), Math.Log(high)).Select(Math.Exp);

    private static void AssertClose(Func<double, double> known, Func<double, double> own, IEnumerable<double> points, double share) =>
        Assert.All(points, x => Assert.Equal(known(x), own(x), share * Math.Abs(known(x))));
}
