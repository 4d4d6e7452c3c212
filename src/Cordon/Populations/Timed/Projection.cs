using System.Runtime.InteropServices;
using Cordon.Memory;

namespace Cordon.Populations.Timed;

/// <summary>
/// Turns visits and timed contacts into one weighted network: each pair's weight on an average day of the cycle.
/// Rows are worked out a batch of people at a time, as often as the builder asks, and so are never all held.
/// </summary>
internal sealed class Projection : IContactRows
{
    private const int BatchPeople = 256;

    private readonly Population population;
    private readonly bool directed;
    private readonly string[] layers;
    private readonly byte[] ofNetwork, ofVisits, ofTimed;

    // In the places of the visits' entries, but by session and then by start, with the end and activity at hand.
    private readonly NativeArray<(int Start, int End, int Person, byte Activity)> attendance;

    private Projection(Population population, Place place)
    {
        this.population = population;
        directed = population.Network.Directed || population.TimedContacts?.Directed == true;

        // A table cannot have layers in only some of its rows.
        var all = Layers.Of(population);
        string Named(string layer) => layer == "" && all.Count > 1 ? "unnamed" : layer;
        layers = all is [""] ? [] : [.. all.Select(Named).Distinct().Order(StringComparer.Ordinal)];
        if (layers.Length > ContactNetwork.MostLayers)
            throw place.Error($"There are more than {ContactNetwork.MostLayers} layers and activities together.", "Merge some of them.");

        byte[] Among(IReadOnlyList<string>? names) =>
            [.. Layers.OrUnnamed(names ?? []).Select(name => (byte)Math.Max(0, Array.IndexOf(layers, Named(name))))];
        (ofNetwork, ofVisits, ofTimed) =
            (Among(population.Network.LayerNames), Among(population.Visits?.Activities), Among(population.TimedContacts?.LayerNames));
        attendance = population.Visits is { } visits ? Attendance(visits, population.People) : new(0);
    }

    public int Batches => (int)(((long)population.People + BatchPeople - 1) / BatchPeople);

    /// <summary>The same people with a network alone. A population that has nothing else is returned as it is.</summary>
    public static Population Of(Population population, Place place, int threads, CancellationToken cancel)
    {
        if (!population.IsTimed)
            return population;

        var rows = new Projection(population, place);
        var shape = new NetworkShape(population.People, rows.directed, Weighted: true, rows.layers);
        double ends = population.Visits is { } visits ? PairsAtFullest(visits) : 0;
        if (NetworkBuilder.BytesFor(shape, ends) > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2)
        {
            throw place.Error(
                $"These visits make about {ends / 2:N0} contacts or more, which is too many for the memory here.",
                "Split large locations with population.room_size (--room-size).");
        }

        var network = NetworkBuilder.Build(rows, shape, threads, cancel).Network;
        return new(
            network,
            new(population.Ids),
            [.. population.AttributeNames.Select(name => (name, new Lazy<Column>(population.Attribute(name)!)))])
        {
            WeightsAreMinutes = true,
            Notes = [.. population.Notes, "Took the visits or timed contacts as a network, with each pair's weight on an average day."],
            Inputs = population.Inputs,
        };
    }

    public void Read(int batch, Buffer<ContactRow> rows)
    {
        var (network, weights) = (population.Network, new Dictionary<(int Target, byte Layer), double>());
        for (int person = batch * BatchPeople; person < Math.Min(population.People, (batch + 1L) * BatchPeople); person++)
        {
            var (start, degree) = network.Row(person);
            for (long contact = start; contact < start + degree; contact++)
            {
                if (directed || person < network.Targets[contact])
                    rows.Add(new(person, network.Targets[contact], network.WeightOf(contact), ofNetwork[network.LayerOf(contact)]));
            }

            weights.Clear();
            if (population.Visits is { } visits)
                AddVisits(visits, person, weights);
            foreach (var contact in population.TimedContacts is null ? [] : population.TimedContacts.Of(person))
            {
                Add(
                    weights,
                    person,
                    (contact.Target, ofTimed[contact.Layer]),
                    (double)contact.Weight / population.TimedContacts!.Cycle.Days);
            }

            foreach (var ((target, layer), weight) in weights)
                rows.Add(new(person, target, (float)Math.Min(weight, float.MaxValue), layer));
        }
    }

    /// <summary>Those who are in a room at its fullest all meet. This counts them from both ends, on the busiest day.</summary>
    private static double PairsAtFullest(Visits visits) => Enumerable.Range(0, visits.Cycle.Days).Max(day =>
        Enumerable.Range(visits.FirstSessionOn[day], visits.FirstSessionOn[day + 1] - visits.FirstSessionOn[day])
            .Sum(session => visits.Sessions[session].Seats * (visits.Sessions[session].Seats - 1.0)));

    private static NativeArray<(int, int, int, byte)> Attendance(Visits visits, int people)
    {
        var (all, filled) = (new NativeArray<(int, int, int, byte)>(visits.Entries.Length), new int[visits.Sessions.Length - 1]);
        for (int person = 0; person < people; person++)
        {
            foreach (var visit in visits.Of(person))
                all[visits.Sessions[visit.Session].First + filled[visit.Session]++] = (visit.Start, visit.End, person, visit.Activity);
        }

        for (int session = 0; session < filled.Length; session++)
            all.Slice(visits.Sessions[session].First, filled[session]).Sort();
        return all;
    }

    private void AddVisits(Visits visits, int person, Dictionary<(int, byte), double> weights)
    {
        foreach (var visit in visits.Of(person))
        {
            foreach (var other in attendance.Slice(visits.Sessions[visit.Session].First, visits.At(visit.Session).Length))
            {
                if (other.Start >= visit.End)
                    break;
                int seconds = Math.Min(visit.End, other.End) - Math.Max(visit.Start, other.Start);
                if (seconds > 0 && other.Person != person)
                {
                    Add(
                        weights,
                        person,
                        (other.Person, ofVisits[Math.Min(visit.Activity, other.Activity)]),
                        seconds / (60.0 * visits.Cycle.Days));
                }
            }
        }
    }

    private void Add(Dictionary<(int, byte), double> weights, int person, (int Target, byte Layer) contact, double weight)
    {
        if (directed || person < contact.Target)
            CollectionsMarshal.GetValueRefOrAddDefault(weights, contact, out _) += weight;
    }
}
