using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Synthesis.Towns;

/// <summary>The shape of a social graph, whatever its size and mean degree.</summary>
/// <param name="Spread">The standard deviation of the degree over its mean.</param>
/// <param name="Clustering">The share of pairs of a person's contacts who meet each other, averaged over people with two or more.</param>
internal sealed record GraphFigures(double Spread, double Clustering)
{
    /// <summary>The files that it was measured from.</summary>
    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    /// <summary>Of those who have any contact. A pair counts once, however often it is listed.</summary>
    /// <param name="people">Whom to measure.</param>
    /// <param name="contactsOf">A person's distinct contacts, in ascending order.</param>
    public static GraphFigures Of(IEnumerable<int> people, Func<int, int[]> contactsOf)
    {
        double count = 0, sum = 0, squares = 0, withPairs = 0, clustering = 0;
        foreach (int[] contacts in people.Select(contactsOf).Where(contacts => contacts.Length > 0))
        {
            double degree = contacts.Length;
            (count, sum, squares) = (count + 1, sum + degree, squares + (degree * degree));
            if (degree > 1)
                (withPairs, clustering) = (withPairs + 1, clustering + (contacts.Sum(other => Shared(contacts, contactsOf(other))) / (degree * (degree - 1))));
        }

        return new(count > 0 ? Math.Sqrt(Math.Max(0, (squares * count / (sum * sum)) - 1)) : 0, clustering / Math.Max(1, withPairs));
    }

    /// <summary>Of a network's contacts in one layer, or in all.</summary>
    public static GraphFigures Of(ContactNetwork network, int? layer = null, int most = 50_000)
    {
        var known = new Dictionary<int, int[]>();
        return Of(Sample(network.People, most), person => known.TryGetValue(person, out int[]? contacts) ? contacts : known[person] = Read(person));

        int[] Read(int person)
        {
            var (start, degree) = network.Row(person);
            return [.. Enumerable.Range(0, degree).Where(i => (layer ?? network.LayerOf(start + i)) == network.LayerOf(start + i))
                .Select(i => network.Targets[start + i]).Distinct().Order()];
        }
    }

    /// <summary>Everyone, or else one person by lot from each of <paramref name="most"/> equal stretches.</summary>
    public static IEnumerable<int> Sample(int people, int most) => people <= most
        ? Enumerable.Range(0, people)
        : Enumerable.Range(0, most).Select(i => (int)((((long)i * people) + Key.Of(i).Below(people)) / most));

    private static long Shared(int[] some, int[] others)
    {
        var (few, many) = some.Length < others.Length ? (some, others) : (others, some);
        long shared = 0;
        foreach (int person in few)
            shared += many.AsSpan().BinarySearch(person) >= 0 ? 1 : 0;
        return shared;
    }
}
