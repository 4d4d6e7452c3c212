using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cordon.Memory;

/// <summary>
/// Pieces of native memory of one size, for <see cref="Bins{T}"/>. The last to come back is the first to go out again,
/// while it is still in the cache, and nothing is ever copied to grow. Any thread may use it.
/// </summary>
internal sealed unsafe class ChunkPool
{
    public const int ChunkBytes = 8192;

    private const int FirstSlab = 8 * ChunkBytes, LargestSlab = 4 << 20;

    // One for each processor, so that a chunk seldom comes from another's cache.
    private readonly Shelf[] shelves = new Shelf[Environment.ProcessorCount];
    private readonly List<NativeArray<byte>> slabs = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Chunk* Take()
    {
        for (int own = OwnShelf(), turn = 0; ; turn++)
        {
            ref var shelf = ref shelves[(own + turn) % shelves.Length];
            if (shelf.Free is null && turn < shelves.Length)
                continue;

            shelf.Lock();
            var chunk = shelf.Free;
            if (chunk is not null)
                shelf.Free = chunk->Next;
            else if (turn >= shelves.Length && shelf.Fresh != shelf.End)
                chunk = (Chunk*)((shelf.Fresh += ChunkBytes) - ChunkBytes);
            shelf.Unlock();
            if (chunk is not null)
                return chunk;
            if (turn >= shelves.Length)
                return Restock(ref shelf);
        }
    }

    /// <summary>Takes back a whole chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Return(Chunk* first, Chunk* last)
    {
        ref var shelf = ref shelves[OwnShelf()];
        shelf.Lock();
        last->Next = shelf.Free;
        shelf.Free = first;
        shelf.Unlock();
    }

    private int OwnShelf() => Thread.GetCurrentProcessorId() % shelves.Length;

    private Chunk* Restock(ref Shelf shelf)
    {
        NativeArray<byte> slab;
        lock (slabs)
            slabs.Add(slab = new(slabs.Count == 0 ? FirstSlab : Math.Min(4 * slabs[^1].Length, LargestSlab)));
        shelf.Lock();
        shelf.Fresh = slab.Pointer + ChunkBytes;
        shelf.End = slab.Pointer + slab.Length;
        shelf.Unlock();
        return (Chunk*)slab.Pointer;
    }

    /// <summary>Chunks that have come back, and the rest of a slab that nobody has touched. It has cache lines to itself.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 256)]
    private struct Shelf
    {
        public Chunk* Free;
        public byte* Fresh, End;
        private int held;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Lock()
        {
            while (Interlocked.Exchange(ref held, 1) != 0)
                Thread.Yield();
        }

        public void Unlock() => Volatile.Write(ref held, 0);
    }
}

/// <summary>The head of a chunk. Items follow it.</summary>
[StructLayout(LayoutKind.Sequential, Size = 32)]
internal unsafe struct Chunk
{
    public Chunk* Next;
}
