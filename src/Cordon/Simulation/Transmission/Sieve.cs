using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cordon.Randomness;

namespace Cordon.Simulation.Transmission;

/// <summary>Finds the few spreaders who make any attempt today, eight at a time.</summary>
internal static class Sieve
{
    /// <summary>The most streams in one call: the bits of its answer.</summary>
    public const int Width = 64;

    /// <summary>Inverting the Poisson law takes time in proportion to its mean, and loses its tail if that is large.</summary>
    public const double LargestMean = 8;

    /// <summary>
    /// Turns means into the chances of no attempt, e^-mean; or into 0, which always passes, above <see cref="LargestMean"/>.
    /// Every width of vector does the same IEEE operations, and so gives the same bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToChancesOfNone(Span<double> means)
    {
        Span<double> last = stackalloc double[8];
        int whole = means.Length & -8;
        for (int i = 0; i < whole; i += 8)
            ChanceOfNone(Vector512.Create<double>(means[i..])).CopyTo(means[i..]);
        means[whole..].CopyTo(last);
        ChanceOfNone(Vector512.Create<double>(last)).CopyTo(last);
        last[..(means.Length - whole)].CopyTo(means[whole..]);
    }

    /// <summary>Sets <c>draws[i]</c> to stream i's key at the index, and bit i if its uniform draw reaches <c>thresholds[i]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pass(ReadOnlySpan<ulong> streams, ReadOnlySpan<double> thresholds, long index, Span<ulong> draws)
    {
        ulong passed = 0;
        int i = 0;
        if (Vector512.IsHardwareAccelerated)
        {
            var offset = Vector512.Create((ulong)(index + 1) * Key.Stride);
            for (; i + 8 <= streams.Length; i += 8)
            {
                var bits = Key.Mix(Vector512.Create(streams[i..]) + offset);
                bits.CopyTo(draws[i..]);
                passed |= Vector512.GreaterThanOrEqual(Key.UniformOf(bits), Vector512.Create(thresholds[i..])).ExtractMostSignificantBits() << i;
            }
        }

        for (; i < streams.Length; i++)
        {
            draws[i] = new Key(streams[i]).At(index).Bits;
            passed |= (new Key(draws[i]).Uniform >= thresholds[i] ? 1UL : 0) << i;
        }

        return passed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int TakeLowest(ref ulong passed)
    {
        int lowest = BitOperations.TrailingZeroCount(passed);
        passed &= passed - 1;
        return lowest;
    }

    /// <summary>Taylor's series at a 64th of the mean, squared six times: good to 13 digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ChanceOfNone(Vector512<double> mean)
    {
        var (x, chance) = (mean * (-1.0 / 64), Vector512<double>.One);
        foreach (double inverse in (ReadOnlySpan<double>)[1.0 / 9, 1.0 / 8, 1.0 / 7, 1.0 / 6, 1.0 / 5, 1.0 / 4, 1.0 / 3, 1.0 / 2, 1])
            chance = Vector512<double>.One + (x * inverse * chance);
        for (int squaring = 0; squaring < 6; squaring++)
            chance *= chance;
        return chance & Vector512.LessThanOrEqual(mean, Vector512.Create(LargestMean));
    }
}
