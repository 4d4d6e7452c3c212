using Cordon.Populations;

namespace Cordon.Synthesis.Towns;

/// <summary>
/// The structure of any population: its ages, its households and the shape of its contacts. A contact is another person
/// who is met at all, in the network or at any time of a cycle. In a large population, contacts are those of a sample.
/// </summary>
internal sealed record Portrait(int SampledPeople, int SampledForClustering)
{
    public const int BandYears = 5, Bands = 16, LargestHousehold = 8;

    private const int MostLayers = 12, MostSexes = 4, FewestSampled = 10, MostForClustering = 10_000;

    // In contacts read. They keep the work to a second or so, whatever the population's size.
    private const double DegreeBudget = 2e6, ClusteringBudget = 5e6;

    /// <summary>People in each five years of age from 0, by the attribute <c>sex</c> or else as "all". Null without ages.</summary>
    public required Dictionary<string, int[]>? AgePyramid { get; init; }

    /// <summary>Households of 1, 2, ... people. The eighth counts all larger ones. Null without households.</summary>
    public required int[]? HouseholdSizes { get; init; }

    /// <summary>Sampled people by their number of contacts.</summary>
    public required SortedDictionary<int, int> Degrees { get; init; }

    public required Mixing All { get; init; }

    /// <summary>Empty with one layer, or with very many.</summary>
    public required Dictionary<string, Mixing> Layers { get; init; }

    public static Portrait Of(Population population, CancellationToken cancel)
    {
        var (day, names, years) = (new AverageDay(population), Populations.Layers.Of(population), YearsOf(population));
        double size = 1 + GraphFigures.Sample(population.People, 1000).Select(day.SizeOf).DefaultIfEmpty().Average();
        int[] Sample(double people) => [.. GraphFigures.Sample(population.People, (int)Math.Max(FewestSampled, people))];
        int[] many = Sample(DegreeBudget / size), few = population.People * size <= DegreeBudget / 4
            ? many
            : Sample(Math.Min(MostForClustering, ClusteringBudget / size / Math.Min(size, GraphFigures.MostContacts)));

        // Each contact as the other person and then the layer, in order.
        long[] Read(int person)
        {
            cancel.ThrowIfCancellationRequested();
            long[] contacts =
                [.. day.Listed(person).Concat(day.InRooms(person)).Select(contact => ((long)contact.Other << 8) | contact.OwnLayer)];
            Array.Sort(contacts);
            return contacts;
        }

        var read = GraphFigures.Remember(Read);
        var degrees = new SortedDictionary<int, int>();
        Mixing MixingOf(int? layer)
        {
            var contactsOf = GraphFigures.Remember(person => Others(read(person), layer));
            var (met, ofBand) = (new double[Bands, Bands], new int[Bands]);
            double count = 0, sum = 0, squares = 0;
            foreach (int person in many)
            {
                int[] others = contactsOf(person);
                (count, sum, squares) =
                    (count + Math.Sign(others.Length), sum + others.Length, squares + ((double)others.Length * others.Length));
                if (layer is null)
                    degrees[others.Length] = degrees.GetValueOrDefault(others.Length) + 1;
                if (years?.Invoke(person) is not (>= 0 and var age))
                    continue;

                ofBand[Band(age)]++;
                foreach (int other in others)
                {
                    if (years(other) is >= 0 and var theirs)
                        met[Band(age), Band(theirs)]++;
                }
            }

            var bands = Enumerable.Range(0, Bands);
            return new(
                count / Math.Max(1, many.Length), sum / Math.Max(1, count), GraphFigures.SpreadOf(count, sum, squares),
                GraphFigures.Of(few, contactsOf).Clustering,
                years is null
                    ? null
                    : [.. bands.Select(own => bands.Select(other => Math.Round(met[own, other] / Math.Max(1, ofBand[own]), 4)).ToArray())]);
        }

        return new(many.Length, few.Length)
        {
            AgePyramid = years is null ? null : Pyramid(population, years),
            HouseholdSizes = population.Attribute("household") is { } households ? Sizes(households) : null,
            All = MixingOf(null),
            Layers = names.Count is > 1 and <= MostLayers
                ? names.Index().ToDictionary(layer => layer.Item, layer => MixingOf(layer.Index))
                : [],
            Degrees = degrees,
        };
    }

    private static int Band(int years) => Math.Min(Bands - 1, years / BandYears);

    private static int[] Others(long[] contacts, int? layer)
    {
        var others = new List<int>(contacts.Length);
        foreach (long contact in contacts)
        {
            if ((layer is null || layer == (byte)contact) && (others.Count == 0 || others[^1] != contact >> 8))
                others.Add((int)(contact >> 8));
        }

        return [.. others];
    }

    /// <summary>A person's age in whole years, or -1 if it is missing or cannot be an age.</summary>
    private static Func<int, int>? YearsOf(Population population)
    {
        if (population.Attribute("age") is not { IsNumeric: true } ages)
            return null;
        int[] years = Array.ConvertAll(ages.Numbers.AsSpan().ToArray(), age => age is >= 0 and < TownRecipe.Ages ? (int)age : -1);
        return years.Max() < 0 ? null : person => years[ages.Codes[person]];
    }

    private static Dictionary<string, int[]> Pyramid(Population population, Func<int, int> years)
    {
        var sexes = (population.Attribute("sex") ?? population.Attribute("gender")) is { Values.Count: <= MostSexes } column
            ? column
            : null;
        string[] names = [.. sexes?.Values.All() ?? ["all"]];
        var (counts, bands) = (Array.ConvertAll(names, _ => new int[(TownRecipe.Ages / BandYears) + 1]), 0);
        for (int person = 0; person < population.People; person++)
        {
            if (years(person) is >= 0 and var age)
            {
                counts[sexes?.Codes[person] ?? 0][age / BandYears]++;
                bands = Math.Max(bands, (age / BandYears) + 1);
            }
        }

        return names.Zip(counts.Select(own => own[..bands])).ToDictionary();
    }

    private static int[]? Sizes(Column households)
    {
        var (members, sizes) = (new int[households.Values.Count], new int[LargestHousehold]);
        foreach (int code in households.Codes.AsSpan())
            members[code]++;
        int missing = households.Values.Find([""])[0];
        foreach (int size in members.Where((size, code) => size > 0 && code != missing))
            sizes[Math.Min(size, LargestHousehold) - 1]++;
        return Array.FindLastIndex(sizes, count => count > 0) is >= 0 and var last ? sizes[..(last + 1)] : null;
    }
}

/// <summary>The contacts of one layer, or of all.</summary>
/// <param name="ShareWithContacts">The other figures, but for the matrix, are of these people.</param>
/// <param name="MeanDegree">Their distinct contacts.</param>
/// <param name="DegreeSpread">The standard deviation over the mean.</param>
/// <param name="Clustering">As in <see cref="GraphFigures"/>.</param>
/// <param name="ContactMatrix">A person's mean contacts, by their own band of age and then the other's. The last band is from 75
/// up.</param>
internal sealed record Mixing(
    double ShareWithContacts, double MeanDegree, double DegreeSpread, double Clustering, double[][]? ContactMatrix);
