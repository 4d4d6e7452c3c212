using Cordon.Populations;
using Cordon.Simulation.Recording;

namespace Cordon.Results;

/// <summary>Where infections on visits happened, over the replicates.</summary>
internal sealed class LocationTally(Population locations, int replicates)
{
    private const int Listed = 15;

    private readonly long[] infections = new long[locations.People];

    public void Add(History history)
    {
        foreach (int location in history.Locations.Items)
            infections[location]++;
    }

    public LocationSummary Summary()
    {
        var kinds = locations.Attribute("kind");
        var hit = Enumerable.Range(0, locations.People);
        return new(
            [.. hit.Where(at => infections[at] > 0).OrderByDescending(at => infections[at]).Take(Listed)
                .Select(at => Of(locations.Ids[at], [at]))],
            [.. hit.GroupBy(at => kinds?.TextOf(at) ?? "").Select(kind => Of(kind.Key, [.. kind]))
                .OrderByDescending(kind => kind.Infections).Take(Listed)]);

        LocationCount Of(string name, int[] some) =>
            new(name, kinds?.TextOf(some[0]) ?? "", some.Length, (double)some.Sum(at => infections[at]) / replicates);
    }
}

/// <summary>The locations, and the kinds of location, with most infections.</summary>
internal sealed record LocationSummary(IReadOnlyList<LocationCount> Busiest, IReadOnlyList<LocationCount> ByKind);

/// <summary>The mean infections of a replicate at some locations.</summary>
internal sealed record LocationCount(string Name, string Kind, int Locations, double Infections);
