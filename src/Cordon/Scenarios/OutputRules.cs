using Cordon.Populations;
using Cordon.Results;
using Cordon.Scenarios.Yaml;
using Cordon.Simulation;

namespace Cordon.Scenarios;

/// <summary>The <c>output</c> list: further tables, and attributes to count by, with bands or value by value.</summary>
internal sealed record OutputRules(IReadOnlySet<ExtraTable> Tables, IReadOnlyList<(Name Attribute, Bands? Bands)> By)
{
    private const long MostCellsPerReplicate = 50_000_000;
    private const int MostGroups = 10_000;

    /// <summary>Whether a replicate's history has a line for every case.</summary>
    public bool HasLongLists => Tables.Overlaps([ExtraTable.Infections, ExtraTable.Sources, ExtraTable.Transitions]);

    public static OutputRules Read(Node? node)
    {
        var (tables, by) = (new HashSet<ExtraTable>(), new List<(Name Attribute, Bands? Bands)>());
        foreach (var item in node.AsList())
        {
            if (item is not Mapping grouped)
            {
                tables.Add(item.AsChoice<ExtraTable>());
                continue;
            }

            var attribute = grouped.Allow("by", "from").Need("by", "age").AsName();
            if (by.Exists(other => ResultFiles.DailyBy(other.Attribute.Text) == ResultFiles.DailyBy(attribute.Text)))
                throw attribute.Place.Error($"{ResultFiles.DailyBy(attribute.Text)} would be written twice.", "Count by each attribute once.");
            by.Add((attribute, grouped["from"] is { } from ? VaryingReader.Bands(attribute, from.AsList()) : null));
        }

        return new(tables, by);
    }

    public Wanted Bind(Population population, int days, int states) => new(
        Tables.Contains(ExtraTable.Infections),
        Tables.Contains(ExtraTable.Sources),
        Tables.Contains(ExtraTable.Transitions),
        [.. By.Select(by => Group(population, by.Attribute, by.Bands, (long)days * states))]);

    private static Grouping Group(Population population, Name attribute, Bands? bands, long cellsPerGroup)
    {
        var column = population.Attribute(attribute);
        int[] groupOfCode = bands?.OfCodes(population) ?? [.. Enumerable.Range(0, column.Values.Count)];
        int count = Math.Max(bands?.From.Count ?? 0, groupOfCode.Max() + 1);
        if (count > MostGroups || count * cellsPerGroup > MostCellsPerReplicate)
        {
            throw attribute.Place.Error(
                $"{Wording.Count(count, "group")} are too many to count day by day.", "Put numbers in bands, as in { by: age, from: [0, 18, 65] }.");
        }

        var groupOf = new ByPerson<int>(column, code => groupOfCode[code]);
        var sizes = new int[count];
        foreach (int code in column.Codes.AsSpan())
            sizes[groupOfCode[code]]++;
        return new(attribute.Text, [.. (bands?.Names.Append("") ?? column.Values.All()).Take(count)], groupOf, sizes);
    }
}
