using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Outbreaks;

/// <summary>All that decides the law of an outbreak, and the key of its draws.</summary>
/// <param name="Arena">Where it spreads.</param>
/// <param name="P">The chance of transmission in a day over a contact of weight 1.</param>
/// <param name="Recoveries">How long cases are infectious: one law, or several that <see cref="LawByPerson"/> chooses from.</param>
/// <param name="Key">Each method draws under a name of its own below this.</param>
internal sealed record Contagion(Arena Arena, double P, Recovery[] Recoveries, Key Key)
{
    // No name leads to this index.
    private const int RandomSources = -2;

    /// <summary>Distinct people who start every run. With none, each run starts from one random member.</summary>
    public int[] Sources { get; init; } = [];

    /// <summary>Null when everyone has the same law.</summary>
    public int[]? LawByPerson { get; init; }

    public ContactNetwork Network => Arena.Network;

    /// <summary>The daily hazard of a contact of weight 1.</summary>
    public double Hazard { get; } = PortableMath.Hazard(P);

    public int RandomSource(int run) => Arena[Key.At(RandomSources).At(run).Below(Arena.People)];

    public int LawOf(int person) => LawByPerson is null ? 0 : LawByPerson[person];

    public Recovery RecoveryOf(int person) => Recoveries[LawOf(person)];

    /// <summary>The chance of transmission over a weight and some days. Nothing times infinity is nothing here.</summary>
    public double Chance(double weight, double days) =>
        P == 0 || weight == 0 || days == 0 ? 0 : PortableMath.Chance(Hazard * weight * days);
}
