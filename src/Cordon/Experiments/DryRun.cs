using System.Diagnostics;
using Cordon.Results;
using Cordon.Scenarios;
using Cordon.Tables;

namespace Cordon.Experiments;

/// <summary>What an experiment would take, judged from a few of its runs.</summary>
/// <param name="Cells">All have been checked.</param>
/// <param name="Replicates">Of each cell, in the first round.</param>
/// <param name="Runs">In the first round.</param>
/// <param name="MostRuns">If rounds are added up to the limit of <c>precision</c>.</param>
/// <param name="RunsTried">What the estimates rest on.</param>
/// <param name="Seconds">For <paramref name="Runs"/>, loading included.</param>
/// <param name="Bytes">Of their tables, as CSV.</param>
/// <param name="Warnings">From the checks.</param>
internal sealed record DryRun(
    int Cells, int Replicates, long Runs, long MostRuns, int RunsTried, double Seconds, long Bytes, IReadOnlyList<string> Warnings)
{
    private const int MostCells = 16, MostReplicates = 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public static DryRun Of(Experiment experiment, RunOptions options, CancellationToken cancel)
    {
        var clock = Stopwatch.StartNew();
        var study = new Study(experiment, options, cancel);
        var writers = new List<TableWriter>();
        var tables = new ExperimentTables(study, (_, header) =>
        {
            writers.Add(new(Stream.Null, header));
            return writers[^1];
        });
        var (loading, headers) = (clock.Elapsed, writers.Sum(table => table.Length));

        int cells = study.Design.Cells, tried = 0, replicates = Math.Min(study.Replicates, MostReplicates);
        var seconds = new List<double>();
        foreach (int cell in Scattered(cells).TakeWhile((_, place) => place < 2 || clock.Elapsed - loading < Patience))
        {
            var (model, started) = (study.ModelOf(cell), clock.Elapsed);
            var times = new List<double>();
            new Runner(1, cancel).Run(
                replicates,
                (replicate, simulate) =>
                {
                    var before = clock.Elapsed;
                    if (replicate > 0 && before - started > Patience / MostCells)
                        return 0;
                    var history = simulate(model, replicate);
                    tables.Add(model, history, new(cell, study.Measures.Of(model, history, new Replicate(model, history)), []), cancel);
                    times.Add((clock.Elapsed - before).TotalSeconds);
                    return 1;
                },
                count => tried += count);
            seconds.Add(times.Average());
            study.Release(cell);
        }

        long runs = (long)cells * study.Replicates;
        long ofRuns = writers.Sum(table => table.Length) - headers;
        if (study.First.Output.Vulnerability is { } rule)
        {
            var chances = new Vulnerability(rule, study.ModelOf(0));
            new Runner(1, cancel).Run(1, (_, simulate) => simulate(study.ModelOf(0), 0), chances.Add);
            chances.Finish(tables.Vulnerability);
        }

        long ofCell = writers.Sum(table => table.Length) - headers - ofRuns;

        // The first cell's time has compiling in it.
        double each = seconds.Skip(seconds.Count > 2 ? 1 : 0).Average();
        return new(
            cells, study.Replicates, runs, (long)cells * (study.Precision?.Most ?? study.Replicates), tried,
            loading.TotalSeconds + (each * runs / Math.Min(options.Threads, Environment.ProcessorCount)),
            (long)((double)ofRuns / tried * runs) + (ofCell * cells), study.Warnings);
    }

    /// <summary>Steps of the golden ratio, so that however few are tried they cover the design.</summary>
    private static IEnumerable<int> Scattered(int cells) =>
        Enumerable.Range(0, 4 * MostCells).Select(step => (int)(step * 0.6180339887 % 1 * cells)).Distinct().Take(MostCells);
}
