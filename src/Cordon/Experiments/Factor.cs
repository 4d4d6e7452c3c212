using System.Globalization;
using Cordon.Randomness;
using Cordon.Scenarios.Yaml;

namespace Cordon.Experiments;

/// <summary>One thing that varies between cells, and has a column in the tables.</summary>
/// <param name="Name">A setting's path, or <see cref="Scenarios"/>.</param>
/// <param name="Levels">For a sampled factor, one for each sample.</param>
/// <param name="IsSampled">Sampled factors move together, and all others are crossed.</param>
internal sealed record Factor(Name Name, IReadOnlyList<Level> Levels, bool IsSampled = false)
{
    /// <summary>The factor whose levels are the named scenarios.</summary>
    public const string Scenarios = "scenario";

    /// <summary>The levels as numbers, if they all are.</summary>
    public double[]? Numbers { get; } = Levels.All(level => double.IsFinite(NumberIn(level))) ? [.. Levels.Select(NumberIn)] : null;

    public bool IsPolicy => !IsSampled && Name.Text.Split('.')[0] is Scenarios or "interventions";

    public bool IsOfPopulation => Levels.Any(level => level.Settings.Any(setting => setting.IsOfPopulation));

    public static Factor Listed(Name path, Sequence values)
    {
        List<Level> levels = [.. values.Items.Select(value => new Level(LabelOf(value), [new(path, value)]))];
        if (levels.Count == 0)
            throw values.Place.Error($"The factor {Wording.Quote(path.Text)} has no levels.", "List them, as in [off, on].");
        if (levels.CountBy(level => level.Label).FirstOrDefault(label => label.Value > 1).Key is { } twice)
            throw values.Place.Error($"The level {Wording.Quote(twice)} is listed twice.", "List each once.");
        return new(path, levels);
    }

    public static Factor Named(Mapping scenarios) => scenarios.Entries.Count == 0
        ? throw scenarios.Refuse("names, each with its settings, as in no_closure: { interventions.close_schools: off }")
        : new(
            new(Scenarios, scenarios.Place),
            [
                .. scenarios.Entries.Select(scenario => new Level(
                    scenario.Key.Text, [.. scenario.Value.AsMapping().Entries.Select(entry => new Setting(entry.Key, entry.Value))])),
            ]);

    /// <summary>One column of a Latin hypercube: a value from each of so many equal slices of the range, in a random order.</summary>
    public static Factor Sampled(SettingRange range, int samples, long seed)
    {
        var key = Key.Of(seed).For(Purpose.Design).For(range.Path.Text);
        var settings = Enumerable.Range(0, samples).OrderBy(slice => key.At(slice).At(0).Bits)
            .Select(slice => range.SettingOf(range.At((slice + key.At(slice).At(1).Uniform) / samples)));
        return new(range.Path, [.. settings.Select(setting => new Level(LabelOf(setting.Value), [setting]))], IsSampled: true);
    }

    public static string LabelOf(Node value) => value switch
    {
        Sequence list => $"[{string.Join(", ", list.Items.Select(LabelOf))}]",
        Mapping mapping => $"{{{string.Join(", ", mapping.Entries.Select(entry => $"{entry.Key.Text}: {LabelOf(entry.Value)}"))}}}",
        _ => ((Scalar)value).Text,
    };

    private static double NumberIn(Level level) =>
        level.Settings is [{ Value: Scalar value }] && value.Text == level.Label
        && double.TryParse(level.Label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
}

internal sealed record Level(string Label, IReadOnlyList<Setting> Settings);
