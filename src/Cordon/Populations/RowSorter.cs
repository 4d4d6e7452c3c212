using System.Numerics;
using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>One thread's part in sorting each row by (layer, target, weight), and matching rows with their reverses.</summary>
internal sealed class RowSorter<TWeight>(NetworkDraft<TWeight> draft)
    where TWeight : unmanaged, INumber<TWeight>
{
    private const int Mark = NetworkDraft<TWeight>.Mark;

    private readonly Buffer<long> keyRoom = new();
    private readonly KeySorter<TWeight> sorter = new();

    /// <summary>Returns how many of the input rows that start at these people have a reverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Sort((int First, int End) people)
    {
        long matched = 0;
        for (long person = people.First; person < people.End; person++)
        {
            long start = draft.Offsets[person];
            int degree = (int)(draft.Offsets[person + 1] - start);
            matched += Sort(
                draft.Targets.Slice(start, degree),
                draft.Weights.IsEmpty ? [] : draft.Weights.Slice(start, degree),
                draft.Layers.IsEmpty ? [] : draft.Layers.Slice(start, degree));
        }

        return matched;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Sort(Span<int> targets, Span<TWeight> weights, Span<byte> layers)
    {
        // A key is the layer, the target and then the mark.
        var keys = keyRoom.Room(targets.Length);
        for (int i = 0; i < keys.Length; i++)
            keys[i] = BitOperations.RotateLeft((uint)targets[i], 1) | (layers.IsEmpty ? 0 : (long)layers[i] << 32);

        sorter.Sort(keys, weights);

        bool repeats = false;
        long previous = -1;
        for (int i = 0; i < keys.Length; i++)
        {
            long pair = keys[i] >> 1;
            targets[i] = (int)pair & ~Mark;
            if (!layers.IsEmpty)
                layers[i] = (byte)(pair >> 31);
            repeats |= pair == previous;
            previous = pair;
        }

        return repeats ? SortRepeats(keys, targets, weights) : 0;
    }

    /// <summary>Orders by weight the contacts that share a layer and a target, and marks one of each matched pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SortRepeats(Span<long> keys, Span<int> targets, Span<TWeight> weights)
    {
        int matched = 0;
        for (int start = 0, end; start < keys.Length; start = end)
        {
            bool ordered = true;
            for (end = start + 1; end < keys.Length && keys[end] >> 1 == keys[start] >> 1; end++)
                ordered &= weights.IsEmpty || weights[end - 1] <= weights[end];
            if (!ordered)
                weights[start..end].Sort(keys[start..end]);

            for (int first = start, next; first < end; first = next)
            {
                int reversed = 0;
                for (next = first; next < end && (weights.IsEmpty || weights[next] == weights[first]); next++)
                    reversed += (int)keys[next] & 1;

                int pairs = Math.Min(reversed, next - first - reversed);
                for (int i = 0; i < pairs; i++)
                    targets[first + i] |= Mark;
                matched += pairs;
            }
        }

        return matched;
    }
}
