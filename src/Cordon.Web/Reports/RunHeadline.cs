using Cordon.Results;
using Cordon.Web.Pages;
using static Cordon.Web.Pages.Figures;

namespace Cordon.Web.Reports;

/// <summary>What happened in a run, in one sentence and five figures.</summary>
internal sealed class RunHeadline(RunRecord record)
{
    /// <summary>Below this attack rate, a count of people says more than a share and a peak.</summary>
    private const double SmallOutbreak = 0.01;

    /// <summary>A replicate this many times above or below the median is another kind of outcome.</summary>
    private const double FarFromMedian = 10;

    private const string None = "None";

    private readonly RunSummary summary = record.Summary;
    private readonly RunCalendar calendar = new(record.Summary);

    private bool Several => summary.Replicates > 1;

    public string Sentence()
    {
        var attack = summary.AttackRate;
        string days = Wording.Count(summary.Days, "day");
        string people = Wording.Count(record.Population.People, "person", "people");
        if (attack.Max == 0)
            return $"Nobody was infected in {days}, in a population of {people}.";

        string typically = attack.Min < attack.Max ? "a median of " : "";
        string count = Whole(attack.Median * record.Population.People);
        string infected = $"{typically}{count} of {people} {(count == "1" ? "was" : "were")} infected";
        if (summary.GenerationTime is null)
            return $"The infection did not spread: in {days}, {infected}, and nobody passed it on.";

        if (attack.Median >= SmallOutbreak)
            return $"In {days}, {typically}{Percent(attack.Median)} of {people} were infected{Peak()}{Exception()}.";

        return summary.Unfinished * 2 < summary.Replicates
            ? $"The outbreak {(summary.Unfinished > 0 || FarAbove ? "usually " : "")}died out while small: "
                + $"{infected}{Exception()}."
            : $"In {days}, {infected}{Peak()}{Exception()}.";
    }

    public IEnumerable<Tile> Tiles()
    {
        yield return Ranged("Attack rate", summary.AttackRate, Percent, "infected at least once");
        yield return Ranged("Infections", summary.Infections, Whole, "seeds included");

        string peak = calendar.Start is null ? "Peak day" : "Peak date";
        string when = calendar.Start is null ? "counted from day 0" : $"day {Whole(summary.PeakDay.Median)}";
        yield return summary.PeakSize.Max > 0
            ? Ranged(peak, summary.PeakDay, calendar.Label, when, calendar.Range(summary.PeakDay))
            : new Tile(peak, None, "nobody was infectious");
        yield return Ranged("Peak size", summary.PeakSize, Whole, "people infectious at once");
        yield return summary.GenerationTime is { } days
            ? new Tile("Generation time", $"{Fixed(days, 1)} days", "mean of all transmissions")
            : new Tile("Generation time", None, "nobody infected anyone");
    }

    public string Basis() => Several
        ? $"Medians of {Wording.Count(summary.Replicates, "replicate")}. A 95% range holds the central 95% of them: "
            + "it shows the play of chance, not doubt about the model's parameters."
        : "One replicate. Chance alone could give another outcome: run more replicates to see the range.";

    public string? Unfinished()
    {
        if (summary.Unfinished == 0)
            return null;

        string which = !Several ? ""
            : summary.Unfinished == summary.Replicates ? " in every replicate"
            : $" in {Whole(summary.Unfinished)} of {Whole(summary.Replicates)} replicates";
        return $"Someone was still infected on the last day{which}. "
            + $"The figures count only what had happened by {calendar.Name(calendar.LastDay)}.";
    }

    private bool FarAbove =>
        summary.AttackRate.Max >= Math.Max(SmallOutbreak, summary.AttackRate.Median * FarFromMedian);

    /// <summary>A rising curve wavers, so its highest day is often just short of the last.</summary>
    private bool MayStillRise =>
        summary.Unfinished > 0 && summary.PeakDay.Median >= calendar.LastDay - (summary.GenerationTime ?? 0);

    private string Peak() => MayStillRise
        ? ", and the run ended before the number infectious had clearly peaked"
        : $", with a peak of {Whole(summary.PeakSize.Median)} infectious on {calendar.Name(summary.PeakDay.Median)}";

    /// <summary>Outbreaks tend to die out or to take off, and a median alone would hide one of the two.</summary>
    private string Exception()
    {
        var attack = summary.AttackRate;
        if (FarAbove)
            return $", though the largest replicate reached {Percent(attack.Max)}";
        return attack.Median >= SmallOutbreak && attack.Min * FarFromMedian <= attack.Median
            ? $", though the smallest replicate reached only {Percent(attack.Min)}"
            : "";
    }

    private Tile Ranged(string label, Spread spread, Func<double, string> format, string meaning, string? range = null) =>
        new(label, format(spread.Median), !Several ? [meaning]
            : spread.Min == spread.Max ? [meaning, "All replicates agree."]
            : [meaning, "95% range:", range ?? RunTables.Range(spread, format)]);
}
