using System.Runtime.ExceptionServices;

namespace Cordon.Simulation.Sharing;

/// <summary>
/// The caller and some threads that do one job together, hundreds of times a second. Between jobs they spin for a
/// moment before they sleep, because a day's stages follow each other sooner than the thread pool wakes.
/// </summary>
internal sealed class Team : IDisposable
{
    private const int SpinsBeforeSleep = 2000;

    private readonly Thread[] threads;
    private readonly ManualResetEventSlim[] start;
    private readonly ManualResetEventSlim finished = new(false, SpinsBeforeSleep);
    private Action<int>? job;
    private int busy;
    private ExceptionDispatchInfo? failure;

    public Team(int workers)
    {
        start = [.. Enumerable.Range(1, workers - 1).Select(_ => new ManualResetEventSlim(false, SpinsBeforeSleep))];
        threads = [.. Enumerable.Range(1, workers - 1).Select(worker => new Thread(() => Serve(worker)) { IsBackground = true })];
        foreach (var thread in threads)
            thread.Start();
    }

    /// <summary>Calls the job once for each worker, and passes on the first exception when all have stopped.</summary>
    public void Run(Action<int> work)
    {
        finished.Reset();
        busy = threads.Length + 1;
        Start(work);
        Work(0);
        finished.Wait();
        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    public void Dispose()
    {
        Start(null);
        foreach (var (thread, signal) in threads.Zip(start))
        {
            thread.Join();
            signal.Dispose();
        }

        finished.Dispose();
    }

    private void Start(Action<int>? work)
    {
        job = work;
        foreach (var signal in start)
            signal.Set();
    }

    private void Serve(int worker)
    {
        while (true)
        {
            start[worker - 1].Wait();
            start[worker - 1].Reset();
            if (job is null)
                return;
            Work(worker);
        }
    }

    private void Work(int worker)
    {
        try
        {
            job!(worker);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
        }

        if (Interlocked.Decrement(ref busy) == 0)
            finished.Set();
    }
}
