using System.Runtime.CompilerServices;
using Cordon.Randomness;

namespace Cordon.Outbreaks;

/// <summary>
/// The law of how many of its n contacts a case reaches. The paper's alternating sum and its recursion cancel, and need
/// 0.8 n bits. Both ways here add only positive terms, so doubles are enough at any degree.
/// </summary>
internal static class ReachLaw
{
    // No 53-bit draw can tell a chance below this from 0.
    private const double Negligible = 1e-22;

    /// <summary>The chances of reaching 0, 1, ... <paramref name="degree"/> contacts, each with this daily hazard.</summary>
    public static double[] Of(int degree, double hazard, Recovery recovery)
    {
        double[] law = new double[degree + 1];
        if (hazard == 0 || degree == 0)
            law[0] = 1;
        else if (recovery.DailyChance == 0)
            law[degree] = 1;
        else if (recovery.DailyChance is { } q && Math.Min(recovery.Longest, DaysToReachAll(degree, hazard)) > degree)
            ByContactsReached(law, hazard, q);
        else
            ByPeriod(law, hazard, recovery);
        return law;
    }

    private static double DaysToReachAll(int degree, double hazard) => PortableMath.Log(degree / Negligible) / hazard;

    /// <summary>The paper's equation 6: a binomial for each length of the infectious period.</summary>
    private static void ByPeriod(double[] law, double hazard, Recovery recovery)
    {
        int degree = law.Length - 1;
        double[] scratch = new double[law.Length];
        double last = Math.Min(recovery.Longest, DaysToReachAll(degree, hazard));
        double longer = 1 - (law[0] = recovery.ChanceOf(0));
        for (int days = 1; days <= last; days++)
        {
            double chance = recovery.ChanceOf(days);
            AddBinomial(law, chance, days * hazard, scratch);
            longer -= chance;
        }

        if (last < recovery.Longest)
            law[degree] += Math.Max(0, longer);
    }

    /// <summary>
    /// For geometric recovery, where small p and q would need millions of periods. The number reached only grows, so
    /// the expected days that end on each number follow from those of the smaller ones; each is the last with chance q.
    /// </summary>
    private static void ByContactsReached(double[] law, double hazard, double q)
    {
        double[] scratch = new double[law.Length];
        for (int reached = 0; reached < law.Length - 1; reached++)
        {
            // Until now, law[reached] is the chance that some day raises the number to this one.
            double quiet = PortableMath.Exp(-hazard * (law.Length - 1 - reached));
            double leaves = PortableMath.Chance(hazard * (law.Length - 1 - reached)) + (q * quiet);
            double arrives = law[reached], starts = reached == 0 ? 1 : arrives * (1 - q);
            AddBinomial(law.AsSpan(reached), starts / leaves, hazard, scratch);
            law[reached] = (q * arrives) + (q * quiet / leaves * starts);
        }
    }

    /// <summary>Adds a multiple of a binomial law, built outwards from its mode by ratios and then scaled to sum to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBinomial(Span<double> law, double multiple, double hazard, double[] terms)
    {
        if (multiple < Negligible)
            return;

        int n = law.Length - 1;
        double hit = PortableMath.Chance(hazard), miss = PortableMath.Exp(-hazard), odds = hit / miss, against = miss / hit;
        int low = Math.Min(n, (int)((n + 1) * hit)), high = low;

        // A multiple above 1 is of a chance so small that the terms beside the mode count for more than they seem.
        double least = Negligible / multiple, sum = terms[low] = 1;
        for (double term = 1; high < n && term > least; high++)
            sum += terms[high + 1] = term *= odds * (n - high) / (high + 1);
        for (double term = 1; low > 0 && term > least; low--)
            sum += terms[low - 1] = term *= against * low / (n - low + 1);

        double scale = multiple / sum;
        for (int k = low; k <= high; k++)
            law[k] += scale * terms[k];
    }
}
