using Cordon.Scenarios.Yaml;

namespace Cordon.Experiments;

/// <summary>The rule for adding replicates until every interval of one measure is narrow enough.</summary>
/// <param name="Measure">Its place among the measures.</param>
/// <param name="Within">The half-width to reach.</param>
/// <param name="Most">The replicates at which to give up.</param>
internal sealed record Precision(int Measure, double Within, int Most)
{
    // With fewer, a variance that is low by luck would often stop the study at once.
    public const int FewestReplicates = 10;

    public static Precision Read(Node node, IReadOnlyList<string> measures, int replicates)
    {
        var section = node.AsMapping().Allow("of", "within", "most_replicates");
        int first = Math.Max(replicates, FewestReplicates);
        return new(
            (section["of"]?.AsName() ?? new(Measures.AttackRate, node.Place)).IndexIn(measures, "measure"),
            section.Need("within", "0.5%").AsPositive(),
            section["most_replicates"]?.AsWhole(first, Scenarios.ScenarioRules.MostReplicates) ?? Math.Max(first, 1000));
    }

    /// <summary>The widest half-width after so many replicates: of the comparisons, or of the means if there are none.</summary>
    public double Widest(Design design, IReadOnlyList<string> measures, Outcomes outcomes, int replicates)
    {
        var cells = Enumerable.Range(0, design.Cells);
        var compared = cells.Where(cell => design.BaselineOf(cell) is not null).ToList();
        var estimates = compared.Count > 0
            ? compared.Select(cell => Estimate.OfMean(outcomes.Averted(cell, design.BaselineOf(cell)!.Value, Measure, replicates)))
            : cells.Select(cell => outcomes.Of(cell, Measure, replicates))
                .Select(values => Measures.IsChance(measures[Measure]) ? Estimate.OfChance(values) : Estimate.OfMean(values));
        return estimates.Max(estimate => estimate.HalfWidth!.Value);
    }

    /// <summary>
    /// The replicates to have after the next round, or as many as now to stop. Few long rounds mean few chances to stop by luck.
    /// </summary>
    public int Next(int replicates, double widest) => widest <= Within
        ? replicates
        : (int)Math.Min(Most, Math.Ceiling(replicates * Math.Clamp(widest * widest / (Within * Within), 1.25, 4)));
}
