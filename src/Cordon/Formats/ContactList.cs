using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Tables;

namespace Cordon.Formats;

/// <summary>
/// A file's contacts in the order they were read, between the codes of a <see cref="Roster"/>. A row takes 8 bytes,
/// 4 more with a weight and 1 more with a layer, in chunks that are never copied.
/// </summary>
internal sealed class ContactList(Roster roster, Place file) : IContactRows, IDisposable
{
    private const int ChunkRows = 1 << 20;
    private const int BatchRows = 1 << 14;

    private readonly List<Chunk> chunks = [];
    private readonly LayerCodes layers = new(file);
    private Chunk? last;

    public long Count { get; private set; }

    public long SelfLoops { get; private set; }

    public int Batches => (int)((Count + BatchRows - 1) / BatchRows);

    /// <summary>Adds a contact, or counts a self-loop. The layer is empty for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(
        ReadOnlySpan<byte> source, ReadOnlySpan<byte> target, float weight, ReadOnlySpan<byte> layer, long line)
    {
        var place = file with { Line = line };
        if (source.SequenceEqual(target))
        {
            roster.Add(source, place);
            SelfLoops++;
            return;
        }

        int row = (int)(Count++ & (ChunkRows - 1));
        var chunk = row == 0 ? NewChunk() : last!;
        roster.AddLater(source, place, chunk.Ends, 2 * row);
        roster.AddLater(target, place, chunk.Ends, (2 * row) + 1);
        if (weight != 1 || chunk.Weights is not null)
            (chunk.Weights ?? chunk.AddWeights(row))[row] = weight;
        if (!layer.IsEmpty)
            (chunk.Layers ??= new(ChunkRows))[row] = layers.Add(layer, line);
    }

    /// <summary>The layers' names in their final order, which <see cref="Read"/> then follows.</summary>
    public string[] CloseLayers() => layers.Close();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int batch, Buffer<ContactRow> rows)
    {
        long first = (long)batch * BatchRows;
        var (chunk, start, count) =
            (chunks[(int)(first / ChunkRows)], first % ChunkRows, (int)Math.Min(BatchRows, Count - first));
        var ends = chunk.Ends.Slice(2 * start, 2 * count);
        var weights = chunk.Weights is null ? [] : chunk.Weights.Slice(start, count);
        var codes = chunk.Layers is null ? [] : chunk.Layers.Slice(start, count);
        var room = rows.Room(count);
        for (int i = 0; i < room.Length; i++)
        {
            room[i] = new ContactRow(
                roster.PersonOf(ends[2 * i]),
                roster.PersonOf(ends[(2 * i) + 1]),
                weights.IsEmpty ? 1 : weights[i],
                codes.IsEmpty ? (byte)0 : layers[codes[i]]);
        }

        rows.Keep(count);
    }

    public void Dispose() => chunks.ForEach(chunk => chunk.Dispose());

    private Chunk NewChunk()
    {
        // A row is held here and, at least once, in the network that is built from it.
        Limits.CheckMemory(file, Count * (last?.Weights is null ? 12.0 : 18.0));
        chunks.Add(last = new Chunk());
        return last;
    }

    private sealed class Chunk : IDisposable
    {
        /// <summary>Each row's source and then its target.</summary>
        public NativeArray<int> Ends { get; } = new(2 * ChunkRows);

        /// <summary>Null while all are 1.</summary>
        public NativeArray<float>? Weights { get; private set; }

        public NativeArray<byte>? Layers { get; set; }

        public NativeArray<float> AddWeights(int rowsSoFar)
        {
            Weights = new(ChunkRows);
            Weights.Slice(0, rowsSoFar).Fill(1);
            return Weights;
        }

        public void Dispose()
        {
            Ends.Dispose();
            Weights?.Dispose();
            Layers?.Dispose();
        }
    }
}
