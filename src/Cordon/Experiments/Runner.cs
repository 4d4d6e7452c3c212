using Cordon.Populations;
using Cordon.Simulation;
using Cordon.Simulation.Recording;
using Cordon.Simulation.Sharing;

namespace Cordon.Experiments;

/// <summary>
/// Runs replicates of many models on a number of threads, and hands the results over in order. No thread waits at the end
/// of a model, and none gets far ahead of the slowest, so memory does not grow with the number of runs.
/// </summary>
internal sealed class Runner(int threads, CancellationToken cancel)
{
    /// <summary>The results that may wait for an earlier one, for each thread.</summary>
    public int Ahead { get; init; } = 64;

    /// <summary>Told, from any thread, of each further number of days simulated.</summary>
    public Action<int>? OnDays { get; init; }

    /// <param name="count">The number of jobs.</param>
    /// <param name="job">Called from any thread with a job's number and the means to simulate a replicate of a model.</param>
    /// <param name="take">Called for each result in turn, by one thread at a time.</param>
    public void Run<T>(int count, Func<int, Func<Model, int, History>, T> job, Action<T> take)
    {
        int lanes = Math.Clamp(count, 1, threads), next = 0;
        var (waiting, all) = (new Dictionary<int, T>(), new List<Lane>());
        bool isTaking = false, hasFailed = false;
        try
        {
            Jobs.Run(count, lanes, NewWorker, cancel);
        }
        finally
        {
            all.ForEach(lane => lane.Dispose());
        }

        Action<int> NewWorker()
        {
            var lane = new Lane(threads / lanes, OnDays, cancel);
            lock (waiting)
                all.Add(lane);
            return index =>
            {
                try
                {
                    if (AwaitTurn(index))
                        Deliver(index, job(index, lane.Simulate));
                }
                catch
                {
                    Change(() => hasFailed = true);
                    throw;
                }
            };
        }

        bool AwaitTurn(int index)
        {
            lock (waiting)
            {
                while (index - next >= (long)lanes * Ahead && !hasFailed)
                    Monitor.Wait(waiting);
                return !hasFailed;
            }
        }

        // Whoever finds the next result in turn takes it, outside the lock, while the others go on simulating.
        void Deliver(int index, T result)
        {
            Change(() => waiting[index] = result);
            while (true)
            {
                lock (waiting)
                {
                    if (isTaking || !waiting.Remove(next, out result!))
                        return;
                    isTaking = true;
                }

                take(result);
                Change(() => (isTaking, next) = (false, next + 1));
            }
        }

        void Change(Action change)
        {
            lock (waiting)
            {
                change();
                Monitor.PulseAll(waiting);
            }
        }
    }

    /// <summary>One thread's memory for simulating, kept for as long as the model stays the same.</summary>
    private sealed class Lane(int workers, Action<int>? onDays, CancellationToken cancel) : IDisposable
    {
        private Model? current;
        private Epidemic? epidemic;

        public History Simulate(Model model, int replicate)
        {
            if (!ReferenceEquals(model, current))
            {
                Dispose();
                (current, epidemic) = (model, new(model, new ThreadExchange(Blocks.For(model.Population.People, workers), workers)));
            }

            return epidemic!.Run(replicate, onDays, cancel);
        }

        public void Dispose()
        {
            epidemic?.Dispose();
            (current, epidemic) = (null, null);
        }
    }
}
