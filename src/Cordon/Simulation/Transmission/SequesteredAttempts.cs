using System.Text;
using Cordon.Interventions;
using Cordon.Populations.Timed;
using Cordon.Simulation.Timed;

namespace Cordon.Simulation.Transmission;

/// <summary>The contacts within one intervention's closed groups, which are few enough to draw one by one.</summary>
internal sealed class SequesteredAttempts(Model model, Roster roster, Encounters[] encounters, Campaign campaign) : IAttemptSource
{
    private readonly ClosedGroups groups = campaign.ClosedGroups!;
    private readonly Via via = new(0, (byte)campaign.Rule.Name.IndexIn(model.Layers, "layer"));
    private readonly byte[] purpose = Encoding.UTF8.GetBytes("sequestered by " + campaign.Rule.Name.Text);

    public void Propose(int day, int block, int worker, Outbox outbox)
    {
        foreach (ref readonly var source in campaign.Covered > 0 ? roster.Daily(block) : [])
        {
            int person = source.Case.Person;
            foreach (int other in campaign.Members[person] ? groups.DealtWith(person) : [])
            {
                if (other != person && campaign.Members[other] && groups.Together(person, other))
                {
                    encounters[worker].Draw(
                        source, source.DrawsOn(day, purpose).At(other), new(other, 0, Cycle.SecondsInDay, groups.Weight, via), 0, outbox);
                }
            }
        }
    }
}
