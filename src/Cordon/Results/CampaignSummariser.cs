using Cordon.Interventions;

namespace Cordon.Results;

/// <summary>Gathers what one intervention did over the replicates.</summary>
internal sealed class CampaignSummariser(InterventionRule rule, int days)
{
    private readonly List<double> firstDay = [], daysInForce = [], takenOn = [], positives = [], personDays = [];
    private readonly int[] inForce = new int[days];
    private readonly DailySeries covered = new(days);

    public void Add(CampaignLog log)
    {
        if (log.Spells.Count > 0)
        {
            firstDay.Add(log.Spells.Min(spell => spell.Start));
            daysInForce.Add(log.Days.Count(day => day.UnitsInForce > 0));
        }

        takenOn.Add(log.Days.Sum(day => (double)day.TakenOn));
        positives.Add(log.Days.Sum(day => (double)day.Positives));
        personDays.Add(log.Days.Sum(day => (double)day.Covered));
        covered.Add(day => log.Days[day].Covered);
        for (int day = 0; day < days; day++)
            inForce[day] += log.Days[day].UnitsInForce > 0 ? 1 : 0;
    }

    public InterventionSummary Summary() => new()
    {
        Name = rule.Name.Text,
        ReplicatesStarted = firstDay.Count,
        FirstDay = firstDay.Count > 0 ? Spread.Of(firstDay) : null,
        DaysInForce = firstDay.Count > 0 ? Spread.Of(daysInForce) : null,
        Enrolled = Spread.Of(takenOn),
        Tests = Spread.Of(rule.Test is null ? [0] : takenOn),
        Positives = Spread.Of(positives),
        PersonDays = Spread.Of(personDays),
        GivesDoses = rule.GivesDoses,
        GivesTests = rule.Test is not null,
        LimitsContacts = rule.LimitsContacts,
        InForce = [.. inForce.Select(count => (double)count / takenOn.Count)],
        Covered = covered.Band(),
    };

    public string? Warning() => takenOn.Max() > 0 ? null : $"{rule.Name.Place.Prefix}The intervention {Wording.Quote(rule.Name.Text)} "
        + (
            firstDay.Count == 0
                ? "never fired in any replicate."
                : "covered nobody in any replicate: its group was empty, nobody complied, or its stock was 0.");
}
