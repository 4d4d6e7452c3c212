using Cordon.Experiments.Calibrating;
using Cordon.Results;
using Cordon.Scenarios;

namespace Cordon.Experiments;

/// <summary>A scenario with settings still to be found, in the form of docs/calibration.md. It never changes.</summary>
public sealed class Calibration
{
    private readonly ScenarioText text;

    private Calibration(ScenarioText text) => this.text = text;

    /// <summary>Reads a YAML file. It needs no transmissibility.</summary>
    /// <exception cref="InputException">The file is not YAML.</exception>
    public static Calibration Load(string path) => new(ScenarioText.Load(path));

    /// <summary>Reads YAML text, whose paths are relative to <paramref name="folder"/>.</summary>
    /// <exception cref="InputException">The text is not YAML.</exception>
    public static Calibration Parse(string yaml, string folder = "") => new(ScenarioText.Parse(yaml, folder));

    /// <summary>Finds the transmissibility that gives an R0 in the scenario's population.</summary>
    /// <exception cref="InputException">The scenario has a mistake, or nothing reaches the target.</exception>
    public CalibrationResult ToR0(double r0, RunOptions? options = null, CancellationToken cancel = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(r0, 0);
        return new CalibrationRun(text, options ?? new(), cancel).ToR0(r0);
    }

    /// <summary>Finds the transmissibility that gives a mean attack rate, from 0 to 1.</summary>
    /// <exception cref="InputException">The scenario has a mistake, or nothing reaches the target.</exception>
    public CalibrationResult ToAttackRate(double share, RunOptions? options = null, CancellationToken cancel = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(share, 0);
        return new CalibrationRun(text, options ?? new(), cancel).ToAttackRate(share);
    }

    /// <summary>Fits the parameters of the scenario's <c>fit</c> section to a table of observed counts.</summary>
    /// <exception cref="InputException">The scenario or the table has a mistake.</exception>
    public CalibrationResult ToSeries(string observedFile, RunOptions? options = null, CancellationToken cancel = default) =>
        new CalibrationRun(text, options ?? new(), cancel).ToSeries(observedFile);
}

/// <summary>What a calibration found.</summary>
public sealed class CalibrationResult
{
    internal CalibrationResult(Scenario scenario, CalibrationRecord record, IReadOnlyList<PosteriorSample> samples) =>
        (Scenario, Record, Samples) = (scenario, record, samples);

    /// <summary>Ready to run. After a fit, each parameter has its posterior median.</summary>
    public Scenario Scenario { get; }

    /// <summary>That scenario's; the highest, if it differs by layer.</summary>
    public double Transmissibility => Record.Transmissibility;

    /// <summary>The R0 that the parameters found give in this population.</summary>
    public double R0 => Record.R0;

    /// <summary>Each fitted parameter's posterior, by its path. Empty but after a fit.</summary>
    public IReadOnlyDictionary<string, Spread> Parameters =>
        Record.Fit?.Parameters.ToDictionary(found => found.Name, found => found.Posterior) ?? [];

    /// <summary>The posterior. Empty but after a fit.</summary>
    public IReadOnlyList<PosteriorSample> Samples { get; }

    /// <summary>Reasons to doubt the result.</summary>
    public IReadOnlyList<string> Warnings => Record.Warnings;

    internal CalibrationRecord Record { get; }
}

/// <summary>One draw from a posterior.</summary>
/// <param name="Values">By each parameter's path.</param>
/// <param name="Weight">The weights add up to 1.</param>
/// <param name="Distance">From its epidemic to the data.</param>
/// <param name="Replicate">The replicate which, with these values, is that epidemic.</param>
public sealed record PosteriorSample(IReadOnlyDictionary<string, double> Values, double Weight, double Distance, int Replicate);
