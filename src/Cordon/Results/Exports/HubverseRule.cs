using System.Text.RegularExpressions;
using Cordon.Scenarios.Yaml;
using Cordon.Simulation;

namespace Cordon.Results.Exports;

/// <summary>What a forecast hub wants of a run. Its weeks run from Sunday to Saturday, and go by their Saturday.</summary>
internal sealed partial record HubverseRule
{
    /// <summary>The 23 levels that the influenza and COVID-19 hubs ask for.</summary>
    private static readonly double[] UsualQuantiles = [0.01, 0.025, .. Enumerable.Range(1, 19).Select(step => step / 20.0), 0.975, 0.99];

    public required string FileName { get; init; }

    public required DateOnly Reference { get; init; }

    /// <summary>The day of the run that <see cref="Reference"/> is.</summary>
    public required int ReferenceDay { get; init; }

    public required int[] Horizons { get; init; }

    public required string Location { get; init; }

    public required IReadOnlyList<(string Name, CountedSeries Series)> Targets { get; init; }

    public required double[] Quantiles { get; init; }

    /// <summary>The first so many replicates are written as samples.</summary>
    public required int Samples { get; init; }

    /// <summary>From the simulated population to the place's.</summary>
    public required double Scale { get; init; }

    public static HubverseRule Read(Mapping hub, DateOnly? start, int days, int replicates)
    {
        hub.Allow("model", "reference_date", "horizons", "location", "targets", "quantiles", "samples", "scale");
        var first = start ?? throw hub.Place.Error("A hub needs dates.", "Add 'start: YEAR-MONTH-DAY' to the scenario.");
        int firstSaturday = 6 + ((7 - (int)first.DayOfWeek) % 7);
        var reference = hub["reference_date"]?.AsDate() ?? first.AddDays(firstSaturday);
        if (reference.DayOfWeek != DayOfWeek.Saturday)
            throw hub["reference_date"]!.Refuse($"a Saturday, such as {reference.AddDays(DayOfWeek.Saturday - reference.DayOfWeek):O}");
        if (firstSaturday >= days)
            throw hub.Place.Error("The run has no whole week from Sunday to Saturday.", "Run for more days.");

        int day = reference.DayNumber - first.DayNumber, least = (firstSaturday - day) / 7, weeks = ((days - 1 - firstSaturday) / 7) + 1;
        string model = hub["model"]?.AsText() ?? "team-cordon";
        if (!ModelId().IsMatch(model))
            throw hub["model"]!.Refuse("team-model, with only letters, digits and _ in each");

        return new()
        {
            FileName = $"{reference:O}-{model}.csv",
            Reference = reference,
            ReferenceDay = day,
            Horizons = [.. hub["horizons"]?.AsList().Select(Horizon).Distinct().Order() ?? Enumerable.Range(least, weeks)],
            Location = hub.Need("location", "US").AsText(),
            Targets = [.. hub.Need("targets", "{ wk inc flu hosp: { incidence: H } }").AsMapping().Entries.Select(ReadTarget)],
            Quantiles = [.. hub["quantiles"]?.AsList().Select(Values.AsChance).Distinct().Order() ?? UsualQuantiles.AsEnumerable()],
            Samples = hub["samples"]?.AsWhole(0, replicates) ?? Math.Min(replicates, 100),
            Scale = hub["scale"]?.AsPositive() ?? 1,
        };

        int Horizon(Node node) =>
            node.AsWhole(-Model.MostDays, Model.MostDays) is var horizon && horizon >= least && horizon < least + weeks
            ? horizon
            : throw node.Place.Error(
                $"The week of horizon {horizon} is not wholly within the run.",
                $"Choose from {least} to {least + weeks - 1}, or change the run's days.");
    }

    private static (string Name, CountedSeries Series) ReadTarget((Name Key, Node Value) target) => (
        target.Key.Text,
        CountedSeries.Read(target.Value.AsMapping().Allow("incidence", "prevalence"))
            ?? throw target.Value.Refuse("what it counts, as in { incidence: H }"));

    [GeneratedRegex(@"\A[A-Za-z0-9_]{1,60}-[A-Za-z0-9_]{1,60}\z")]
    private static partial Regex ModelId();
}
