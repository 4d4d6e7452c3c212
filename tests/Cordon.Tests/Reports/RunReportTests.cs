using System.Net;
using System.Text.RegularExpressions;
using Cordon.Results;
using Cordon.Web.Pages;
using Cordon.Web.Reports;

namespace Cordon.Tests.Reports;

public sealed partial class RunReportTests
{
    private static readonly RunRecord Usual = new SampleRun { Replicates = 4, Days = 100 }.Record();

    private static readonly SamplePolicy[] Policies =
    [
        new("closure", (replicate, day) => day >= 20 && day < 20 + (10 * replicate)) { LimitsContacts = true },
        new("vaccine", (_, day) => day >= 50),
        new("testing", (_, day) => day < 5) { GivesTests = true },
        new("unused", (_, _) => false),
    ];

    [Fact]
    public void Equal_records_give_the_same_text()
    {
        var sample = new SampleRun { Replicates = 3, Layers = ["home", "work"], Groups = ["young", "old"] };
        Assert.Equal(RunReport.Render(sample.Record()), RunReport.Render(sample.Record()));
    }

    [Theory]
    [InlineData(0.5, 0.613, 0.7, 0, 45, "In 100 days, a median of 61.3% of 100,000 people were infected, "
        + "with a peak of 1,200 infectious on day 45.")]
    [InlineData(0.0001, 0.613, 0.7, 0, 45, "In 100 days, a median of 61.3% of 100,000 people were infected, "
        + "with a peak of 1,200 infectious on day 45, though the smallest replicate reached only 0.010%.")]
    [InlineData(0.0001, 0.0002, 0.0005, 0, 3, "The outbreak died out while small: "
        + "a median of 20 of 100,000 people were infected.")]
    [InlineData(0.0001, 0.0002, 0.6, 0, 3, "The outbreak usually died out while small: "
        + "a median of 20 of 100,000 people were infected, though the largest replicate reached 60.0%.")]
    [InlineData(0.001, 0.002, 0.003, 4, 97, "In 100 days, a median of 200 of 100,000 people were infected, "
        + "and the run ended before the number infectious had clearly peaked.")]
    [InlineData(0, 0, 0, 0, 0, "Nobody was infected in 100 days, in a population of 100,000 people.")]
    public void The_sentence_says_what_happened(
        double least, double median, double most, int unfinished, int peakDay, string expected)
    {
        var summary = Usual.Summary with
        {
            AttackRate = Between(least, median, most),
            PeakDay = Between(0, peakDay, 99),
            PeakSize = Between(0, 1200, 2000),
            Unfinished = unfinished,
        };
        Assert.Equal(expected, new RunHeadline(Usual with { Summary = summary }).Sentence());
    }

    [Theory]
    [InlineData(2027, 1, 4, "18 Feb 2027 day 45 95% range: 31 Jan to 1 Mar 2027")]
    [InlineData(2026, 12, 1, "15 Jan 2027 day 45 95% range: 28 Dec 2026 to 26 Jan 2027")]
    public void A_start_date_turns_the_peak_day_into_a_date(int year, int month, int day, string expected)
    {
        var summary = Usual.Summary with { Start = new(year, month, day), PeakDay = Between(27, 45, 56) };
        Assert.Contains($"Peak date {expected}", Words(Usual with { Summary = summary }));
    }

    [Fact]
    public void One_replicate_has_no_ranges_or_medians() => Assert.DoesNotMatch(
        "(?i)95%|median|whisker",
        Words(new SampleRun { Replicates = 1, Layers = ["home"], Groups = ["young", "old"], Policies = Policies }.Record()));

    [Fact]
    public void The_tables_say_when_each_intervention_was_in_force_and_what_it_took()
    {
        string words = Words(new SampleRun { Replicates = 5, Days = 60, Policies = Policies }.Record());

        // The closure lasts 0, 10, 20, 30 and 40 days, so its 2.5% quantile over all five is 1 day.
        Assert.Contains(
            "closure 4 of 5 20 25 11 to 39 1 of 5 vaccine 5 of 5 50 10 5 of 5 testing 5 of 5 0 5 0 of 5 "
            + "unused 0 of 5 – – 0 of 5",
            words);
        Assert.Contains(
            "Doses People enrolled Person-days covered Person-days isolated or restricted Tests Positive tests "
            + "closure – 200 10 to 390 – 20,000 1,000 to 39,000 – – vaccine 100 – 10,000 – – – "
            + "testing – 50 5,000 – 1,000 15 People covered",
            words);
    }

