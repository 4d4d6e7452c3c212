using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Synthesis.Towns;

/// <summary>The shape of a social graph, whatever its size and mean degree.</summary>
/// <param name="Spread">The standard deviation of the degree over its mean.</param>
/// <param name="Clustering">The share of pairs of a person's contacts who meet each other, averaged over people with two or more.</param>
internal sealed record GraphFigures(double Spread, double Clustering)
{
    /// <summary>A hub's clustering is that of so many of its contacts, drawn by lot, which has the same mean.</summary>
    public const int MostContacts = 64;

    private const int MostPeople = 100_000;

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
                (withPairs, clustering) = (withPairs + 1, clustering + ClusteringOf(contacts, contactsOf));
        }

        return new(SpreadOf(count, sum, squares), clustering / Math.Max(1, withPairs));
    }

    /// <summary>Of all of a network's layers together.</summary>
    public static GraphFigures Of(ContactNetwork network) => Of(Sample(network.People, MostPeople), Remember<int[]>(person =>
    {
        var (start, degree) = network.Row(person);
        return [.. network.Targets.Slice(start, degree).ToArray().Distinct().Order()];
    }));

    public static double SpreadOf(double count, double sum, double squares) =>
        sum > 0 ? Math.Sqrt(Math.Max(0, (squares * count / (sum * sum)) - 1)) : 0;

    public static Func<int, T> Remember<T>(Func<int, T> read)
    {
        var known = new Dictionary<int, T>();
        return person => known.TryGetValue(person, out var value) ? value : known[person] = read(person);
    }

    /// <summary>Everyone, or else one person by lot from each of <paramref name="most"/> equal stretches.</summary>
    public static IEnumerable<int> Sample(int people, int most) => people <= most
        ? Enumerable.Range(0, people)
        : Enumerable.Range(0, most).Select(i => (int)((((long)i * people) + Key.Of(i).Below(people)) / most));

    private static double ClusteringOf(int[] contacts, Func<int, int[]> contactsOf)
    {
        var lots = Key.Of(contacts.Length).At(contacts[0]);
        int[] some = contacts.Length <= MostContacts
            ? contacts
            : [.. contacts.OrderBy(other => lots.At(other).Bits).Take(MostContacts).Order()];
        return some.Sum(other => Shared(some, contactsOf(other))) / (some.Length * (some.Length - 1.0));
    }

    private static long Shared(int[] some, int[] others)
    {
        var (few, many) = some.Length < others.Length ? (some, others) : (others, some);
        long shared = 0;
        foreach (int person in few)
            shared += many.AsSpan().BinarySearch(person) >= 0 ? 1 : 0;
        return shared;
    }
}
