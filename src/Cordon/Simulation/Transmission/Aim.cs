using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Cordon.Memory;
using Cordon.Populations;

namespace Cordon.Simulation.Transmission;

/// <summary>
/// Picks one of a row's contacts in proportion to weight, with no table beside the weights themselves. Sums are of whole
/// numbers, which come out the same in any order, so that vectors can form them.
/// </summary>
internal static class Aim
{
    private const int Gap = ContactNetwork.MilestoneGap;

    // A short row of real weights is counted in this many parts, which is finer than the weights are stored.
    private const int Parts = 1 << 30;

    /// <summary>
    /// The place of the first contact at which the running sum of weights passes a share of their total. With real weights,
    /// rounding leaves a chance of about 1e-8 that none does; the answer is then the degree or more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int At(ContactNetwork network, long start, int degree, double total, double share)
    {
        if (degree > 2 * Gap || total < 1e-25)
            return InLongRow(network, start, degree, total * share);
        return network.WholeWeights.IsEmpty
            ? Among(network.RealWeights, start, degree, (float)(Parts / total), double.ConvertToIntegerNative<int>(share * Parts))
            : Among(network.WholeWeights, start, degree, 1, double.ConvertToIntegerNative<int>(share * total));
    }

    /// <summary>The plain version of <see cref="Among"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OneByOne<T>(ReadOnlySpan<T> weights, float scale, int goal)
        where T : INumberBase<T>
    {
        int place = 0, sum = 0;
        foreach (var weight in weights)
        {
            sum += typeof(T) == typeof(float)
                ? float.ConvertToIntegerNative<int>(float.CreateTruncating(weight) * scale)
                : int.CreateTruncating(weight);
            place += sum <= goal ? 1 : 0;
        }

        return place;
    }

    /// <summary>How many running sums of the scaled weights do not pass the goal; perhaps more than all, if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe int Among<T>(NativeArray<T> weights, long start, int count, float scale, int goal)
        where T : unmanaged, INumberBase<T>
    {
        var row = weights.Slice(start, count);
        if (!Avx512F.IsSupported)
            return OneByOne<T>(row, scale, goal);

        // A load may run into the next row or the array's slack, but only the first sum to pass the goal counts.
        var left = Vector512.Create(goal);
        for (int i = 0; i < count; i += 32)
        {
            // A short row reads its first half twice, rather than a line that nobody asked for.
            var low = RunningSums(weights.Pointer + start + i, scale);
            var high = RunningSums(weights.Pointer + start + i + (((i + 16 - count) >> 31) & 16), scale) + Last(low);
            ulong passed = Vector512.GreaterThan(low, left).ExtractMostSignificantBits()
                | (Vector512.GreaterThan(high, left).ExtractMostSignificantBits() << 16);
            if (passed != 0)
                return i + BitOperations.TrailingZeroCount(passed);
            left -= Last(high);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector512<int> RunningSums<T>(T* sixteen, float scale)
        where T : unmanaged
    {
        var zero = Vector512<int>.Zero;
        var sums = typeof(T) == typeof(float)
            ? Avx512F.ConvertToVector512Int32WithTruncation(Vector512.Load((float*)sixteen) * scale)
            : Avx512F.ConvertToVector512Int32(Vector256.Load((ushort*)sixteen));
        sums += Avx512F.AlignRight32(sums, zero, 15);
        sums += Avx512F.AlignRight32(sums, zero, 14);
        sums += Avx512F.AlignRight32(sums, zero, 12);
        return sums + Avx512F.AlignRight32(sums, zero, 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Last(Vector512<int> sums) => Avx512F.PermuteVar16x32(sums, Vector512.Create(15));

    /// <summary>Searches for the last milestone that does not pass the goal, and walks on from there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int InLongRow(ContactNetwork network, long start, int degree, double goal)
    {
        long first = (start + Gap - 1) / Gap, low = first, high = ((start + degree - 1) / Gap) + 1;
        while (low < high)
        {
            long middle = (low + high) / 2;
            (low, high) = network.Milestones[middle] <= goal ? (middle + 1, high) : (low, middle);
        }

        var (place, sum) = low == first ? (0, 0) : ((int)(((low - 1) * Gap) - start), network.Milestones[low - 1]);
        while (place < degree && (sum += network.WeightOf(start + place)) <= goal)
            place++;
        return place;
    }
}
