using Cordon.Memory;

namespace Cordon.Populations.Storage;

/// <summary>People's ids and attributes in a population file. Each is read and checked when it is first used.</summary>
internal static class PeopleSections
{
    private const string Ids = "ids";
    private const string FirstId = "ids.first";
    private const string Names = "attributes";

    public static void Add(SectionWriter file, Population population)
    {
        if (population.Ids.IsRange)
            file.AddNumber(FirstId, population.Ids.First);
        else
            file.AddLabels(Ids, population.Ids);

        file.AddLabels(Names, Labels.Of(population.AttributeNames));
        foreach (var (index, name) in population.AttributeNames.Index())
        {
            var column = population.Attribute(name)!;
            file.AddLabels(Part(index, "values"), column.Values);
            file.Add(Part(index, "numbers"), column.Numbers);
            file.Add(Part(index, "codes"), column.Codes);
        }
    }

    public static Lazy<Labels> ReadIds(SectionReader file, int people) => new(() =>
    {
        var ids = file.Has(FirstId) ? new Labels(file.ReadNumber(FirstId), people) : file.ReadLabels(Ids);
        file.Require(ids.Count == people && ids.First <= long.MaxValue - people, Ids);
        return ids;
    });

    public static List<(string Name, Lazy<Column> Column)> ReadAttributes(SectionReader file, int people)
    {
        List<string> names = [.. file.ReadLabels(Names).All()];
        file.Require(names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Count, Names);
        return [.. names.Select((name, index) => (name, new Lazy<Column>(() => ReadColumn(file, index, people))))];
    }

    private static Column ReadColumn(SectionReader file, int index, int people)
    {
        var values = file.ReadLabels(Part(index, "values"));
        var numbers = file.Read<double>(Part(index, "numbers"));
        var codes = file.Read<int>(Part(index, "codes"));
        file.Require(numbers.IsEmpty || numbers.Length == values.Count, Part(index, "numbers"));
        file.Require(codes.Length == people && AllBelow(codes, values.Count), Part(index, "codes"));
        return new Column(values, numbers, codes);
    }

    private static bool AllBelow(NativeArray<int> codes, int count) =>
        count == 0 ? codes.IsEmpty : !codes.AsSpan().ContainsAnyExceptInRange(0, count - 1);

    private static string Part(int index, string part) => $"attribute.{index}.{part}";
}
