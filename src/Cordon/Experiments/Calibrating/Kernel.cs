using Cordon.Randomness;

namespace Cordon.Experiments.Calibrating;

/// <summary>One accepted epidemic. Its point has each parameter's share of its range, so the prior is uniform on a unit cube.</summary>
internal sealed record Particle(double[] Point, double Weight, double Distance, int Replicate, double[] Series);

/// <summary>Proposes points near a round's particles: one of them, by weight, plus normal noise with their own covariance.</summary>
internal sealed class Kernel
{
    // Keeps the covariance invertible when the particles lie on a line.
    private const double LeastVariance = 1e-12;

    private readonly Particle[] particles;
    private readonly double[] weightBelow;
    private readonly double[][] factor, whitened;

    public Kernel(Particle[] particles)
    {
        this.particles = particles;
        double sum = 0;
        weightBelow = [.. particles.Select(particle => sum += particle.Weight)];
        double[] mean = [.. particles[0].Point.Select((_, axis) => particles.Sum(particle => particle.Weight * particle.Point[axis]))];

        // Cholesky's factor, in plain arithmetic so that every machine proposes the same points.
        factor = [.. mean.Select(_ => new double[mean.Length])];
        for (int row = 0; row < mean.Length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double rest = particles.Sum(
                    particle => particle.Weight * (particle.Point[row] - mean[row]) * (particle.Point[column] - mean[column]))
                    - Dot(factor[row], factor[column], column);
                factor[row][column] = row == column ? Math.Sqrt(Math.Max(rest, LeastVariance)) : rest / factor[column][column];
            }
        }

        whitened = [.. particles.Select(particle => Whiten(particle.Point))];
    }

    /// <summary>The particle that has this share of the weight before it.</summary>
    public Particle At(double share) =>
        particles[Math.Min(particles.Length - 1, Array.BinarySearch(weightBelow, share) is var place && place < 0 ? ~place : place)];

    /// <summary>Starting over after a point outside the cube changes every density by the same factor.</summary>
    public double[] Draw(Key key)
    {
        for (int attempt = 0; ; attempt++)
        {
            var draws = key.At(attempt);
            double[] noise = [.. factor.Select((_, axis) => Normal(draws.At(axis)))];
            double[] point = [.. At(draws.At(-1).Uniform).Point.Select((value, axis) => value + Dot(factor[axis], noise, axis + 1))];
            if (Array.TrueForAll(point, value => value is >= 0 and < 1))
                return point;
        }
    }

    /// <summary>In proportion to the chance of proposing a point.</summary>
    public double Density(double[] point)
    {
        double[] own = Whiten(point);
        double density = 0;
        for (int index = 0; index < particles.Length; index++)
        {
            double squares = 0;
            for (int axis = 0; axis < own.Length; axis++)
                squares += (own[axis] - whitened[index][axis]) * (own[axis] - whitened[index][axis]);
            density += particles[index].Weight * PortableMath.Exp(-squares / 2);
        }

        return density;
    }

    private static double Dot(double[] one, double[] other, int count) =>
        Enumerable.Range(0, count).Sum(index => one[index] * other[index]);

    /// <summary>Marsaglia's polar method.</summary>
    private static double Normal(Key key)
    {
        for (int draw = 0; ; draw += 2)
        {
            double x = (2 * key.At(draw).Uniform) - 1, y = (2 * key.At(draw + 1).Uniform) - 1, square = (x * x) + (y * y);
            if (square is > 0 and < 1)
                return x * Math.Sqrt(-2 * PortableMath.Log(square) / square);
        }
    }

    private double[] Whiten(double[] point)
    {
        var white = new double[point.Length];
        for (int axis = 0; axis < point.Length; axis++)
            white[axis] = (point[axis] - Dot(factor[axis], white, axis)) / factor[axis][axis];
        return white;
    }
}
