using Cordon.Populations;
using Cordon.Results;

namespace Cordon.Experiments.Calibrating;

/// <summary>The content of a calibration's <c>run.json</c>, and all that its report needs.</summary>
internal sealed record CalibrationRecord
{
    public const string OfKind = "calibration";

    public string Kind { get; } = OfKind;

    public required string Version { get; init; }

    public required string Name { get; init; }

    /// <summary>The highest of the layers'.</summary>
    public required double Transmissibility { get; init; }

    public required double R0 { get; init; }

    /// <summary>The mean number whom a person picked at random infects.</summary>
    public required double IndexCaseR { get; init; }

    /// <summary>Null unless it was the target.</summary>
    public double? AttackRate { get; init; }

    public Search? Search { get; init; }

    public FitSummary? Fit { get; init; }

    /// <summary>With what was found, ready to run.</summary>
    public required string ScenarioYaml { get; init; }

    public required IReadOnlyList<InputFile> Inputs { get; init; }

    public required PopulationFacts Population { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>How an attack rate was found.</summary>
/// <param name="Replicates">For each transmissibility tried.</param>
/// <param name="Tried">The number of those.</param>
/// <param name="Check">The mean attack rate of as many other replicates, which the search never saw.</param>
internal sealed record Search(int Replicates, int Tried, Estimate Check);

/// <param name="Series">What the data were taken to count.</param>
/// <param name="Start">The date of the data's day 0, if they have dates.</param>
/// <param name="Days">The days that have data, in order.</param>
/// <param name="Observed">For each of them.</param>
/// <param name="Accepted">The epidemics that were kept as near the data, on those days.</param>
/// <param name="Predicted">Fresh epidemics with the posterior's parameters, on those days.</param>
/// <param name="Parameters">In the order of the file.</param>
/// <param name="Rounds">In order.</param>
internal sealed record FitSummary(
    string Series, DateOnly? Start, int[] Days, double[] Observed, Band Accepted, Band Predicted,
    IReadOnlyList<FittedParameter> Parameters, IReadOnlyList<Round> Rounds);

/// <param name="Name">A setting's path, <c>reporting</c> or <c>head_start</c>.</param>
/// <param name="From">The prior's lower end.</param>
/// <param name="To">Its upper end.</param>
/// <param name="Posterior">With the samples' weights.</param>
/// <param name="Centres">Of a histogram's bins.</param>
/// <param name="Shares">The posterior's weight in each.</param>
internal sealed record FittedParameter(string Name, double From, double To, Spread Posterior, double[] Centres, double[] Shares);

/// <param name="Tolerance">The largest distance that was accepted.</param>
/// <param name="Runs">The epidemics that it took.</param>
/// <param name="EffectiveSamples">How many equal samples the weighted ones are worth.</param>
internal sealed record Round(double Tolerance, int Runs, double EffectiveSamples);
