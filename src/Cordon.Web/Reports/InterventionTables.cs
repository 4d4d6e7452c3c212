using Cordon.Results;
using Cordon.Web.Pages;
using static Cordon.Web.Pages.Figures;

namespace Cordon.Web.Reports;

/// <summary>When a run's interventions were in force, and what they took.</summary>
internal sealed class InterventionTables(RunRecord record)
{
    private static readonly Total[] Totals =
    [
        new("Doses", each => each.Enrolled, each => each.GivesDoses),
        new("People enrolled", each => each.Enrolled, each => !each.GivesDoses),
        new("Person-days covered", each => each.PersonDays, each => !each.LimitsContacts),
        new("Person-days isolated or restricted", each => each.PersonDays, each => each.LimitsContacts),
        new("Tests", each => each.Tests, each => each.GivesTests),
        new("Positive tests", each => each.Positives, each => each.GivesTests),
    ];

    private readonly int replicates = record.Summary.Replicates;
    private readonly RunCalendar calendar = new(record.Summary);

    private bool Several => replicates > 1;

    public string? HowToRead() => !Several ? null
        : "Medians, with 95% ranges under them where replicates differ. The first day and the days in force are over the "
        + "replicates in which an intervention started, and the totals are over all.";

    public string NoneStarted() =>
        $"None came into force: {string.Join(", ", record.Interventions.Select(each => each.Name))}.";

    public Table Timing() => new(
        [
            "Intervention", Several ? "Replicates started" : "Started", "First day", "Days in force",
            Several ? "Replicates in force at the end" : "In force at the end",
        ],
        record.Interventions.Select(each => (Cell[])
        [
            each.Name, InReplicates(each.ReplicatesStarted), Ranged(each.FirstDay, calendar.Label, calendar.Range),
            Counted(each.DaysInForce), InReplicates(each.InForce[^1] * replicates),
        ]));

    /// <summary>Of the interventions that started, with only the columns that mean something for one of them.</summary>
    public Table Effort()
    {
        var started = record.Interventions.Where(each => each.ReplicatesStarted > 0).ToList();
        var totals = Totals.Where(total => started.Exists(total.AppliesTo)).ToList();
        return new(
            ["Intervention", .. totals.Select(total => total.Name)],
            started.Select(each => (Cell[])
                [each.Name, .. totals.Select(total => Counted(total.AppliesTo(each) ? total.Of(each) : null))]));
    }

    private Cell InReplicates(double count) =>
        Several ? Unbroken($"{Whole(count)} of {Whole(replicates)}") : count > 0 ? "Yes" : "No";

    private static Cell Counted(Spread? spread) => Ranged(spread, Whole, counts => RunTables.Range(counts, Whole));

    private static Cell Ranged(Spread? spread, Func<double, string> format, Func<Spread, string> range) => spread is null
        ? Cell.None
        : new Cell(format(spread.Median), format(spread.Q025) == format(spread.Q975) ? null : range(spread));

    private sealed record Total(
        string Name, Func<InterventionSummary, Spread> Of, Predicate<InterventionSummary> AppliesTo);
}
