using System.Collections.Concurrent;
using System.Diagnostics;
using Cordon.Populations;
using Cordon.Simulation.Recording;
using Cordon.Simulation.Sharing;

namespace Cordon.Simulation;

/// <summary>
/// Runs replicates on a number of threads. Whole replicates share best, so threads go to those first, and those left
/// over work together within each.
/// </summary>
internal sealed class Ensemble(Model model, int threads)
{
    // Replicates run in waves, between which the caller takes their histories, so memory does not grow with their number.
    private const long BytesPerLane = 64 << 20;

    private readonly double[] stageSeconds = new double[Enum.GetValues<Stage>().Length];

    /// <summary>Cuts the population into blocks and shares them among a number of workers.</summary>
    public Func<int, IExchange> NewExchange { get; init; } =
        workers => new ThreadExchange(Blocks.For(model.Population.People, workers), workers);

    /// <summary>The most replicates that a thread runs before the caller gets any.</summary>
    public int MostPerLane { get; init; } = 512;

    /// <summary>The wall time spent simulating.</summary>
    public double Seconds { get; private set; }

    /// <summary>A stage's share of <see cref="Seconds"/>.</summary>
    public double SecondsIn(Stage stage) => stageSeconds.Sum() is > 0 and var all ? Seconds * stageSeconds[(int)stage] / all : 0;

    /// <summary>The replicates from <paramref name="first"/> on, in order.</summary>
    /// <param name="first">The number of the first.</param>
    /// <param name="count">How many.</param>
    /// <param name="daysDone">Told, from any thread, of each further number of days simulated.</param>
    /// <param name="cancel">Heeded every day.</param>
    public IEnumerable<History> Run(int first, int count, Action<int>? daysDone = null, CancellationToken cancel = default)
    {
        int lanes = Math.Min(threads, count);
        int wave = lanes * (int)Math.Clamp(BytesPerLane / BytesPerHistory(), 1, MostPerLane);
        var idle = new ConcurrentStack<Epidemic>();
        var all = new ConcurrentBag<Epidemic>();
        try
        {
            for (int done = 0; done < count; done += wave)
            {
                long started = Stopwatch.GetTimestamp();
                var histories = new History[Math.Min(wave, count - done)];
                Jobs.Run(histories.Length, lanes, () => index => histories[index] = RunOne(first + done + index), cancel);
                Seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
                foreach (var history in histories)
                    yield return history;
            }
        }
        finally
        {
            foreach (var epidemic in all)
            {
                foreach (var stage in Enum.GetValues<Stage>())
                    stageSeconds[(int)stage] += epidemic.Clock.Seconds(stage);
                epidemic.Dispose();
            }
        }

        History RunOne(int replicate)
        {
            if (!idle.TryPop(out var epidemic))
                all.Add(epidemic = new(model, NewExchange(threads / lanes)));
            var history = epidemic.Run(replicate, daysDone, cancel);
            idle.Push(epidemic);
            return history;
        }
    }

    private long BytesPerHistory()
    {
        var wanted = model.Wanted;
        long rows = (long)model.Days * (1 + wanted.Groupings.Sum(grouping => grouping.Names.Count));
        long lists = wanted.Infections || wanted.Sources || wanted.Transitions ? 64L * model.Population.People
            : model.Population.Visits is null ? 0 : 4L * model.Population.People;
        return lists + (rows * sizeof(int) * (model.Disease.States.Length + (2 * model.Layers.Count) + 6));
    }
}
