using System.Numerics;
using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Populations.Storage;

/// <summary>
/// What kernels take on trust about a row. A checksum finds accidents; these checks also hold for a file that another
/// program wrote. The columns' lengths must already agree.
/// </summary>
internal static class RowCheck
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool OffsetsAreSound(ContactNetwork network, (int First, int End) people)
    {
        var offsets = network.Offsets.Slice(people.First, people.End - people.First + 1);
        bool sound = offsets[0] >= 0 && offsets[^1] <= network.Targets.Length;
        for (int i = 1; i < offsets.Length; i++)
            sound &= offsets[i] >= offsets[i - 1] && offsets[i] - offsets[i - 1] <= int.MaxValue;
        return sound;
    }

    /// <summary>The offsets must be sound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool ContactsAreSound(ContactNetwork network, (int First, int End) people)
    {
        bool sound = true;
        for (int person = people.First; sound && person < people.End; person++)
        {
            var (start, degree) = network.Row(person);
            var targets = network.Targets.Slice(start, degree);
            var layers = network.Layers.IsEmpty ? [] : network.Layers.Slice(start, degree);
            sound = !targets.ContainsAnyExceptInRange(0, network.People - 1) && !targets.Contains(person)
                && InOrder(targets, layers) && (layers.IsEmpty || layers[^1] < network.LayerCount)
                && (!network.Weighted || (network.RealWeights.IsEmpty
                    ? AddsUp(network, network.WholeWeights, person)
                    : AddsUp(network, network.RealWeights, person)));
        }

        return sound;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool InOrder(ReadOnlySpan<int> targets, ReadOnlySpan<byte> layers)
    {
        long previous = 0, falls = 0;
        for (int i = 0; i < targets.Length; i++)
        {
            long key = (uint)targets[i] | (layers.IsEmpty ? 0 : (long)layers[i] << 32);
            falls |= key - previous;
            previous = key;
        }

        return falls >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AddsUp<TWeight>(ContactNetwork network, NativeArray<TWeight> weights, int person)
        where TWeight : unmanaged, INumber<TWeight>
    {
        var (contact, degree) = network.Row(person);
        double sum = 0;
        foreach (var weight in weights.Slice(contact, degree))
        {
            if (TWeight.IsNegative(weight) || ((ulong)contact % ContactNetwork.MilestoneGap == 0
                && network.Milestones[contact / ContactNetwork.MilestoneGap] != sum))
            {
                return false;
            }

            sum += double.CreateTruncating(weight);
            contact++;
        }

        return double.IsFinite(sum) && network.RowWeights[person] == sum;
    }
}
