using System.Numerics;
using System.Runtime.Intrinsics;
using Cordon.Randomness;
using MathNet.Numerics.Distributions;
using Correlation = MathNet.Numerics.Statistics.Correlation;

namespace Cordon.Tests.Randomness;

public sealed class KeyTests
{
    private const int Draws = 100_000;

    private static readonly string[] Parts = ["seed", "replicate", "purpose", "person", "day"];

    /// <summary>One part of the path steps to its neighbour, while one runs through the sample.</summary>
    public static MatrixTheoryData<string, string> Neighbours => new(Parts, ["seed", "replicate", "person", "day"]);

    [Theory]
    [MemberData(nameof(Neighbours))]
    public void Neighbouring_draws_are_independent(string stepped, string running)
    {
        var pairs = Enumerable.Range(0, Draws).Select(i =>
        {
            long[] path = [1, 0, (long)Purpose.Course, 0, 0];
            path[Array.IndexOf(Parts, running)] = 2L * i;
            var first = Follow(path);
            path[Array.IndexOf(Parts, stepped)]++;
            return (First: first, Second: Follow(path));
        }).ToArray();

        // Under independence, r √n is standard normal, and each of the 64 bits differs on the toss of a coin.
        double r = Correlation.Pearson(pairs.Select(pair => pair.First.Uniform), pairs.Select(pair => pair.Second.Uniform));
        Assert.InRange(r * Math.Sqrt(Draws), -4.5, 4.5);
        Statistics.AssertFits(pairs.Select(pair => (16 * pair.First.Below(16)) + pair.Second.Below(16)), Even(256));
        Statistics.AssertFits(
            pairs.Select(pair => BitOperations.PopCount(pair.First.Bits ^ pair.Second.Bits)),
            Enumerable.Range(0, 65).ToDictionary(bits => bits, bits => Binomial.PMF(0.5, 64, bits)));
    }

    [Fact]
    public void No_two_paths_share_a_draw()
    {
        // Adding or xoring the parts would give person 1 on day 2 the draw of person 2 on day 1.
        var paths = Enumerable.Range(0, 1 << 18).Select(i => new long[] { i & 7, (i >> 3) & 15, 3, (i >> 7) & 63, i >> 13 });

        Assert.Equal(1 << 18, paths.Select(Follow).Distinct().Count());
    }

    [Fact]
    public void Different_names_give_different_keys()
    {
        string[] names = ["", "a", "b", "A", "ab", "ba", "a\0", "home", "homé"];

        Assert.Distinct(names.Select(Key.Of(1).For));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1000)]
    public void Each_number_below_a_count_is_as_likely(int count) =>
        Statistics.AssertFits(Keys().Select(key => key.Below(count)), Even(count));

    [Theory]
    [InlineData(0)]
    [InlineData(0.002)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void An_event_happens_with_its_chance(double chance) =>
        Statistics.AssertChance(chance, Keys().Select(key => key.Happens(chance)));

    [Fact]
    public void Waits_are_exponential() =>
        Statistics.AssertFits(Keys().Select(key => (int)(500 * Exponential.CDF(1, key.Exponential))), Even(500));

    [Theory]
    [InlineData(ulong.MinValue)]
    [InlineData(ulong.MaxValue)]
    public void The_most_extreme_draws_stay_in_range(ulong bits)
    {
        var key = new Key(bits);

        Assert.InRange(key.Uniform, 0, Math.BitDecrement(1));
        Assert.InRange(key.Exponential, double.Epsilon, double.MaxValue);
        Assert.InRange(key.Below(int.MaxValue), 0, int.MaxValue - 1);
        Assert.Equal((false, true), (key.Happens(0), key.Happens(1)));
    }

    [Fact]
    public void Eight_at_once_mix_as_each_does_alone()
    {
        foreach (ulong[] eight in Keys().Take(800).Select(key => key.Bits).Chunk(8))
            Assert.Equal(Vector512.Create([.. eight.Select(bits => Key.Mix(bits))]), Key.Mix(Vector512.Create(eight)));
    }

    private static Key Follow(long[] path) => Key.Of(path[0]).At(path[1]).For((Purpose)path[2]).At(path[3]).At(path[4]);

    private static IEnumerable<Key> Keys() => Enumerable.Range(0, Draws).Select(i => Key.Of(5).At(i));

    private static Dictionary<int, double> Even(int count) => Enumerable.Range(0, count).ToDictionary(i => i, _ => 1.0 / count);
}
