using Cordon.Randomness;

namespace Cordon;

/// <summary>Finds where a rising function of a positive number meets a target, in few calls, even if it is a little rough.</summary>
internal static class Root
{
    private const double Smallest = 1e-15;
    private const int MostSteps = 60;

    /// <summary>
    /// The best number tried, which has six digits, and the function there. It is far off if no number up to 1 gets there.
    /// </summary>
    /// <param name="function">Of a number above 0 and at most 1.</param>
    /// <param name="target">The value to meet.</param>
    /// <param name="tolerance">How near is near enough.</param>
    /// <param name="guess">Where to start.</param>
    /// <param name="step">The factor of the first step from there. Each further one is its square.</param>
    public static (double At, double Value) Find(Func<double, double> function, double target, double tolerance, double guess, double step)
    {
        (double At, double Value)? best = null;
        (double At, double Miss)? low = null, high = null;
        double next = guess;
        for (int tries = 0, lastSide = 0; tries < MostSteps; tries++)
        {
            double at = double.Parse(Wording.Number(Math.Clamp(next, Smallest, 1)), System.Globalization.CultureInfo.InvariantCulture);
            if (at == low?.At || at == high?.At)
                break;
            double value = function(at), miss = value - target;
            if (best is null || Math.Abs(miss) <= Math.Abs(best.Value.Value - target))
                best = (at, value);
            if (Math.Abs(miss) <= tolerance)
                break;

            // False position, halving the miss of an end that stays twice so that it cannot stall (the Illinois rule).
            double stale = Math.Sign(miss) == lastSide ? 0.5 : 1;
            low = miss < 0 ? (at, miss) : Scaled(low, stale);
            high = miss < 0 ? Scaled(high, stale) : (at, miss);
            lastSide = Math.Sign(miss);
            if (low is { } below && high is { } above)
                next = below.At * PortableMath.Power(above.At / below.At, Math.Clamp(below.Miss / (below.Miss - above.Miss), 0.01, 0.99));
            else
                (next, step) = (miss < 0 ? at * step : at / step, step * step);
        }

        return best!.Value;

        static (double At, double Miss)? Scaled((double At, double Miss)? end, double factor) =>
            end is { } known ? (known.At, known.Miss * factor) : null;
    }
}
