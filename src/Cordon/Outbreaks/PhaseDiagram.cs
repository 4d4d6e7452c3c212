using System.Diagnostics;
using Cordon.Populations;

namespace Cordon.Outbreaks;

/// <summary>One point of the diagram. It is what <see cref="OutbreakSizes"/> gives alone for these p and q.</summary>
internal sealed record Phase(double P, double Q, Histogram Sizes, Algorithm Algorithm);

/// <summary>Outbreak sizes over a grid of p and q.</summary>
/// <param name="Phases">In the grid's order.</param>
/// <param name="Threshold">What the degrees predict.</param>
/// <param name="Seconds">The wall time of all points.</param>
internal sealed record PhaseDiagram(IReadOnlyList<Phase> Phases, Threshold Threshold, double Seconds)
{
    /// <summary>The settings for every pair, by p and then by q.</summary>
    public static List<OutbreakSettings> Grid(OutbreakSettings settings, IEnumerable<double> ps, IEnumerable<double?> qs) =>
        [.. ps.SelectMany(p => qs.Select(q => settings with { P = p, Q = q }))];

    public static PhaseDiagram Compute(Population population, Arena arena, IReadOnlyList<OutbreakSettings> grid, CancellationToken cancel)
    {
        var clock = Stopwatch.StartNew();

        // A point of 2,000 runs has work for only four threads, so threads take whole points first.
        int threads = Sampler.ThreadsThatFit(grid[0].Threads, (long)population.People * LaneSearch.BytesPerPerson);
        int atOnce = Math.Min(threads, grid.Count);
        var phases = new Phase[grid.Count];
        Jobs.Run(grid.Count, atOnce, () => point =>
        {
            var result = OutbreakSizes.Simulate(population, arena, grid[point] with { Threads = threads / atOnce }, cancel);
            phases[point] = new(grid[point].P, grid[point].Q!.Value, result.Sizes, result.Algorithm);
        }, cancel);
        return new(phases, new(arena, grid[0].Stages), clock.Elapsed.TotalSeconds);
    }
}
