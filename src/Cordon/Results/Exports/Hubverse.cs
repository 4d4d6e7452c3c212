using System.Globalization;
using Cordon.Simulation;
using Cordon.Simulation.Recording;
using Cordon.Tables;

namespace Cordon.Results.Exports;

/// <summary>A hubverse model output file: replicates as samples, and quantiles over all of them.</summary>
internal sealed class Hubverse(HubverseRule rule, Model model, OpenTable open) : IExport
{
    private readonly TableWriter table =
        open(
            rule.FileName,
            ["reference_date", "target", "horizon", "target_end_date", "location", "output_type", "output_type_id", "value"]);

    // By target and then by horizon: how many replicates had each count.
    private readonly Dictionary<long, int>[][] tallies =
        [.. rule.Targets.Select(_ => rule.Horizons.Select(_ => new Dictionary<long, int>()).ToArray())];

    public void Add(History history)
    {
        foreach (var (target, (name, series)) in rule.Targets.Index())
        {
            long[] daily = series.Of(model, history);
            foreach (var (week, horizon) in rule.Horizons.Index())
            {
                int saturday = rule.ReferenceDay + (7 * horizon);
                long count = series.IsIncidence ? daily[(saturday - 6)..(saturday + 1)].Sum() : daily[saturday];
                tallies[target][week][count] = tallies[target][week].GetValueOrDefault(count) + 1;
                if (history.Replicate < rule.Samples)
                    End(Start(name, horizon, "sample").Cell((history.Replicate + 1).ToString(CultureInfo.InvariantCulture)), count);
            }
        }
    }

    public void Finish()
    {
        foreach (var (target, (name, _)) in rule.Targets.Index())
        {
            foreach (var (horizon, tally) in rule.Horizons.Zip(tallies[target]))
            {
                double[] sorted =
                    [.. tally.OrderBy(count => count.Key).SelectMany(count => Enumerable.Repeat((double)count.Key, count.Value))];
                foreach (double level in rule.Quantiles)
                    End(Start(name, horizon, "quantile").Cell(level), Spread.Quantile(sorted, level));
            }
        }
    }

    private TableWriter Start(string target, int horizon, string type) =>
        table.Cell(rule.Reference).Cell(target).Cell(horizon).Cell(rule.Reference.AddDays(7 * horizon)).Cell(rule.Location).Cell(type);

    // Hubs may insist on whole people, in a column of doubles.
    private void End(TableWriter row, double count) => row.Cell(Math.Round(count * rule.Scale, MidpointRounding.AwayFromZero)).EndRow();
}
