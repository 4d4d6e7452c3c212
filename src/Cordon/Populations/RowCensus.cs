using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>The first reading of a network's rows: where each person's contacts will stand, and how to store weights.</summary>
internal sealed class RowCensus
{
    /// <summary>How many rows ahead to ask for a cache line, so that the misses overlap.</summary>
    public const int Lookahead = 32;

    private readonly NetworkShape shape;
    private readonly bool shared;

    private RowCensus(NetworkShape shape, bool shared) =>
        (this.shape, this.shared, Starts) = (shape, shared, new NativeArray<long>(shape.People + 1L));

    /// <summary>
    /// Person p's row starts at <c>Starts[p + 1]</c>. Filling the row moves that to its end, which leaves the offsets.
    /// </summary>
    public NativeArray<long> Starts { get; }

    /// <summary>Directed contacts: two for each undirected row.</summary>
    public long Contacts { get; private set; }

    public long Rows => shape.Directed ? Contacts : Contacts / 2;

    public bool WholeWeights { get; private set; } = true;

    public static RowCensus Take(IContactRows rows, NetworkShape shape, int threads, CancellationToken cancel)
    {
        var census = new RowCensus(shape, threads > 1);
        Jobs.Run(rows.Batches, threads, () =>
        {
            var buffer = new Buffer<ContactRow>();
            return batch =>
            {
                buffer.Clear();
                rows.Read(batch, buffer);
                census.Check(buffer.Items);
                census.Count(buffer.Items);
            };
        }, cancel);
        census.Accumulate();
        return census;
    }

    /// <summary>Adds one to a counter and returns what it was. A lone thread is spared the cost of a lock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Advance(ref long counter, bool shared) => shared ? Interlocked.Increment(ref counter) - 1 : counter++;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Check(ReadOnlySpan<ContactRow> rows)
    {
        var (people, layers, weighted) = ((uint)shape.People, Math.Max(1, shape.LayerNames.Count), shape.Weighted);
        bool whole = true;
        foreach (ref readonly var row in rows)
        {
            if ((uint)row.Source >= people || (uint)row.Target >= people || row.Source == row.Target
                || row.Layer >= layers || (weighted && row.Weight is not (>= 0 and <= float.MaxValue)))
            {
                throw new ArgumentException($"{row} does not belong in this network.", nameof(rows));
            }

            if (weighted)
                whole &= row.Weight == (ushort)float.ConvertToIntegerNative<int>(row.Weight);
        }

        if (!whole)
            WholeWeights = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(ReadOnlySpan<ContactRow> rows)
    {
        var (degrees, bothEnds, locked) = (Starts, !shape.Directed, shared);
        for (int i = 0; i < rows.Length; i++)
        {
            ref readonly var later = ref rows[Math.Min(i + Lookahead, rows.Length - 1)];
            degrees.Prefetch(later.Source + 1L);
            Advance(ref degrees[rows[i].Source + 1L], locked);
            if (bothEnds)
            {
                degrees.Prefetch(later.Target + 1L);
                Advance(ref degrees[rows[i].Target + 1L], locked);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate()
    {
        long total = 0;
        for (long i = 1; i < Starts.Length; i++)
            (Starts[i], total) = (total, total + checked((int)Starts[i]));
        Contacts = total;
    }
}
