using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Cordon.Populations;

namespace Cordon.Simulation.Transmission;

/// <summary>Picks one of a row's contacts in proportion to weight, with no table beside the weights themselves.</summary>
internal static class Aim
{
    private const int Gap = ContactNetwork.MilestoneGap;

    /// <summary>The place in the row of the first contact at which the running sum of weights passes the goal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int At(ContactNetwork network, long start, int degree, double goal)
    {
        var (skipped, before) = degree > 2 * Gap ? LastMilestone(network, start, degree, goal) : (0, 0);
        int count = Math.Min(degree - skipped, 2 * Gap);
        int place = network.WholeWeights.IsEmpty
            ? Among(network.RealWeights.Slice(start + skipped, count), before, goal)
            : AmongWhole(network, start + skipped, count, (int)(goal - before));

        // Only a damaged total could lead past the row.
        return skipped + Math.Min(place, count - 1);
    }

    /// <summary>Counts the running sums that do not pass the goal. No branch depends on where that ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Among<T>(ReadOnlySpan<T> weights, double sum, double goal)
        where T : INumberBase<T>
    {
        int place = 0;
        foreach (var weight in weights)
        {
            sum += double.CreateTruncating(weight);
            place += sum <= goal ? 1 : 0;
        }

        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe int AmongWhole(ContactNetwork network, long start, int count, int goal)
    {
        var weights = network.WholeWeights.Slice(start, count);
        if (!Avx512F.IsSupported)
            return Among<ushort>(weights, 0, goal);

        // Loads may run into the next row, or the array's slack: those sums are past the goal, and count for nothing.
        ushort* first = network.WholeWeights.Pointer + start;
        var (left, zero) = (Vector512.Create(goal), Vector512<int>.Zero);
        int place = 0, i = 0;
        do
        {
            // A short row reads its first half again, rather than a line that nobody asked for.
            var low = Sums(first + i, zero);
            var high = Sums(first + i + (((i + 16 - count) >> 31) & 16), zero) + Last(low);
            place += BitOperations.PopCount(Vector512.LessThanOrEqual(low, left).ExtractMostSignificantBits())
                + BitOperations.PopCount(Vector512.LessThanOrEqual(high, left).ExtractMostSignificantBits());
            left -= Last(high);
            i += 32;
        }
        while (i < count);
        return place;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector512<int> Sums(ushort* sixteen, Vector512<int> zero)
        {
            var sums = Avx512F.ConvertToVector512Int32(Vector256.Load(sixteen));
            sums += Avx512F.AlignRight32(sums, zero, 15);
            sums += Avx512F.AlignRight32(sums, zero, 14);
            sums += Avx512F.AlignRight32(sums, zero, 12);
            return sums + Avx512F.AlignRight32(sums, zero, 8);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector512<int> Last(Vector512<int> sums) => Avx512F.PermuteVar16x32(sums, Vector512.Create(15));
    }

    /// <summary>How many of a hub's contacts lie before the last milestone that does not pass the goal, and their weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Skipped, double Before) LastMilestone(ContactNetwork network, long start, int degree, double goal)
    {
        long first = (start + Gap - 1) / Gap, low = first, high = ((start + degree - 1) / Gap) + 1;
        while (low < high)
        {
            long middle = (low + high) / 2;
            (low, high) = network.Milestones[middle] <= goal ? (middle + 1, high) : (low, middle);
        }

        return low == first ? (0, 0) : ((int)(((low - 1) * Gap) - start), network.Milestones[low - 1]);
    }
}
