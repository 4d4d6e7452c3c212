using Cordon.Memory;
using Cordon.Populations;

namespace Cordon.Outbreaks;

/// <summary>
/// Compiling the methods takes longer than 2,000 runs on most networks. A few runs between two people get that done on
/// a spare core while the real network is being read. Nothing waits for them, and they change no result.
/// </summary>
internal static class Rehearsal
{
    public static void Start(OutbreakMethod method)
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => Run(method)) { IsBackground = true }.Start();
    }

    private static void Run(OutbreakMethod method)
    {
        var pair = new ContactNetwork
        {
            Directed = false,
            LayerNames = [],
            Offsets = NativeArray.Of<long>([0, 1, 2]),
            Targets = NativeArray.Of<int>([1, 0])
        };
        var (population, settings) =
            (new Population(pair, new(new Labels(0, 2)), []), new OutbreakSettings { P = 0.5, Q = 0.5, Sources = ["0"], Threads = 1 });
        OutbreakSizes.Simulate(population, settings with { Method = method });
        if (method is OutbreakMethod.Auto or OutbreakMethod.Hybrid)
            OutbreakSizes.Simulate(population, settings with { Method = OutbreakMethod.FastSir });
    }
}
