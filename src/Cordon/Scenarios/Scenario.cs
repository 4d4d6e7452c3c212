using Cordon.Populations;
using Cordon.Results;

namespace Cordon.Scenarios;

/// <summary>A population, a disease, seeds and interventions, in the form of docs/scenarios.md. It never changes.</summary>
public sealed class Scenario
{
    internal Scenario(ScenarioText text) => (Text, Rules) = (text, new(text.Copy(), text.Folder));

    internal ScenarioText Text { get; }

    internal ScenarioRules Rules { get; }

    /// <summary>Reads a YAML file.</summary>
    /// <exception cref="InputException">The scenario has a mistake.</exception>
    public static Scenario Load(string path) => new(ScenarioText.Load(path));

    /// <summary>Reads YAML text, whose paths are relative to <paramref name="folder"/>.</summary>
    /// <exception cref="InputException">The scenario has a mistake.</exception>
    public static Scenario Parse(string yaml, string folder = "") => new(ScenarioText.Parse(yaml, folder));

    /// <summary>A copy with other settings, each like <c>disease.transmissibility=0.03</c>.</summary>
    /// <exception cref="InputException">The changed scenario has a mistake.</exception>
    public Scenario With(params IEnumerable<string> settings) =>
        new(settings.Aggregate(Text, (text, setting) => text.With(setting, setting)));

    /// <summary>Reads or generates the population, for several runs to share by <see cref="RunOptions.Population"/>.</summary>
    /// <exception cref="InputException">A file has a mistake.</exception>
    public Population LoadPopulation(CancellationToken cancel = default) => Rules.Population.Load(Environment.ProcessorCount, cancel);

    /// <summary>Simulates every replicate.</summary>
    /// <exception cref="InputException">The scenario does not fit its population, or the folder cannot be used.</exception>
    public RunResult Run(RunOptions? options = null, CancellationToken cancel = default)
    {
        var replicates = new List<Replicate>();
        var record = new ScenarioRun(this, options ?? new()) { OnReplicate = replicates.Add }.Execute(cancel);
        return new(record, replicates);
    }
}
