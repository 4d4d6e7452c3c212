using Cordon.Randomness;

namespace Cordon.Outbreaks;

/// <summary>
/// Where major outbreaks would begin in a random network with the same degrees and weights (Newman 2002). Clusters
/// and lattices are not in that picture, and raise the real threshold.
/// </summary>
internal sealed class Threshold
{
    // Weights that agree in a float's first ten bits count as one, which leaves minutes up to 2,048 exact.
    private const int WeightMask = -1 << 13;

    private readonly (double Weight, double Share)[] weights;
    private readonly int stages;

    public Threshold(Arena arena, int stages)
    {
        var network = arena.Network;
        int[] inDegrees = new int[network.People];
        var byWeight = new Dictionary<int, long>();
        long contacts = 0;
        foreach (int person in arena.Members)
        {
            var (start, degree) = network.Row(person);
            contacts += degree;
            for (long contact = start; contact < start + degree && (network.Directed || network.Weighted); contact++)
            {
                inDegrees[network.Targets[contact]]++;
                int bits = BitConverter.SingleToInt32Bits(network.WeightOf(contact)) & WeightMask;
                byWeight[bits] = byWeight.GetValueOrDefault(bits) + 1;
            }
        }

        double onward = arena.Members.Sum(person => network.Row(person).Degree is var degree && network.Directed
            ? (double)inDegrees[person] * degree
            : degree * (degree - 1.0));
        OnwardContacts = contacts == 0 ? 0 : onward / contacts;
        weights = network.Weighted
            ? [.. byWeight.OrderBy(entry => entry.Key)
                .Select(entry => ((double)BitConverter.Int32BitsToSingle(entry.Key), (double)entry.Value / contacts))]
            : [(1, 1)];
        this.stages = stages;
    }

    /// <summary>The mean number of other contacts of the person at the end of a contact.</summary>
    public double OnwardContacts { get; }

    /// <summary>The cases that an early case is expected to cause.</summary>
    public double ReproductionNumber(double p, double q) =>
        OnwardContacts * weights.Sum(entry => entry.Share * Transmissibility(p, q, entry.Weight));

    /// <summary>The p at which the reproduction number reaches 1; null if it never passes it.</summary>
    public double? CriticalP(double q)
    {
        if (ReproductionNumber(1, q) <= 1)
            return null;
        if (q == 0)
            return 0;

        var (low, high) = (0.0, 1.0);
        while (high - low > high * 1e-13 && high > 1e-300)
            (low, high) = (low + high) / 2 is var middle && ReproductionNumber(middle, q) < 1 ? (middle, high) : (low, middle);
        return high;
    }

    /// <summary>The chance that a contact transmits before the last stage ends.</summary>
    private double Transmissibility(double p, double q, double weight)
    {
        double daily = p == 0 || weight == 0 ? 0 : PortableMath.Chance(weight * PortableMath.Hazard(p));
        return daily == 0 ? 0 : PortableMath.Chance(stages * PortableMath.Hazard(daily / (daily + q - (daily * q))));
    }
}
