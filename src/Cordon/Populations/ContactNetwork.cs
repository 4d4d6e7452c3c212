using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>
/// Whom each person can infect, as columns of directed contacts. A person's row is sorted by (layer, target, weight);
/// an undirected contact stands in the rows of both its ends.
/// </summary>
internal sealed class ContactNetwork
{
    public const int MostLayers = 255;

    /// <summary>Contacts between one of <see cref="Milestones"/> and the next.</summary>
    public const int MilestoneGap = 128;

    public required bool Directed { get; init; }

    /// <summary>In ordinal order. Empty when the contacts have no layers, which acts as one unnamed layer.</summary>
    public required IReadOnlyList<string> LayerNames { get; init; }

    /// <summary>Person p's row runs from <c>Offsets[p]</c> to <c>Offsets[p + 1]</c>.</summary>
    public required NativeArray<long> Offsets { get; init; }

    public required NativeArray<int> Targets { get; init; }

    /// <summary>Each contact's index in <see cref="LayerNames"/>. Empty with fewer than two layers.</summary>
    public NativeArray<byte> Layers { get; init; } = NativeArray<byte>.Empty;

    /// <summary>The weights, when all are whole numbers up to 65,535, as minutes are.</summary>
    public NativeArray<ushort> WholeWeights { get; init; } = NativeArray<ushort>.Empty;

    /// <summary>The weights otherwise. Both are empty in an unweighted network.</summary>
    public NativeArray<float> RealWeights { get; init; } = NativeArray<float>.Empty;

    /// <summary>Each row's weights, added from its start in double precision. Empty in an unweighted network.</summary>
    public NativeArray<double> RowWeights { get; init; } = NativeArray<double>.Empty;

    /// <summary>
    /// For every contact whose index is a multiple of <see cref="MilestoneGap"/>, the running sum of its row's weights
    /// before it, so that aiming at a hub's contacts is a search and not a walk. Empty in an unweighted network.
    /// </summary>
    public NativeArray<double> Milestones { get; init; } = NativeArray<double>.Empty;

    /// <summary>Set when the columns are a mapped file, parts of which may not have been checked yet.</summary>
    public RowGuard? Guard { get; init; }

    public int People => (int)(Offsets.Length - 1);

    public int LayerCount => Math.Max(1, LayerNames.Count);

    public bool Weighted => !RowWeights.IsEmpty;

    /// <summary>For people who meet only in other ways.</summary>
    public static ContactNetwork Empty(int people) =>
        new() { Directed = false, LayerNames = [], Offsets = new(people + 1L), Targets = NativeArray<int>.Empty };

    /// <summary>The one way into a row, so that nothing reads a damaged part of a file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Start, int Degree) Row(int person)
    {
        Guard?.Check(person);
        long start = Offsets[person];
        return (start, (int)(Offsets[person + 1L] - start));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float WeightOf(long contact) =>
        !WholeWeights.IsEmpty ? WholeWeights[contact] : !RealWeights.IsEmpty ? RealWeights[contact] : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte LayerOf(long contact) => Layers.IsEmpty ? (byte)0 : Layers[contact];
}
