using Cordon.Interventions.Language;
using Cordon.Interventions.Signals;
using Cordon.Randomness;

namespace Cordon.Interventions;

/// <summary>The intervene stage: all of a scenario's interventions, following one epidemic.</summary>
internal sealed class Policy
{
    private readonly Morning morning;
    private readonly Effects effects;

    public Policy(PolicyPlan plan, Morning morning, Effects effects)
    {
        (this.morning, this.effects) = (morning, effects);
        var binder = new Binder(plan, morning);
        Campaigns = [.. plan.Rules.Select(binder.Campaigns.Find)];
    }

    public Campaign[] Campaigns { get; }

    /// <summary>False once no live intervention follows people's states.</summary>
    public bool NeedsChanges => morning.ChangesWereRead;

    public void Begin(Key replicate)
    {
        morning.Key = replicate.For(Purpose.Intervention);
        effects.Clear();
    }

    public void Update(int day)
    {
        morning.Dawn(day);
        if (Campaigns.Length == 0)
            return;

        effects.Clear();
        foreach (var campaign in Campaigns)
        {
            campaign.Update(morning);
            if (campaign.Covered > 0)
                effects.Add(campaign.Cover, campaign.Impact);
        }
    }
}
