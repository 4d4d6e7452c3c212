using Cordon.Randomness;

namespace Cordon.Experiments.Calibrating;

/// <summary>
/// Approximate Bayesian computation by sequential Monte Carlo. Each round keeps the first so many proposals whose epidemics
/// come within its tolerance, and weighs them by prior over proposal. The tolerance is the median distance of the round before.
/// </summary>
/// <param name="parameters">Their number.</param>
/// <param name="observed">The data.</param>
/// <param name="key">Decides the proposals.</param>
/// <param name="simulate">Takes points with their replicates, and hands over each one's series in order.</param>
internal sealed class SequentialAbc(
    int parameters, double[] observed, Key key, Action<(double[] Point, int Replicate)[], Action<double[]>> simulate)
{
    // A round that cannot find its particles at this fraction of the least acceptance is given up.
    private const double Patience = 4;

    private readonly List<Round> rounds = [];
    private int replicates;

    public required int Particles { get; init; }

    public required int MostRounds { get; init; }

    /// <summary>A round that accepts a smaller share of its proposals is the last, since chance then hides any better fit.</summary>
    public required double LeastAcceptance { get; init; }

    /// <summary>Told as each round begins, of its number from 1.</summary>
    public Action<int>? OnRound { get; init; }

    public Action? OnAccepted { get; init; }

    public IReadOnlyList<Round> Rounds => rounds;

    /// <summary>Whether it stopped at <see cref="MostRounds"/> while the fit could still improve.</summary>
    public bool WasCutShort { get; private set; }

    public Particle[] Run()
    {
        var particles = Sample(null, double.PositiveInfinity)!;
        while ((double)Particles / rounds[^1].Runs >= LeastAcceptance && rounds[^1].Tolerance > 0)
        {
            if (WasCutShort = rounds.Count == MostRounds)
                break;

            // Where most epidemics are equally far off, as all that die out are, the median would never fall.
            double[] distances = [.. particles.Select(particle => particle.Distance).Order()];
            double tolerance = Math.Min(
                distances[Particles / 2], distances.LastOrDefault(distance => distance < distances[^1], distances[0]));
            if (tolerance == distances[^1] || Sample(new(particles), tolerance) is not { } closer)
                break;
            particles = closer;
        }

        return particles;
    }

    /// <summary>One new epidemic for each particle, with parameters drawn evenly by weight.</summary>
    public List<double[]> Predict(Particle[] posterior)
    {
        var (kernel, series) = (new Kernel(posterior), new List<double[]>());
        simulate([.. posterior.Select((_, index) => (kernel.At((index + 0.5) / posterior.Length).Point, replicates + index))], series.Add);
        return series;
    }

    /// <summary>Square roots give counts of any size about the same noise, so the peak does not drown the start and the tail.</summary>
    private double DistanceOf(double[] series) =>
        Math.Sqrt(series.Zip(observed, (ours, theirs) => Math.Sqrt(ours) - Math.Sqrt(theirs)).Average(gap => gap * gap));

    private Particle[]? Sample(Kernel? kernel, double tolerance)
    {
        OnRound?.Invoke(rounds.Count + 1);
        var (accepted, first) = (new List<Particle>(), replicates);
        while (accepted.Count < Particles)
        {
            if (replicates - first > Particles * Patience / LeastAcceptance)
                return null;

            // What lies beyond the last particle is dropped, so the size of a batch changes nothing.
            int size = Math.Clamp((Particles - accepted.Count) * Math.Max(1, (replicates - first) / (accepted.Count + 1)), 16, 4096);
            (double[] Point, int Replicate)[] batch =
                [.. Enumerable.Range(replicates, size).Select(replicate => (Propose(kernel, key.At(replicate)), replicate))];
            simulate(batch, series =>
            {
                if (accepted.Count == Particles)
                    return;
                var (point, replicate) = batch[replicates++ - batch[0].Replicate];
                if (DistanceOf(series) is var distance && distance <= tolerance)
                {
                    accepted.Add(new(point, 1 / (kernel?.Density(point) ?? 1), distance, replicate, series));
                    OnAccepted?.Invoke();
                }
            });
        }

        double total = accepted.Sum(particle => particle.Weight);
        Particle[] particles = [.. accepted.Select(particle => particle with { Weight = particle.Weight / total })];
        rounds.Add(
            new(
                particles.Max(particle => particle.Distance),
                replicates - first,
                1 / particles.Sum(particle => particle.Weight * particle.Weight)));
        return particles;
    }

    private double[] Propose(Kernel? kernel, Key draws) =>
        kernel?.Draw(draws) ?? [.. Enumerable.Range(0, parameters).Select(axis => draws.At(axis).Uniform)];
}
