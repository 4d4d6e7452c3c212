using Cordon.Memory;

namespace Cordon.Simulation.Sharing;

/// <summary>Records on their way to the owners of blocks. Each worker has its own box for each block.</summary>
internal sealed class Mail<T>(IExchange exchange)
    where T : unmanaged
{
    private readonly Buffer<T>[][] boxes = exchange.ForEachWorker(() => exchange.Blocks.Each(() => new Buffer<T>()));

    public int Senders => boxes.Length;

    /// <summary>A worker's boxes, by block.</summary>
    public Buffer<T>[] From(int worker) => boxes[worker];
}
