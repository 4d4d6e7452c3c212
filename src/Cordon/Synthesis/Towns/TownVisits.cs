using Cordon.Memory;
using Cordon.Populations;
using Cordon.Populations.Timed;
using Cordon.Randomness;

namespace Cordon.Synthesis.Towns;

/// <summary>
/// A town's week. A class, team or circle goes out together; each shopper picks a shop and a time anew every day; and
/// whoever is nowhere else is at home.
/// </summary>
internal sealed class TownVisits
{
    private const int MinutesInDay = 1440, Saturday = 5;
    private const double UsualShop = 0.5;

    private readonly Town town;
    private readonly Key key;
    private readonly Activity[] activities;

    // A room's number is the person's own number in RoomOf, plus the setting's offset. Homes come first.
    private readonly List<(Setting Setting, NativeArray<int> RoomOf, int Offset)> settings = [];

    private TownVisits(Town town)
    {
        (this.town, key) = (town, town.Key.For("visits"));
        activities = [.. Enum.GetValues<Activity>().Where(activity => !town.Recipe.InNetwork(activity))];
        int rooms = town.Households;
        foreach (var venues in town.Venues)
        {
            settings.Add((venues.Setting, venues.Number(rooms: true, out int count), rooms - 1));
            rooms += town.Recipe.InNetwork(venues.Setting.Activity) ? 0 : count;
        }
    }

    public static Visits Build(Town town, int threads, CancellationToken cancel)
    {
        // The week is drawn twice, to count and then to fill, so that it is never held twice.
        var week = new TownVisits(town);
        var starts = new long[town.Postcodes.Count + 1];
        week.Draw((postcode, batch) => starts[postcode + 1] = batch.Count, threads, cancel);
        for (int postcode = 0; postcode < town.Postcodes.Count; postcode++)
            starts[postcode + 1] += starts[postcode];
        using var rows = new NativeArray<VisitRow>(starts[^1]);
        week.Draw((postcode, batch) => batch.Items.CopyTo(rows.Slice(starts[postcode], batch.Count)), threads, cancel);

        var (locations, locationOfRoom) = TownColumns.OfLocations(town);
        return VisitsBuilder.Build(rows, town.People.Length, new(
            Cycle.Week, rows.Length, Array.ConvertAll(week.activities, Town.NameOf), locations, locationOfRoom, town.Recipe.Place));
    }

    private void Draw(Action<int, Buffer<VisitRow>> use, int threads, CancellationToken cancel) =>
        Jobs.Run(town.Postcodes.Count, threads, () =>
    {
        var (rows, trips) = (new Buffer<VisitRow>(), new Buffer<Trip>());
        return postcode =>
        {
            rows.Clear();
            for (var (person, end) = town.Postcodes.People(postcode); person < end; person++)
            {
                for (int day = 0; day < Cycle.Week.Days; day++)
                {
                    Plan(person, postcode, day, trips);
                    Follow(person, day, trips.Items, rows);
                }
            }

            use(postcode, rows);
        };
    }, cancel);

    private void Plan(int person, int postcode, int day, Buffer<Trip> trips)
    {
        trips.Clear();
        foreach (var (setting, roomOf, offset) in settings)
        {
            bool byChance = setting.Activity == Activity.Community;
            var outing = day < Saturday ? setting.Weekdays : setting.Weekends;
            var own = key.At((int)setting.Activity).At(byChance ? person : roomOf[person]).At(day);
            if (roomOf[person] == 0 || !own.Happens(outing.Chance))
                continue;

            var (first, end) = town.Postcodes.People(postcode);
            int like = byChance && !own.At(0).Happens(UsualShop) ? first + own.At(1).Below(end - first) : person;
            int start = outing.From + own.At(2).Below(outing.To - outing.From - outing.Minutes + 1);
            trips.Add(new(start, outing.Minutes, setting.Activity, roomOf[like] + offset));
        }

        trips.Items.Sort((a, b) => a.Start != b.Start ? a.Start - b.Start : b.Activity - a.Activity);
    }

    /// <summary>A trip that would overlap the one before it waits for its end.</summary>
    private void Follow(int person, int day, ReadOnlySpan<Trip> trips, Buffer<VisitRow> rows)
    {
        int now = 0;
        foreach (var trip in trips)
        {
            Stay(Activity.Home, town.HouseholdOf[person], trip.Start);
            Stay(trip.Activity, trip.Room, Math.Min(MinutesInDay, now + trip.Minutes));
        }

        Stay(Activity.Home, town.HouseholdOf[person], MinutesInDay);

        void Stay(Activity activity, int room, int until)
        {
            if (until > now && Array.IndexOf(activities, activity) is >= 0 and var code)
                rows.Add(new(person, room, (ushort)day, (byte)code, now * 60, until * 60));
            now = Math.Max(now, until);
        }
    }

    private readonly record struct Trip(int Start, int Minutes, Activity Activity, int Room);
}
