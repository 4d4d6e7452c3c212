using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Memory;
using Cordon.Populations;

namespace Cordon.Simulation.Transmission;

/// <summary>Attempts that do not know their targets yet. They look them up together, so that their cache misses overlap.</summary>
internal sealed class Volley(ContactNetwork network)
{
    private readonly Buffer<Shot> shots = new();

    /// <summary>With more, the first lines fetched would be gone before they were read.</summary>
    public bool IsFull => shots.Count >= 192;

    /// <summary>The goal is a point along the source's row, in weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Spreader source, float height, double goal)
    {
        ref var shot = ref shots.Append();
        (shot.Source, shot.Start, shot.Degree, shot.Infectivity) = (source.Case, source.Start, source.Degree, source.Infectivity);
        (shot.Height, shot.Goal, shot.Contact) = (height, goal, double.ConvertToIntegerNative<int>(goal));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fire(Outbox outbox)
    {
        var (contacts, targets, layers) = (network, network.Targets, network.Layers);
        var all = shots.Items;
        if (contacts.Weighted)
            AimByWeight(all);
        foreach (ref readonly var shot in all)
            targets.Prefetch(shot.Start + shot.Contact);
        foreach (ref readonly var shot in layers.IsEmpty ? [] : all)
            layers.Prefetch(shot.Start + shot.Contact);

        foreach (ref readonly var shot in all)
        {
            long contact = shot.Start + shot.Contact;
            outbox.Post(targets[contact], shot.Source, shot.Height, shot.Infectivity, shot.Contact, contacts.LayerOf(contact));
        }

        shots.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PrefetchRows<T>(NativeArray<T> weights, ReadOnlySpan<Shot> all)
        where T : unmanaged
    {
        foreach (ref readonly var shot in all)
            weights.Prefetch(shot.Start);
        foreach (ref readonly var shot in all)
        {
            weights.Prefetch(shot.Start + Math.Max(31, shot.Degree >> 1));
            weights.Prefetch(shot.Start + ((shot.Degree - 1) | 31));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AimByWeight(Span<Shot> all)
    {
        var contacts = network;
        if (contacts.WholeWeights.IsEmpty)
            PrefetchRows(contacts.RealWeights, all);
        else
            PrefetchRows(contacts.WholeWeights, all);
        foreach (ref var shot in all)
            shot.Contact = Aim.At(contacts, shot.Start, shot.Degree, shot.Goal);
    }

    private struct Shot
    {
        public Case Source;
        public long Start;
        public double Goal;
        public int Degree;
        public int Contact;
        public float Height;
        public float Infectivity;
    }
}
