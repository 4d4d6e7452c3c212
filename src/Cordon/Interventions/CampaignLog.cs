namespace Cordon.Interventions;

/// <summary>What one intervention did in one replicate.</summary>
internal sealed class CampaignLog(int days)
{
    public CampaignDay[] Days { get; } = new CampaignDay[days];

    /// <summary>In no set order.</summary>
    public IReadOnlyList<Spell> Spells { get; set; } = [];
}

/// <param name="UnitsInForce">Without units, 1 or 0.</param>
/// <param name="Covered">People covered on the day.</param>
/// <param name="TakenOn">People who got a dose or a test, or began to be covered.</param>
/// <param name="Positives">Positive results that came in.</param>
internal readonly record struct CampaignDay(int UnitsInForce, int Covered, int TakenOn, int Positives);
