using System.Globalization;
using Cordon.Populations;

namespace Cordon.Tests.Populations;

/// <summary>Populations with every part that a file can hold, made by arithmetic alone.</summary>
internal static class SamplePopulation
{
    /// <summary>Person 0 meets everyone, and the others a few people each. A unit of 0 gives no weights.</summary>
    public static Population Make(int people, bool directed = false, float unit = 1, int layers = 3, bool named = true)
    {
        var rows = Enumerable.Range(1, people - 1)
            .SelectMany(person => new[] { 0, person * 7 % people }.Select(target => (person, target)))
            .Where(pair => pair.person != pair.target)
            .Select((pair, i) => new ContactRow(pair.target, pair.person, unit * (i % 50), (byte)(i % Math.Max(1, layers))));
        var shape = new NetworkShape(people, directed, unit > 0, new[] { "home", "work", "école" }[..layers]);
        var (network, _) = NetworkBuilder.Build(new ListedRows(rows), shape, 1, CancellationToken.None);
        var ids = named ? Labels.Of([.. Enumerable.Range(0, people).Select(i => $"ñ{i:D3}")]) : new Labels(1001, people);
        var age = Column(people, person => person % 9 == 0 ? "" : $"{person % 4}.5");
        var job = Column(people, person => person % 3 == 0 ? "nurse, \"night\"" : "007");
        return new Population(network, new(ids), [("age", new(age)), ("métier", new(job))])
        {
            Notes = ["2 self-loops were dropped.", "The separator is ‘;’."],
        };
    }

    /// <summary>All that a user of the population can see, read the way the engine reads it.</summary>
    public static string Describe(Population population)
    {
        var network = population.Network;
        var rows = ListedRows.Of(network).Select(row => $"{row.Source}>{row.Target}:{row.Weight}:{row.Layer}");
        var columns = population.AttributeNames.Select(population.Attribute).Select(column => Join(
            Enumerable.Range(0, population.People).Select(person => column!.TextOf(person)
                + (column.IsNumeric ? column.Numbers[column.Codes[person]].ToString(CultureInfo.InvariantCulture) : ""))));
        return string.Join('\n', [
            $"{population.People} {population.Contacts} {network.Directed} {network.Weighted} {network.RealWeights.IsEmpty}",
            Join(rows), Join(network.LayerNames), Join(population.Ids.All()), Join(population.Notes),
            Join(network.RowWeights.AsSpan().ToArray()), Join(network.Milestones.AsSpan().ToArray()),
            Join(population.AttributeNames), Join(columns)]);
    }

    private static string Join<T>(IEnumerable<T> items) => string.Join('|', items);

    private static Column Column(int people, Func<int, string> valueOf)
    {
        var builder = new ColumnBuilder();
        for (int person = 0; person < people; person++)
            builder.Add(valueOf(person));
        return builder.Build();
    }
}
