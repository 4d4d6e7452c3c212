using System.Numerics;
using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>One thread's part in the second reading of a network's rows: puts each contact in its person's row.</summary>
internal sealed class RowFiller<TWeight>(NetworkDraft<TWeight> draft, IContactRows source, bool shared)
    where TWeight : unmanaged, INumber<TWeight>
{
    // Few enough rows that they and their places stay in the nearest caches between the stages.
    private const int Stretch = 2048;
    private const int Lookahead = RowCensus.Lookahead;

    private readonly Buffer<ContactRow> buffer = new();
    private readonly long[] places = new long[Stretch + Lookahead];

    public void Fill(int batch)
    {
        buffer.Clear();
        source.Read(batch, buffer);
        for (int start = 0; start < buffer.Count; start += Stretch)
        {
            var rows = buffer.Items.Slice(start, Math.Min(Stretch, buffer.Count - start));
            Claim(rows, reversed: false);
            Store(rows, reversed: false);
            if (!draft.Shape.Directed)
            {
                Claim(rows, reversed: true);
                Store(rows, reversed: true);
            }
        }
    }

    // Places are claimed apart from the stores, because a locked addition waits for every store before it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Claim(ReadOnlySpan<ContactRow> rows, bool reversed)
    {
        var (next, claimed, locked) = (draft.Offsets, places, shared);
        for (int i = 0; i < rows.Length; i++)
        {
            ref readonly var later = ref rows[Math.Min(i + Lookahead, rows.Length - 1)];
            next.Prefetch((reversed ? later.Target : later.Source) + 1L);
            claimed[i] = RowCensus.Advance(ref next[(reversed ? rows[i].Target : rows[i].Source) + 1L], locked);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(ReadOnlySpan<ContactRow> rows, bool reversed)
    {
        var (targets, weights, layers, claimed) = (draft.Targets, draft.Weights, draft.Layers, places);
        int mark = draft.MatchesReverses ? NetworkDraft<TWeight>.Mark : 0;
        for (int i = 0; i < rows.Length; i++)
        {
            ref readonly var row = ref rows[i];
            var (place, later) = (claimed[i], claimed[i + Lookahead]);
            targets.Prefetch(later);
            targets[place] = reversed ? row.Source | mark : row.Target;
            if (!weights.IsEmpty)
            {
                // A weight of -0 would sort as 0 and yet differ in its bytes.
                weights.Prefetch(later);
                weights[place] = TWeight.CreateTruncating(Math.Abs(row.Weight));
            }

            if (!layers.IsEmpty)
            {
                layers.Prefetch(later);
                layers[place] = row.Layer;
            }
        }
    }
}
