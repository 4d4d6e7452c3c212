using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cordon.Populations;

/// <summary>
/// Sorts millions of short lists. Each key goes straight to its rank, found by comparing it with all the others eight
/// at a time: that is more comparisons than a quicksort makes, but none of them is a branch to mispredict.
/// </summary>
internal sealed class KeySorter<TItem>
    where TItem : unmanaged
{
    private const int IndexBits = 8;
    private const int Longest = 1 << IndexBits;
    private const int Lanes = 8;

    private readonly long[] distinct = new long[Longest];
    private readonly long[] ranks = new long[Longest];
    private readonly TItem[] unsorted = new TItem[Longest];

    /// <summary>Sorts keys from 0 to 2^55, and with them their items if there are any. Ties fall in no promised order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Span<long> keys, Span<TItem> items)
    {
        if (keys.Length > Longest || !Vector128.IsHardwareAccelerated)
        {
            if (items.IsEmpty)
                keys.Sort();
            else
                keys.Sort(items);
            return;
        }

        // With its index appended no key equals another, so no two share a rank.
        var all = distinct.AsSpan(0, keys.Length);
        for (int i = 0; i < all.Length; i++)
            all[i] = (keys[i] << IndexBits) + i;

        for (int first = 0; first < all.Length; first += Lanes)
        {
            var these = Vector512.Create(distinct, first);
            var below = Vector512<long>.Zero;
            foreach (long other in all)
                below += (Vector512.Create(other) - these) >>> 63;
            below.CopyTo(ranks, first);
        }

        var places = ranks.AsSpan(0, all.Length);
        for (int i = 0; i < all.Length; i++)
            keys[(int)places[i]] = all[i] >> IndexBits;

        items.CopyTo(unsorted);
        for (int i = 0; i < items.Length; i++)
            items[(int)places[i]] = unsorted[i];
    }
}
