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

    /// <summary>Sets <c>draws[i]</c> to stream i's key at the index, and bit i if that reaches <c>thresholds[i]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pass(ReadOnlySpan<ulong> streams, ReadOnlySpan<ulong> thresholds, long index, Span<ulong> draws)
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
                passed |= Vector512.GreaterThanOrEqual(bits, Vector512.Create(thresholds[i..])).ExtractMostSignificantBits() << i;
            }
        }

        for (; i < streams.Length; i++)
        {
            draws[i] = new Key(streams[i]).At(index).Bits;
            passed |= (draws[i] >= thresholds[i] ? 1UL : 0) << i;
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
}
