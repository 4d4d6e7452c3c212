using Cordon.Scenarios;
using Cordon.Scenarios.Yaml;

namespace Cordon.Experiments;

/// <summary>The cells of an experiment: every combination of named scenarios, listed levels and samples. They count from 0.</summary>
internal sealed class Design
{
    public const int MostCells = 100_000;

    private readonly int[] strides;
    private readonly Dictionary<int, int> baseline;

    public Design(Mapping tree)
    {
        Factors = [.. ReadFactors(tree)];
        if (Factors.Count == 0)
            throw tree.Place.Error("Nothing varies here.", "Add 'factors' or 'scenarios', or use 'cordon run' for one scenario.");

        // The last factor changes fastest; but cells that share a population stand together, so that it loads once for them.
        strides = new int[Factors.Count];
        var axes = Factors.Index().GroupBy(factor => factor.Item.IsSampled ? -1 : factor.Index)
            .OrderByDescending(axis => axis.Any(factor => factor.Item.IsOfPopulation));
        foreach (var axis in axes.Reverse())
        {
            foreach (var (index, _) in axis)
                strides[index] = Cells;
            var factor = axis.First().Item;
            if ((long)Cells * factor.Levels.Count > MostCells)
            {
                throw factor.Name.Place.Error(
                    $"The design has more than {Wording.Count(MostCells, "cell")}.", "Use fewer levels, or sample ranges.");
            }

            Cells *= factor.Levels.Count;
        }

        baseline = tree["baseline"] is { } chosen ? ReadBaseline(chosen) : DefaultBaseline();
    }

    public IReadOnlyList<Factor> Factors { get; }

    public int Cells { get; } = 1;

    public int LevelOf(int cell, int factor) => cell / strides[factor] % Factors[factor].Levels.Count;

    public IEnumerable<Level> LevelsOf(int cell) => Factors.Select((factor, index) => factor.Levels[LevelOf(cell, index)]);

    /// <summary>The level that a factor's effects are measured from.</summary>
    public int ReferenceOf(int factor) => baseline.GetValueOrDefault(factor);

    /// <summary>The cell that differs from this one only in having the baseline's levels; null if that is itself.</summary>
    public int? BaselineOf(int cell) =>
        baseline.Sum(level => (level.Value - LevelOf(cell, level.Key)) * strides[level.Key]) is not 0 and var step ? cell + step : null;

    public ScenarioText TextOf(int cell, ScenarioText common) => Setting.Apply(common, LevelsOf(cell).SelectMany(level => level.Settings));

    public string Describe(int cell) =>
        $"cell {cell} ({Wording.List(Factors.Zip(LevelsOf(cell), (factor, level) => $"{factor.Name.Text}: {level.Label}"))})";

    private static IEnumerable<Factor> ReadFactors(Mapping tree)
    {
        var named = tree["scenarios"] is { } scenarios ? Factor.Named(scenarios.AsMapping()) : null;
        if (named is not null)
            yield return named;

        var entries = tree["factors"]?.AsMapping().Entries ?? [];
        if (!entries.Any(entry => entry.Value is Mapping))
            tree.Forbid("samples", "without a factor that is a range", "Remove it, or write a factor as { from: 0.1, to: 0.5 }.");
        foreach (var (path, values) in entries)
        {
            if (named?.Levels.FirstOrDefault(level => level.Settings.Any(setting => setting.Path.Text == path.Text)) is { } both)
                throw path.Place.Error($"The scenario {Wording.Quote(both.Label)} sets this too.", "Set it in one place.");
            yield return values switch
            {
                Sequence list => Factor.Listed(path, list),
                Mapping => Factor.Sampled(
                    SettingRange.Read(path, values), tree.Need("samples", "50").AsWhole(2, MostCells), tree["seed"]?.AsSeed() ?? 1),
                _ => throw values.Refuse("a list of levels such as [off, on], or a range such as { from: 0.1, to: 0.5 }"),
            };
        }
    }

    /// <summary>Policies are compared under the same assumptions. Without any, everything is compared with the first levels.</summary>
    private Dictionary<int, int> DefaultBaseline() => Factors.Index()
        .Where(factor => Factors.Any(other => other.IsPolicy) ? factor.Item.IsPolicy : !factor.Item.IsSampled)
        .ToDictionary(
            factor => factor.Index,
            factor => factor.Item.Name.Text == Factor.Scenarios
                ? 0
                : factor.Item.Levels.Index().FirstOrDefault(level => level.Item.Settings[0].IsOff).Index);

    private Dictionary<int, int> ReadBaseline(Node node)
    {
        if (node is Scalar && Factors[0].Name.Text != Factor.Scenarios)
            throw node.Refuse("factors with their levels, as in { interventions.close_schools: off }");
        var levels = new Dictionary<int, int>();
        foreach (var (name, value) in node is Scalar ? [(new Name(Factor.Scenarios, node.Place), node)] : node.AsMapping().Entries)
        {
            int factor = name.IndexIn([.. Factors.Select(known => known.Name.Text)], "factor");
            if (Factors[factor].IsSampled)
                throw name.Place.Error("A sampled factor has no level to compare with.", "Name factors whose levels are listed.");
            levels[factor] = new Name(Factor.LabelOf(value), value.Place)
                .IndexIn([.. Factors[factor].Levels.Select(level => level.Label)], "level");
        }

        return levels;
    }
}
