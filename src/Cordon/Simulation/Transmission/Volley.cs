using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Simulation.Transmission;

/// <summary>Attempts that do not know their targets yet. They look them up together, so that their cache misses overlap.</summary>
internal sealed class Volley(ContactNetwork network)
{
    // With more, the first lines fetched would be gone before they were read.
    private const int Size = 256;

    private readonly Attempt[] attempts = new Attempt[Size];
    private readonly Row[] rows = new Row[Size];
    private int count;

    /// <summary>Adds a spreader's attempt in a slab, with its height and its point along their row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Spreader source, Key draws, int index, double slab, double slabs, Outbox outbox)
    {
        double height = slab + draws.At(2 * index).Uniform, goal = draws.At((2 * index) + 1).Uniform * source.Weight;
        int place = count;
        ref var attempt = ref attempts[place];
        (attempt.Source, attempt.Height, attempt.Infectivity, attempt.Factor) = (source.Case, (float)height * source.Ceiling, source.Infectivity, 1);
        attempt.Contact = double.ConvertToIntegerNative<int>(goal);
        rows[place] = new(source.Start, goal, source.Degree);

        // The top of the last slab is out of any rate's reach.
        count = place += height < slabs ? 1 : 0;
        if (place == Size)
            Fire(outbox);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fire(Outbox outbox)
    {
        var (targets, layers) = (network.Targets, network.Layers);
        var all = attempts.AsSpan(0, count);
        var aimed = rows.AsSpan(0, all.Length);
        if (network.Weighted)
            AimByWeight(all, aimed);
        for (int i = 0; i < all.Length; i++)
            targets.Prefetch(aimed[i].Start += all[i].Contact);
        if (!layers.IsEmpty)
        {
            foreach (ref readonly var contact in aimed)
                layers.Prefetch(contact.Start);
            for (int i = 0; i < all.Length; i++)
                all[i].Layer = layers[aimed[i].Start];
        }

        for (int i = 0; i < all.Length; i++)
            all[i].Target = targets[aimed[i].Start];
        outbox.Send(all);
        count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch<T>(NativeArray<T> weights, ReadOnlySpan<Row> rows)
        where T : unmanaged
    {
        foreach (ref readonly var row in rows)
        {
            weights.Prefetch(row.Start);
            weights.Prefetch(row.Start + (row.Degree >> 1));
            weights.Prefetch(row.Start + ((row.Degree - 1) | 15));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AimByWeight(Span<Attempt> all, ReadOnlySpan<Row> aimed)
    {
        var contacts = network;
        if (contacts.WholeWeights.IsEmpty)
            Prefetch(contacts.RealWeights, aimed);
        else
            Prefetch(contacts.WholeWeights, aimed);
        for (int i = 0; i < all.Length; i++)
            all[i].Contact = Aim.At(contacts, aimed[i].Start, aimed[i].Degree, aimed[i].Goal);
    }

    /// <summary>Once the attempt is aimed, <paramref name="Start"/> moves on to its contact.</summary>
    private record struct Row(long Start, double Goal, int Degree);
}
