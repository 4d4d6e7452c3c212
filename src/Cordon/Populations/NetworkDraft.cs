using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>The columns of a network while they are filled and sorted. Those that it will not have are empty.</summary>
/// <typeparam name="TWeight"><see cref="ushort"/> or <see cref="float"/>.</typeparam>
internal sealed class NetworkDraft<TWeight>(NetworkShape shape, NativeArray<long> offsets, long contacts)
    where TWeight : unmanaged
{
    /// <summary>
    /// A target's spare bit. Filling sets it on the copy of a row that stands with the row's target. Sorting leaves it
    /// only on the contacts that merging rows with their reverses would remove.
    /// </summary>
    public const int Mark = int.MinValue;

    public NetworkShape Shape => shape;

    public bool MatchesReverses { get; } = !shape.Directed && shape.Repeats != Repeats.Separate;

    public NativeArray<long> Offsets => offsets;

    public NativeArray<int> Targets { get; } = new(contacts);

    public NativeArray<TWeight> Weights { get; } = new(shape.Weighted ? contacts : 0);

    public NativeArray<byte> Layers { get; } = new(shape.LayerNames.Count > 1 ? contacts : 0);

    /// <summary>Removes the marked contacts, or else only their marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SettleRepeats(bool merge)
    {
        long kept = 0;
        for (long contact = 0, row = 1; row < offsets.Length; row++)
        {
            for (long end = offsets[row]; contact < end; contact++)
            {
                int target = Targets[contact];
                Targets[kept] = target & ~Mark;
                if (!Weights.IsEmpty)
                    Weights[kept] = Weights[contact];
                if (!Layers.IsEmpty)
                    Layers[kept] = Layers[contact];
                kept += merge & (target < 0) ? 0 : 1;
            }

            offsets[row] = kept;
        }

        Targets.Truncate(kept);
        Weights.Truncate(Math.Min(kept, Weights.Length));
        Layers.Truncate(Math.Min(kept, Layers.Length));
    }

    /// <summary>The network, with room for the sums of its weights.</summary>
    public ContactNetwork ToNetwork() => new()
    {
        Directed = shape.Directed,
        LayerNames = shape.LayerNames,
        Offsets = offsets,
        Targets = Targets,
        Layers = Layers,
        WholeWeights = Weights as NativeArray<ushort> ?? NativeArray<ushort>.Empty,
        RealWeights = Weights as NativeArray<float> ?? NativeArray<float>.Empty,
        RowWeights = new(shape.Weighted ? shape.People : 0),
        Milestones = new((Weights.Length + ContactNetwork.MilestoneGap - 1) / ContactNetwork.MilestoneGap),
    };
}