    [Fact]
    public void Only_what_applies_to_the_interventions_is_shown()
    {
        string With(params SamplePolicy[] policies) => Words(new SampleRun { Replicates = 1, Policies = policies }.Record());

        Assert.DoesNotMatch("(?i)intervention", With());
        Assert.Contains("Intervention Doses Person-days covered vaccine 1,000 100,000", With(Policies[1]));
        Assert.Contains("None came into force: unused.", With(Policies[3]));
        Assert.DoesNotContain("Strips", With(Policies[3]));
    }

    [Fact]
    public void An_intervention_that_starts_after_the_outbreak_stays_in_view()
    {
        var fizzle = new SampleRun { Replicates = 1, R0 = 0, Days = 365 };

        Assert.InRange(new RunCharts(fizzle.Record()).Infectious().Along.LastInView ?? 365, 0, 49);
        Assert.InRange(new RunCharts((fizzle with { Policies = [Policies[1]] }).Record()).Infectious().Along.LastInView ?? 365, 50, 60);
    }

    [Fact]
    public void Only_an_unfinished_run_is_said_to_be_cut_short()
    {
        string unfinished = Words(Usual with { Summary = Usual.Summary with { Unfinished = 3 } });
        Assert.Contains("still infected on the last day in 3 of 4 replicates", unfinished);
        Assert.Contains("cut short", unfinished);
        string finished = Words(Usual with { Summary = Usual.Summary with { Unfinished = 0 } });
        Assert.DoesNotMatch("Unfinished|cut short", finished);
    }

    [Fact]
    public void A_run_without_spread_leaves_out_the_empty_sections()
    {
        string words = Words(new SampleRun { R0 = 0, Seeds = 1, Layers = ["home", "work"] }.Record());
        Assert.Contains("The infection did not spread: in 150 days, 1 of 100,000 people was infected", words);
        Assert.Contains("Infections 1 seeds included All replicates agree.", words);
        Assert.DoesNotMatch("NaN|by layer|reproduction number|Who was infected", words);
    }

    [Fact]
    public void Nobody_infected_needs_no_chart_of_who_was() =>
        Assert.DoesNotContain("Who was infected", Words(new SampleRun { Seeds = 0, Groups = ["young", "old"] }.Record()));

    [Theory]
    [InlineData(0, new[] { true, false, false, false, false })]
    [InlineData(1, new[] { true, false, false, true, true })]
    public void Days_with_few_cases_or_cut_short_are_faint(int unfinished, bool[] expected)
    {
        var record = Usual with
        {
            Summary = Usual.Summary with { Days = 5, Replicates = 4, GenerationTime = 1, Unfinished = unfinished },
            Curves = Usual.Curves with { Cases = [7.25, 7.5, 50, 50, 50], Reproduction = [2, 2, 2, 1, 0] },
        };
        Assert.Equal(expected, new RunCharts(record).Reproduction().Series[0].Faint);
    }

    [Fact]
    public void Layers_beyond_the_colours_are_pooled_and_no_infection_is_lost()
    {
        var record = new SampleRun { Replicates = 1, Layers = [.. "abcdefghijk".Select(name => $"{name}")] }.Record();
        var series = new RunCharts(record).LayersByDay().Series;
        Assert.Equal(["k", "j", "i", "h", "g", "f", "e", "4 other layers"], series.Select(layer => layer.Name));
        Assert.Equal(record.Curves.NewInfections.Median.Sum(), series.Sum(layer => layer.Values.Sum() ?? 0), 1e-6);
    }

    [Theory]
    [InlineData(0, "0%")]
    [InlineData(1, "100%")]
    [InlineData(0.6134, "61.3%")]
    [InlineData(0.00000123, "0.00012%")]
    [InlineData(0.99996, "99.9960%")]
    public void Only_none_and_all_read_as_round_percentages(double share, string expected) =>
        Assert.Equal(expected, Figures.Percent(share));

    private static Spread Between(double least, double median, double most) =>
        new(median, least, least, median, median, median, most, most);

    /// <summary>What a reader sees, charts aside.</summary>
    private static string Words(RunRecord record)
    {
        string text = WebUtility.HtmlDecode(Markup().Replace(RunReport.Render(record), " "));
        return string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    [GeneratedRegex("<script.*?</script>|<style.*?</style>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();
}
