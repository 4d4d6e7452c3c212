using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Outbreaks;

/// <summary>Scratch arrays padded to whole huge pages: faulting in a megabyte of small ones takes as long as 300 runs.</summary>
internal static class HugeArray
{
    private const int HugePage = 2 << 20, LeastWorthPadding = 128 << 10;

    public static NativeArray<T> Of<T>(long length)
        where T : unmanaged
    {
        long bytes = length * Unsafe.SizeOf<T>(), padded = bytes < LeastWorthPadding ? bytes : (bytes + HugePage - 1) & -HugePage;
        var array = new NativeArray<T>(padded / Unsafe.SizeOf<T>());
        array.Truncate(length);
        return array;
    }
}
