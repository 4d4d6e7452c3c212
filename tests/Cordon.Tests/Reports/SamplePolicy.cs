using Cordon.Results;
using static Cordon.Tests.Reports.SampleFigures;

namespace Cordon.Tests.Reports;

/// <summary>
/// An intervention that is in force on given days of given replicates. On each it takes 10 people on and covers 1,000,
/// and one that gives tests gives 200, of which 3 are positive.
/// </summary>
internal sealed record SamplePolicy(string Name, SamplePolicy.Schedule InForce)
{
    public delegate bool Schedule(int replicate, int day);

    public bool GivesTests { get; init; }

    public bool LimitsContacts { get; init; }

    public InterventionSummary Summary(int replicates, int days)
    {
        var runs = Enumerable.Range(0, replicates)
            .Select(replicate => Enumerable.Range(0, days).Where(day => InForce(replicate, day)).ToList()).ToList();
        var started = runs.FindAll(run => run.Count > 0);
        Spread Total(double daily) => Spread(runs.Select(run => daily * run.Count));
        IEnumerable<double> On(int day, double value) => runs.Select(run => run.Contains(day) ? value : 0);
        return new()
        {
            Name = Name,
            ReplicatesStarted = started.Count,
            FirstDay = started.Count > 0 ? Spread(started.Select(run => (double)run[0])) : null,
            DaysInForce = started.Count > 0 ? Spread(started.Select(run => (double)run.Count)) : null,
            Enrolled = Total(10),
            GivesDoses = !LimitsContacts && !GivesTests,
            Tests = Total(GivesTests ? 200 : 0),
            Positives = Total(GivesTests ? 3 : 0),
            PersonDays = Total(1000),
            GivesTests = GivesTests,
            LimitsContacts = LimitsContacts,
            InForce = [.. Enumerable.Range(0, days).Select(day => On(day, 1).Average())],
            Covered = Band(days, day => On(day, 1000)),
        };
    }
}
