using System.Runtime.ExceptionServices;

namespace Cordon.Populations;

/// <summary>Shares numbered jobs among threads, for work whose result does not depend on who does which.</summary>
internal static class Jobs
{
    /// <summary>The people in one job: enough to hide the cost of taking it, and few enough to share out evenly.</summary>
    public const int BlockSize = 4096;

    public static int BlocksOf(int people) => (int)(((long)people + BlockSize - 1) / BlockSize);

    public static (int First, int End) Block(int block, int people) =>
        (block * BlockSize, (int)Math.Min(people, (block + 1L) * BlockSize));

    /// <summary>Does jobs 0 to <paramref name="count"/> - 1. The first failure stops the rest, and is thrown as it is.</summary>
    /// <param name="count">The number of jobs.</param>
    /// <param name="threads">The most threads to use, the caller's included.</param>
    /// <param name="newWorker">Called once on each thread, so that a worker can own its buffers.</param>
    /// <param name="cancel">Heeded between jobs.</param>
    public static void Run(int count, int threads, Func<Action<int>> newWorker, CancellationToken cancel)
    {
        long taken = -1;
        Exception? failure = null;
        var others = Enumerable.Range(0, Math.Max(0, Math.Min(threads, count) - 1))
            .Select(_ => Task.Factory.StartNew(Work, cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default))
            .ToArray();
        Work();
        Task.WhenAll(others).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
        cancel.ThrowIfCancellationRequested();

        void Work()
        {
            try
            {
                var worker = newWorker();
                while (Volatile.Read(ref failure) is null && !cancel.IsCancellationRequested
                    && Interlocked.Increment(ref taken) is var job && job < count)
                {
                    worker((int)job);
                }
            }
            catch (Exception cause)
            {
                Interlocked.CompareExchange(ref failure, cause, null);
            }
        }
    }
}
