using Cordon.Outbreaks;
using Cordon.Web.Pages;

namespace Cordon.Web.Reports;

/// <summary>Figures and settings of the outbreak commands in words, for their reports and for the terminal.</summary>
internal static class OutbreakWords
{
    public static string Number(double value) => Figures.Fixed(value, value < 10 ? 2 : value < 1000 ? 1 : 0);

    /// <summary>"25,787.3 ± 1.4": both to the error's second digit.</summary>
    public static string WithError(double value, double? error)
    {
        if (error is not > 0)
            return Number(value);
        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(error.Value)), 0, 8);
        return $"{Figures.Fixed(value, decimals)} ± {Figures.Fixed(error.Value, decimals)}";
    }

    public static string Chance(double chance, double? error) =>
        error > 0 ? WithError(100 * chance, 100 * error) + "%" : Figures.Percent(chance);

    public static string Sources(OutbreakSetup setup) => setup.Sources switch
    {
        [] => "one random source each",
        [var only] => $"source {Wording.Quote(only)}",
        _ => $"sources {Wording.List(setup.Sources.Select(Wording.Quote))} together",
    };

    public static string Of(Algorithm algorithm) => algorithm switch
    {
        Algorithm.Naive => "day by day",
        Algorithm.Fastsir => "by FastSIR",
        Algorithm.Contacts => "one run at a time",
        _ => $"{LaneSearch.Lanes} runs at a time",
    };

    public static IEnumerable<(string, string)> Disease(OutbreakSetup setup) =>
    [
        ("Transmission", $"p {Values(setup.P)} a day{(setup.Weighted ? ", for each unit of weight" : "")}"),
        ("Recovery", setup.Recovery is { } stay
            ? $"infectious days: {stay}"
            : $"q {Values(setup.Q)} a day{(setup.Stages > 1 ? $", from each of {setup.Stages} stages" : "")}"),
    ];

    private static string Values(IReadOnlyList<double> values) => values.Count <= 3
        ? Wording.List(values.Select(Wording.Number))
        : $"{Wording.Number(values[0])} to {Wording.Number(values[^1])} ({values.Count} values)";
}
