using System.Runtime.CompilerServices;

namespace Cordon.Randomness;

/// <summary>
/// Elementary functions from plain IEEE operations in a fixed order, good to a few units in the last place.
/// <see cref="Math.Exp"/> and <see cref="Math.Log(double)"/> differ between machines, and would change outcomes.
/// </summary>
internal static class PortableMath
{
    // ln 2 in two parts: the first has spare low bits, so a whole multiple of it is exact.
    private const double Ln2High = 0.693147180369123816490;
    private const double Ln2Low = 1.90821492927058770002e-10;
    private const double Log2E = 1.4426950408889634;
    private const long SqrtHalfBits = 0x3FE6A09E667F3BCD;

    // Adding and removing this rounds to a whole number.
    private const double Rounder = 3L << 51;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp(double x)
    {
        if (!(Math.Abs(x) < 708))
            return x < 0 ? 0 : x * double.PositiveInfinity;

        double shifted = (x * Log2E) + Rounder;
        double twos = shifted - Rounder;
        double scale = BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(shifted) + 1023) << 52);
        return scale * (1 + SmallExpMinusOne(x - (twos * Ln2High) - (twos * Ln2Low)));
    }

    /// <summary>e^x - 1, exact for tiny x too.</summary>
    public static double ExpMinusOne(double x) => Math.Abs(x) < 0.34 ? SmallExpMinusOne(x) : Exp(x) - 1;

    public static double Log(double x)
    {
        if (!double.IsNormal(x) || x < 0)
            return x > 0 && x < 1 ? Log(x * (1L << 60)) - (60 * (Ln2High + Ln2Low)) : Math.Log(x);

        long bits = BitConverter.DoubleToInt64Bits(x);
        long twos = (bits - SqrtHalfBits) >> 52;
        double rest = BitConverter.Int64BitsToDouble(bits - (twos << 52));
        return (twos * Ln2High) + (SmallLogOnePlus(rest - 1) + (twos * Ln2Low));
    }

    /// <summary>ln(1 + x), exact for tiny x too.</summary>
    public static double LogOnePlus(double x) => x is > -0.29 and < 0.41 ? SmallLogOnePlus(x) : Log(1 + x);

    public static double Power(double x, double exponent) => exponent == 0 ? 1 : Exp(exponent * Log(x));

    /// <summary>The hazard -ln(1 - chance), which is infinite from a chance of 1 up.</summary>
    public static double Hazard(double chance) => chance >= 1 ? double.PositiveInfinity : -LogOnePlus(-chance);

    /// <summary>The chance 1 - e^-hazard.</summary>
    public static double Chance(double hazard) => -ExpMinusOne(-hazard);

    /// <summary>ln Γ(x) for x above 0, by Stirling's series.</summary>
    public static double LogGamma(double x)
    {
        double product = 1;
        for (; x < 16; x++)
            product *= x;

        const double HalfLogTwoPi = 0.91893853320467274;
        double y = 1 / (x * x);
        double series = (1.0 / 12) - (y * ((1.0 / 360) - (y * ((1.0 / 1260) - (y * ((1.0 / 1680) - (y / 1188)))))));
        return ((x - 0.5) * Log(x)) - x + HalfLogTwoPi + (series / x) - Log(product);
    }

    /// <summary>The chance that a gamma variable of this shape and scale 1 is below x.</summary>
    public static double GammaBelow(double shape, double x)
    {
        if (x <= 0)
            return 0;

        double front = Exp((shape * Log(x)) - x - LogGamma(shape));
        if (front == 0)
            return x < shape ? 0 : 1;

        if (x < shape + 1)
        {
            double sum = 0;
            for (double term = 1 / shape, n = 1; sum + term != sum; term *= x / (shape + n++))
                sum += term;
            return Math.Min(1, front * sum);
        }

        // Legendre's continued fraction for the upper tail, from a depth at which it has converged.
        double tail = 0;
        for (int n = 200 + (int)(10 * Math.Sqrt(shape)); n > 0; n--)
            tail = n * (shape - n) / (x + (2 * n) + 1 - shape + tail);
        return 1 - (front / (x + 1 - shape + tail));
    }

    /// <summary>The chance that a standard normal variable is below z.</summary>
    public static double NormalBelow(double z) => 0.5 + (Math.CopySign(0.5, z) * GammaBelow(0.5, z * z / 2));

    /// <summary>A latitude and a longitude, in degrees, as a point on a sphere of radius 1.</summary>
    public static (double X, double Y, double Z) OnGlobe(double latitude, double longitude)
    {
        return (Sine(90 - latitude) * Sine(90 - longitude), Sine(90 - latitude) * Sine(longitude), Sine(latitude));

        static double Sine(double degrees)
        {
            double x = Math.IEEERemainder(degrees, 360) * (Math.PI / 180), sum = 0, term = x;
            for (int power = 3; power < 34; power += 2)
                (sum, term) = (sum + term, -term * x * x / (power * (power - 1)));
            return sum;
        }
    }

    /// <summary>Taylor's series for |x| up to ln(2) / 2, in pairs of terms so that they overlap in the pipeline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SmallExpMinusOne(double x)
    {
        double x2 = x * x, x4 = x2 * x2;
        double low = (1.0 / 2) + (x * (1.0 / 6)) + (x2 * ((1.0 / 24) + (x * (1.0 / 120))));
        double middle = (1.0 / 720) + (x * (1.0 / 5040)) + (x2 * ((1.0 / 40320) + (x * (1.0 / 362880))));
        double high = (1.0 / 3628800) + (x * (1.0 / 39916800)) + (x2 * ((1.0 / 479001600) + (x * (1.0 / 6227020800))));
        return x + (x2 * (low + (x4 * (middle + (x4 * high)))));
    }

    /// <summary>2 atanh(x / (2 + x)) as a series, for 1 + x between √½ and √2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SmallLogOnePlus(double x)
    {
        double s = x / (2 + x), s2 = s * s, s4 = s2 * s2, s8 = s4 * s4;
        double low = (1.0 / 3) + (s2 * (1.0 / 5)) + (s4 * ((1.0 / 7) + (s2 * (1.0 / 9))));
        double middle = (1.0 / 11) + (s2 * (1.0 / 13)) + (s4 * ((1.0 / 15) + (s2 * (1.0 / 17))));
        double high = (1.0 / 19) + (s2 * (1.0 / 21));
        return 2 * (s + (s * s2 * (low + (s8 * (middle + (s8 * high))))));
    }
}
