using Cordon.Scenarios;

namespace Cordon.Experiments;

/// <summary>A scenario with factors or named scenarios, in the form of docs/experiments.md. It never changes.</summary>
public sealed class Experiment
{
    private readonly ScenarioText common;

    internal Experiment(ScenarioText text)
    {
        text.Tree.Allow([.. ScenarioRules.Keys, .. ScenarioRules.ExperimentKeys]);
        (Text, Design, common) = (text, new(text.Tree), text.Without(ScenarioRules.ExperimentKeys));

        // Most mistakes show without the population, which may take minutes to load.
        for (int cell = 0; cell < Design.Cells; cell++)
            RulesOf(cell);
    }

    /// <summary>The number of cells. They count from 0.</summary>
    public int Cells => Design.Cells;

    internal ScenarioText Text { get; }

    internal Design Design { get; }

    /// <summary>Reads a YAML file.</summary>
    /// <exception cref="InputException">The design, or one of its cells, has a mistake.</exception>
    public static Experiment Load(string path) => new(ScenarioText.Load(path));

    /// <summary>Reads YAML text, whose paths are relative to <paramref name="folder"/>.</summary>
    /// <exception cref="InputException">The design, or one of its cells, has a mistake.</exception>
    public static Experiment Parse(string yaml, string folder = "") => new(ScenarioText.Parse(yaml, folder));

    /// <summary>One cell as a scenario, which gives the same epidemics when it is run alone.</summary>
    public Scenario ScenarioOf(int cell)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)cell, (uint)Cells, nameof(cell));
        return InCell(cell, () => new Scenario(Design.TextOf(cell, common)));
    }

    /// <summary>Checks every cell, then simulates and compares them.</summary>
    /// <exception cref="InputException">A cell does not fit its population, or the folder cannot be used.</exception>
    public ExperimentResult Run(RunOptions? options = null, CancellationToken cancel = default) =>
        new(new ExperimentRun(this, options ?? new()).Execute(cancel));

    internal ScenarioRules RulesOf(int cell) => ScenarioOf(cell).Rules;

    /// <summary>Adds to any mistake the cell in which it showed.</summary>
    internal T InCell<T>(int cell, Func<T> check)
    {
        try
        {
            return check();
        }
        catch (InputException mistake)
        {
            throw mistake.With($"This is in {Design.Describe(cell)}.");
        }
    }
}

/// <summary>What came of an experiment.</summary>
public sealed class ExperimentResult
{
    private readonly ExperimentRecord record;

    internal ExperimentResult(ExperimentRecord record) => this.record = record;

    /// <summary>The replicates that each cell had in the end.</summary>
    public int Replicates => record.Replicates;

    /// <summary>In order.</summary>
    public IReadOnlyList<Cell> Cells => record.Cells;

    /// <summary>For each measure in turn, the largest first.</summary>
    public IReadOnlyList<Effect> Effects => record.Effects;

    /// <summary>For each measure in turn, the strongest first. Empty without sampled factors.</summary>
    public IReadOnlyList<RankCorrelation> Correlations => record.Correlations;

    /// <summary>What may not be as the user meant it, such as an intervention that never started.</summary>
    public IReadOnlyList<string> Warnings => record.Warnings;
}
