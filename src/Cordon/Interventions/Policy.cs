using Cordon.Interventions.Language;
using Cordon.Interventions.Movement;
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
        Whereabouts = plan.Population.Visits is null ? null : new(plan,
        [
            .. Campaigns.Where(campaign => campaign.Rule.Diversion is not null).Select(campaign =>
                new Diversion(plan.DiversionOf(campaign.Rule)!, campaign, (byte)plan.Layers.ToList().IndexOf(campaign.Rule.Name.Text))),
        ]);
    }

    public Campaign[] Campaigns { get; }

    /// <summary>Null unless the population has visits.</summary>
    public Whereabouts? Whereabouts { get; }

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
        if (Campaigns.Length > 0)
            effects.Clear();
        foreach (var campaign in Campaigns)
        {
            campaign.Update(morning);
            if (campaign.Covered > 0)
                effects.Add(campaign.Cover, campaign.Impact);
        }

        Whereabouts?.Update(day, morning.Key);
    }
}
