using System.Numerics;

namespace Cordon.Experiments;

/// <summary>
/// Main effects and interactions of the crossed factors. Each replicate gives one value of every contrast, so intervals are
/// paired.
/// </summary>
internal static class FactorialEffects
{
    // The terms of more factors would be too many to read.
    private const int MostFactorsForTriples = 6;

    /// <summary>Ranked by the share of the variation between cells that each term explains.</summary>
    /// <param name="design">The cells.</param>
    /// <param name="measure">A name for the rows.</param>
    /// <param name="values">By cell, then by replicate.</param>
    public static IEnumerable<Effect> Of(Design design, string measure, double[][] values)
    {
        double mean = values.Average(cell => cell.Average());
        double variance = values.Average(cell => (cell.Average() - mean) * (cell.Average() - mean));
        var terms = Terms(design).Select(factors => new Term(design, factors, values))
            .Select(term => (Term: term, Share: variance > 0 ? Math.Round(term.Variance() / variance, 8) : 0));
        return terms.OrderByDescending(term => term.Share).SelectMany((term, rank) =>
            term.Term.Contrasts().Select(
                contrast => new Effect(measure, rank + 1, term.Term.Names, contrast.Levels, contrast.Change, term.Share)));
    }

    private static List<int[]> Terms(Design design)
    {
        int[] crossed = [.. design.Factors.Index().Where(factor => factor.Item is { IsSampled: false, Levels.Count: > 1 })
            .Select(factor => factor.Index)];
        List<int[]> terms = [[]];
        foreach (int factor in crossed)
        {
            terms.AddRange(
                [.. terms.Where(term => term.Length < (crossed.Length > MostFactorsForTriples ? 2 : 3))
                    .Select(term => (int[])[.. term, factor])]);
        }

        return [.. terms.Skip(1).OrderBy(term => term.Length)];
    }

    /// <summary>The values for each combination of some factors' levels, averaged over all other factors.</summary>
    private sealed class Term
    {
        private readonly Design design;
        private readonly int[] factors, sizes, strides;
        private readonly double[][] means;

        public Term(Design design, int[] factors, double[][] values)
        {
            (this.design, this.factors) = (design, factors);
            sizes = [.. factors.Select(factor => design.Factors[factor].Levels.Count)];
            strides = [.. sizes.Select((_, axis) => sizes.Skip(axis + 1).Aggregate(1, (product, size) => product * size))];
            means = [.. Enumerable.Range(0, strides[0] * sizes[0]).Select(_ => new double[values[0].Length])];
            Names = [.. factors.Select(factor => design.Factors[factor].Name.Text)];
            for (int cell = 0; cell < values.Length; cell++)
            {
                double[] sums = means[Axes.Sum(axis => design.LevelOf(cell, factors[axis]) * strides[axis])];
                for (int replicate = 0; replicate < sums.Length; replicate++)
                    sums[replicate] += values[cell][replicate];
            }

            means = [.. means.Select(sums => Array.ConvertAll(sums, sum => sum / (values.Length / means.Length)))];
        }

        public string[] Names { get; }

        private IEnumerable<int> Axes => Enumerable.Range(0, factors.Length);

        /// <summary>What is left once every smaller term is taken out, as in an analysis of variance.</summary>
        public double Variance()
        {
            double[] table = [.. means.Select(replicates => replicates.Average())];
            foreach (int axis in Axes)
            {
                var lines = table.Index().ToLookup(entry => Moved(entry.Index, axis, 0), entry => entry.Item)
                    .ToDictionary(line => line.Key, line => line.Average());
                table = [.. table.Select((value, entry) => value - lines[Moved(entry, axis, 0)])];
            }

            return table.Average(value => value * value);
        }

        /// <summary>For one factor, a level less the reference; for two, the difference of such differences; and so on.</summary>
        public IEnumerable<(string[] Levels, Estimate Change)> Contrasts()
        {
            for (int entry = 0; entry < means.Length; entry++)
            {
                if (Axes.Any(axis => LevelOf(entry, axis) == design.ReferenceOf(factors[axis])))
                    continue;
                var contrast = new double[means[0].Length];
                for (uint reset = 0; reset < 1 << factors.Length; reset++)
                {
                    int corner = Axes.Where(axis => ((reset >> axis) & 1) == 1)
                        .Aggregate(entry, (at, axis) => Moved(at, axis, design.ReferenceOf(factors[axis])));
                    for (int replicate = 0; replicate < contrast.Length; replicate++)
                        contrast[replicate] += (BitOperations.PopCount(reset) % 2 == 0 ? 1 : -1) * means[corner][replicate];
                }

                yield return ([.. Axes.Select(axis => design.Factors[factors[axis]].Levels[LevelOf(entry, axis)].Label)],
                    Estimate.OfMean(contrast));
            }
        }

        private int LevelOf(int entry, int axis) => entry / strides[axis] % sizes[axis];

        private int Moved(int entry, int axis, int level) => entry + ((level - LevelOf(entry, axis)) * strides[axis]);
    }
}
