using System.IO.Hashing;
using System.Runtime.InteropServices;
using Cordon.Memory;

namespace Cordon.Populations.Storage;

/// <summary>XxHash3 over arrays of any length.</summary>
internal static class Checksums
{
    private const int Stretch = 1 << 24;

    public static void Append<T>(this XxHash3 hash, NativeArray<T> items, long start, long end, CancellationToken cancel = default)
        where T : unmanaged
    {
        for (; start < end && !items.IsEmpty; start += Stretch)
        {
            cancel.ThrowIfCancellationRequested();
            hash.Append(MemoryMarshal.AsBytes(items.Slice(start, (int)Math.Min(Stretch, end - start))));
        }
    }

    /// <summary>All that the columns hold for one of <see cref="RowGuard"/>'s groups, whose offsets are in range.</summary>
    public static ulong OfGroup(ContactNetwork network, int group)
    {
        const int Gap = ContactNetwork.MilestoneGap;
        var (first, last) = RowGuard.Group(group, network.People);
        var (start, end) = (network.Offsets[first], network.Offsets[last]);
        var hash = new XxHash3();
        hash.Append(network.Offsets, first, last + 1L);
        hash.Append(network.Targets, start, end);
        hash.Append(network.Layers, start, end);
        hash.Append(network.WholeWeights, start, end);
        hash.Append(network.RealWeights, start, end);
        hash.Append(network.RowWeights, first, last);
        hash.Append(network.Milestones, (start + Gap - 1) / Gap, (end + Gap - 1) / Gap);
        return hash.GetCurrentHashAsUInt64();
    }
}
