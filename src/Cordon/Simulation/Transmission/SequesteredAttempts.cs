using Cordon.Interventions;
using Cordon.Randomness;

namespace Cordon.Simulation.Transmission;

/// <summary>The contacts within one intervention's closed groups, which are few enough to draw one by one.</summary>
internal sealed class SequesteredAttempts(Model model, Roster roster, Reach reach, Campaign campaign) : IAttemptSource
{
    private readonly ClosedGroups groups = campaign.ClosedGroups!;
    private readonly byte layer = (byte)campaign.Rule.Name.IndexIn(model.Layers, "layer");

    // Among a spreader's draws of a day, far from those of their usual contacts.
    private readonly long index = (long)Key.Of(0).For(campaign.Rule.Name.Text).Bits;

    public void Propose(int day, int block, int worker, Outbox outbox)
    {
        if (campaign.Covered == 0)
            return;
        foreach (ref readonly var source in roster.Daily(block))
        {
            if (campaign.Members[source.Case.Person])
                Propose(source, source.Stream.At(day).At(index), outbox);
        }
    }

    private void Propose(in Spreader source, Key draws, Outbox outbox)
    {
        double highest = reach.On(layer, source.Infectivity);
        foreach (int other in groups.DealtWith(source.Case.Person))
        {
            if (other == source.Case.Person || !campaign.Members[other] || !groups.Together(source.Case.Person, other))
                continue;
            double height = draws.At(other).Exponential / groups.Weight;
            if (height < highest)
                outbox.Post(other, source.Case, (float)height, source.Infectivity, 0, layer);
        }
    }
}
