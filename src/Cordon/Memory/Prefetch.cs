using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Cordon.Memory;

internal static class Prefetch
{
    /// <summary>Asks for all the cache lines of a span. It is only a hint, so it does no harm if the collector moves them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Lines<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        byte* start = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items));
        for (int offset = 0; Sse.IsSupported && offset < items.Length * sizeof(T); offset += 64)
            Sse.Prefetch0(start + offset);
    }
}
