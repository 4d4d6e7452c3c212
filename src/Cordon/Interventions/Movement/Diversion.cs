using Cordon.Populations.Timed;
using Cordon.Randomness;

namespace Cordon.Interventions.Movement;

/// <summary>What one intervention does to visits, in one epidemic.</summary>
/// <param name="plan">Which visits, and where to.</param>
/// <param name="campaign">Whose.</param>
/// <param name="layer">The layer of the time spent at a destination other than home.</param>
internal sealed class Diversion(DiversionPlan plan, Campaign campaign, byte layer)
{
    private readonly Dictionary<int, int> roomOf = [];

    // A location that closes on its own does so for all who come, not only for those who count towards its trigger.
    private readonly bool isForAll = plan.Units is not null && campaign.Rule is { Who: null, Compliance: 1 };

    public DiversionPlan Plan => plan;

    public bool IsInForce => campaign.Covered > 0 || (isForAll && campaign.Trigger.UnitsInForce > 0);

    public bool SendsHome => plan.Rule.SendTo is null;

    public bool TakesWholeDayOf(int person) => plan.Rule.IsWholeDay && campaign.Members[person];

    public bool Cancels(int person, Visit visit, Visits visits)
    {
        if ((!isForAll && !campaign.Members[person]) || plan.Rule.IsWholeDay || plan.Cancelled?[visit.Activity] == false)
            return false;

        // Seats are taken from the lowest, so those above a cap hold just the people who would have found the room full.
        var session = visits.Sessions[visit.Session];
        int location = visits.LocationOfRoom[session.Room];
        return plan.Locations?[location] != false && session.Room != plan.Homes.RoomOf(person)
            && visit.Seat >= plan.Rule.Admit.Among(session.Seats)
            && (plan.UnitOfLocation is not { } unitOf || campaign.Trigger.IsInForce(unitOf[location]));
    }

    /// <summary>The room, and the layer if it is not home.</summary>
    public (int Room, byte? Layer) DestinationOf(int person) => SendsHome ? (plan.Homes.RoomOf(person), null) : (roomOf[person], layer);

    /// <summary>Keeps the rooms' lists of guests in step with those covered.</summary>
    public void Update(int day, Key replicate, Dictionary<int, List<int>> guests)
    {
        if (day == 0)
            roomOf.Clear();
        foreach (var flip in SendsHome ? [] : campaign.Flips)
        {
            foreach (int person in flip.Left)
            {
                roomOf.Remove(person, out int room);
                guests[room].RemoveAt(guests[room].BinarySearch(person));
            }

            foreach (int person in flip.Joined)
            {
                int room = roomOf[person] = plan.RoomFor(person, replicate.For(campaign.Rule.Name.Text).At(~person));
                var list = guests.GetValueOrDefault(room) ?? (guests[room] = []);
                int place = list.BinarySearch(person);
                list.Insert(place < 0 ? ~place : place, person);
            }
        }
    }
}
