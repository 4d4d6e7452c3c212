using System.Runtime.CompilerServices;
using Cordon.Randomness;

namespace Cordon.Outbreaks;

/// <summary>
/// Chooses an algorithm from the work in a few outbreaks. It counts and never times, and it knows nothing of the number
/// of runs or threads, so the choice repeats like any draw.
/// </summary>
/// <remarks>
/// The costs are nanoseconds a case, fitted once to real and random networks and lattices. Only their ratios matter.
/// </remarks>
internal static class Pilot
{
    private const int MostRuns = 32, LeastCases = 1024;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Algorithm Choose(Contagion contagion, ContactSearch search, bool paperOnly)
    {
        // Half an outbreak that takes everyone says enough, and costs as much as 50 runs in lanes.
        int enough = Math.Max(LeastCases, contagion.Arena.People / 2);
        long runs = 0, cases = 0, contacts = 0;
        for (; runs < MostRuns && cases < enough; runs++)
        {
            foreach (int person in search.Run((int)runs, enough))
                (cases, contacts) = (cases + 1, contacts + contagion.Network.Row(person).Degree);
        }

        double degree = (double)contacts / cases, size = (double)cases / runs;
        var (single, cost) = contagion.Network.Weighted ? (Algorithm.Contacts, 22 + (4 * degree)) : BestOfPaper(contagion, degree, size);

        // Lanes share a visit only as far as their outbreaks cover the same people.
        return !paperOnly && (2.6 + (0.13 * degree)) * contagion.Arena.People / size < cost ? Algorithm.Lanes : single;
    }

    /// <summary>The day loop reads a row on each day that is of use; FastSIR picks the fewer of those reached and missed.</summary>
    private static (Algorithm, double) BestOfPaper(Contagion contagion, double degree, double size)
    {
        double days = 0;
        foreach (var law in contagion.Recoveries)
            days += law.Mean / contagion.Recoveries.Length;
        double reached = contagion.Chance(1, days);
        double fastsir = 28 + (4.5 * degree * Math.Min(reached, 1 - reached)) + (degree * (reached > 0.5 ? 0.85 : 0.15));
        double naive = (27 + (2.2 * degree) + (20 / size)) * Math.Clamp(days, 1, (1 + PortableMath.Log(1 + degree)) / contagion.P);
        return naive < fastsir ? (Algorithm.Naive, naive) : (Algorithm.Fastsir, fastsir);
    }
}
