using Cordon.Populations;
using Cordon.Scenarios.Yaml;

namespace Cordon.Scenarios;

/// <summary>Reads a setting that is the same for all, or goes by an attribute, or stands in a column.</summary>
internal static class VaryingReader
{
    /// <param name="node">The setting.</param>
    /// <param name="read">Reads one value.</param>
    /// <param name="fromColumn">Makes the setting of a column; null if it cannot come from one.</param>
    public static Varying<T> Read<T>(Node node, Func<Node, T> read, Func<Name, Varying<T>>? fromColumn = null)
    {
        if (node is Mapping byColumn && byColumn["column"] is { } column && fromColumn is not null)
        {
            byColumn.Allow("column");
            return fromColumn(column.AsName());
        }

        if (node is not Mapping mapping || mapping["by"] is not { } by)
            return new Same<T>(read(node));

        var (kind, written) = mapping.Allow("by", "from", "values", "otherwise").OneOf("from", "values");
        var cases = written.AsMapping().Entries.ToList();
        Classes classes = new Categories(by.AsName(), cases.ConvertAll(entry => entry.Key));
        if (kind == "from")
        {
            cases = [.. cases.OrderBy(entry => Bound(entry.Key.AsScalar()))];
            classes = Bands(by.AsName(), cases.Select(entry => entry.Key.AsScalar()));
        }

        var values = cases.Select(entry => entry.Value).Append(mapping["otherwise"]).OfType<Node>();
        return new ByClass<T>(classes, [.. values.Select(read)]);
    }

    public static Bands Bands(Name attribute, IEnumerable<Node> lowerBounds)
    {
        var from = new List<double>();
        foreach (var node in lowerBounds)
            from.Add(from.Count == 0 || Bound(node) > from[^1] ? Bound(node) : throw node.Refuse("each lower bound once, in rising order"));
        return new(attribute, from);
    }

    private static double Bound(Node node) => node.AsNumber(double.MinValue, double.MaxValue, "the number at which a band starts");
}
