using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Synthesis.Towns;

/// <summary>One school, workplace, shop or club. Its members are dealt evenly to its rooms, in order.</summary>
/// <param name="Members">People's indexes.</param>
/// <param name="Rooms">Its classes, teams or circles.</param>
/// <param name="IsHospital">Whether its members are health workers.</param>
internal readonly record struct Venue(ArraySegment<int> Members, int Rooms, bool IsHospital = false)
{
    public int RoomAt(int position) => (int)((((position + 1L) * Rooms) - 1) / Members.Count);

    public int StartOf(int room) => (int)((long)room * Members.Count / Rooms);
}

/// <summary>
/// All the places of one setting. Each person picks a postcode to go to, and those who come to a postcode are cut into
/// places whose sizes follow the setting's law.
/// </summary>
internal sealed class Venues
{
    private const int FriendsYears = 9;
    private const double AnyAgeFriends = 0.25;

    private readonly Town town;
    private readonly Key key;
    private readonly Venue[][] byPostcode;

    /// <summary>Schools must be made before workplaces, since they take their teachers from the workers.</summary>
    public Venues(Town town, Setting setting, int threads, CancellationToken cancel)
    {
        (this.town, Setting, key) = (town, setting, town.Key.For(setting.Activity.ToString()));
        var comers = Gather(threads, cancel);
        byPostcode = new Venue[comers.Length][];
        Jobs.Run(comers.Length, threads, () => postcode => byPostcode[postcode] = Cut(postcode, comers[postcode]), cancel);
    }

    public Setting Setting { get; }

    public IEnumerable<Venue> All => byPostcode.SelectMany(venues => venues);

    public Venue[] In(int postcode) => byPostcode[postcode];

    /// <summary>Each person's room or place, numbered through the town from 1, or 0 for those who have none.</summary>
    public Memory.NativeArray<int> Number(bool rooms, out int count)
    {
        var numbers = new Memory.NativeArray<int>(town.People.Length);
        count = 0;
        foreach (var venue in All)
        {
            for (int room = 0; room < venue.Rooms; room++)
            {
                count += rooms || room == 0 ? 1 : 0;
                foreach (int person in venue.Members.AsSpan(venue.StartOf(room)..venue.StartOf(room + 1)))
                    numbers[person] = count;
            }
        }

        return numbers;
    }

    private int[][] Gather(int threads, CancellationToken cancel)
    {
        var (postcodes, choices) = (town.Postcodes, key.For("postcodes"));
        using var goesTo = new Memory.NativeArray<int>(town.People.Length);
        Jobs.Run(postcodes.Count, threads, () => home =>
        {
            for (var (person, end) = postcodes.People(home); person < end; person++)
            {
                var own = choices.At(person);
                goesTo[person] = !town.TakesPart(person, Setting.Activity) ? -1
                    : own.Happens(Setting.Local) ? home
                    : postcodes.Near(home, own);
            }
        }, cancel);

        var counts = new int[postcodes.Count + 1];
        foreach (int postcode in goesTo.AsSpan())
            counts[postcode + 1]++;
        int[][] comers = [.. counts.Skip(1).Select(count => new int[count])];
        for (int person = 0; person < goesTo.Length; person++)
        {
            if (goesTo[person] is >= 0 and var postcode)
                comers[postcode][--counts[postcode + 1]] = person;
        }

        return comers;
    }

    private Venue[] Cut(int postcode, int[] comers)
    {
        var (lots, sizes) = (key.For("lots"), key.For("sizes").At(postcode));
        Sort(comers, person => (Stream(person) << 24) | lots.At(person).Below(1 << 24));
        var teachers = new Queue<int>(Setting.Activity == Activity.School ? Teachers(postcode) : []);
        var venues = new List<Venue>();
        for (int first = 0, end = 0, size; first < comers.Length; first += size)
        {
            while (end < comers.Length && Stream(comers[end]) == Stream(comers[first]))
                end++;

            // Too few to make a place of their own join the last one.
            size = Math.Max(1, Setting.Size.Draw(sizes.At(first)));
            size = end - first - size < Setting.Size.Min ? end - first : size;
            var venue = new Venue(
                new(comers, first, size), ((size - 1) / Setting.Room) + 1, Setting.Activity == Activity.Work && Stream(comers[first]) == 1);
            if (Setting.Activity is Activity.School or Activity.Leisure)
                Sort(venue.Members, person => (Peers(person, lots.At(person)) << 20) | lots.At(person).At(0).Below(1 << 20));
            venues.Add(Setting.Activity == Activity.School ? Staff(venue, teachers) : venue);
        }

        return [.. venues];
    }

    /// <summary>People of different streams never share a place.</summary>
    private int Stream(int person) => Setting.Activity switch
    {
        Activity.School => town.StageAt[town.People[person].Age],
        Activity.Work => town.People[person].Occupation == Occupation.Health ? 1 : 0,
        _ => 0,
    };

    /// <summary>The age of those whom a person shares a room with: their own at school, and roughly so at leisure.</summary>
    private int Peers(int person, Key own) => Setting.Activity == Activity.School ? town.People[person].Age
        : own.At(1).Happens(AnyAgeFriends) ? town.Recipe.Age.Draw(own.At(2)) + FriendsYears
        : town.People[person].Age + own.At(2).Below(FriendsYears + 1) + own.At(3).Below(FriendsYears + 1);

    private int[] Teachers(int postcode)
    {
        var (first, end) = town.Postcodes.People(postcode);
        int[] workers = [.. Enumerable.Range(first, end - first).Where(person => town.People[person].Occupation == Occupation.Worker)];
        var lots = key.For("teachers");
        Sort(workers, person => lots.At(person).Below(int.MaxValue));
        return workers;
    }

    /// <summary>Adds a teacher to each class, if the postcode has enough workers left.</summary>
    private Venue Staff(Venue school, Queue<int> teachers)
    {
        if (teachers.Count < school.Rooms)
            return school;

        var members = new List<int>(school.Members.Count + school.Rooms);
        for (int room = 0; room < school.Rooms; room++)
        {
            members.AddRange(school.Members.AsSpan(school.StartOf(room)..school.StartOf(room + 1)));
            members.Add(teachers.Dequeue());
            town.Teaches[members[^1]] = true;
        }

        return school with { Members = members.ToArray() };
    }

    private static void Sort(Span<int> people, Func<int, int> rank)
    {
        var order = new long[people.Length];
        for (int i = 0; i < order.Length; i++)
            order[i] = ((long)rank(people[i]) << 32) | (uint)people[i];
        Array.Sort(order);
        for (int i = 0; i < order.Length; i++)
            people[i] = (int)order[i];
    }
}
