using System.Runtime.CompilerServices;

namespace Cordon.Replay;

internal static class Sorted
{
    /// <summary>A binary search without branches, which random times would send the wrong way at every other step.</summary>
    /// <param name="rising">Values that differ from the limit by less than 2^31.</param>
    /// <param name="limit">The least value that is not counted.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(ReadOnlySpan<int> rising, int limit)
    {
        int below = 0;
        for (int left = rising.Length; left > 0; left >>= 1)
        {
            int step = (left + 1) >> 1;
            below += step & ((rising[below + step - 1] - limit) >> 31);
        }

        return below;
    }
}
