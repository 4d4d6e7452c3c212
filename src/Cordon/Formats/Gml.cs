using System.Text;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Tables;

namespace Cordon.Formats;

/// <summary>Reads GML: one graph of nodes with attributes, and edges with any weight and layer.</summary>
internal sealed class Gml(NetworkFile network)
{
    // Every node has a cell for every key that any node has, so a small file could otherwise fill the memory.
    private const int MostAttributes = 255;

    private readonly LineReader lines = network.Text.Lines;
    private readonly GmlEntries entries = new(network.Text.Lines);
    private readonly NumberReader numbers = new(network.Text, commaIsUsual: false);
    private readonly OrderedDictionary<string, AttributeRows> attributes = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> ignored = new(StringComparer.Ordinal);

    // An edge may come before its nodes, and who they are depends on all the labels. So both wait for the end.
    private readonly LabelSet ids = new();
    private readonly LabelSet labels = new();
    private readonly LabelSet layers = new();
    private readonly Buffer<(int Id, int Label, long Line)> nodes = new();
    private readonly Buffer<(int Source, int Target, float Weight, int Layer, long Line)> edges = new();
    private long unweighted;

    public static void Read(NetworkFile network) => new Gml(network).ReadAll();

    private void ReadAll()
    {
        bool found = false;
        while (entries.Next())
        {
            if (!entries.IsList || !entries.KeyIs("graph"))
            {
                entries.Skip();
                continue;
            }

            if (found)
                throw lines.Place.Error("This is a second graph.", "Keep one in the file.");
            found = true;
            ReadGraph();
        }

        if (!found)
        {
            throw network.Text.Place.Error(
                "There is no 'graph [' in this file.",
                "If it is an edge table and not GML, end its name in .txt or .csv.");
        }

        numbers.Finish();
        network.NoteUnweighted(unweighted);
        if (ignored.Count > 0)
            network.Text.Note($"Ignored the edges' {Wording.List(ignored)}.");
        AddAll();
    }

    private void ReadGraph()
    {
        while (entries.Next())
        {
            if (entries.IsList && entries.KeyIs("node"))
            {
                ReadNode();
            }
            else if (entries.IsList && entries.KeyIs("edge"))
            {
                ReadEdge();
            }
            else if (entries.KeyIs("directed"))
            {
                network.SaysDirected = entries.Value is [(byte)'0' or (byte)'1']
                    ? entries.Value[0] == '1'
                    : throw lines.Place.Error("The key 'directed' is neither 0 nor 1.", "Write one of them.");
            }
            else
            {
                entries.Skip();
            }
        }
    }

    private void ReadNode()
    {
        var (place, id, label) = (lines.Place, -1, -1);
        while (entries.NextValue())
        {
            if (entries.KeyIs("id"))
            {
                id = Once(id, ids);
                continue;
            }

            if (entries.KeyIs("label") && entries.Value.Length is > 0 and <= Limits.IdBytes)
                label = labels.Add(entries.Value);
            if (!attributes.TryGetValue(entries.Key, out var attribute))
                attributes[entries.Key] = attribute = new AttributeRows(entries.Key, network.Text);
            if (attributes.Count > MostAttributes)
            {
                throw lines.Place.Error(
                    $"The nodes have more than {MostAttributes} attributes.", "Keep only those that you need.");
            }

            attribute.Set(nodes.Count, entries.Value, lines.Number);
        }

        if (id < 0 || ids[id].Length is 0 or > Limits.IdBytes)
            throw place.Error($"This node has no id of 1 to {Wording.Count(Limits.IdBytes, "byte")}.", "Give it one.");
        nodes.Add((id, label, place.Line));
    }

    private void ReadEdge()
    {
        var (place, source, target, layer) = (lines.Place, -1, -1, -1);
        (byte[] Text, long Line)? weight = null;
        while (entries.NextValue())
        {
            if (entries.KeyIs("source"))
                source = Once(source, ids);
            else if (entries.KeyIs("target"))
                target = Once(target, ids);
            else if (entries.KeyIs("layer") && !entries.Value.IsEmpty)
                layer = Once(layer, layers);
            else if (entries.KeyIs("weight") || (entries.KeyIs("value") && weight is null))
                weight = (entries.Value.ToArray(), lines.Number);
            else if (!entries.KeyIs("id") && !entries.KeyIs("key") && ignored.Count < MostAttributes)
                ignored.Add(entries.Key);
        }

        if (source < 0 || target < 0)
            throw place.Error($"This edge has no {(source < 0 ? "source" : "target")}.", "Give it one.");
        if (edges.Count > 0 && layer < 0 != edges.Items[0].Layer < 0)
            throw place.Error("Some edges up to here have a layer and some have none.", "Give every edge a layer.");

        float value = 1;
        if (network.WantsWeights && weight is var (text, line))
            (value, network.HasWeights) = (network.Weight(text, numbers, line), true);
        else
            unweighted++;
        edges.Add((source, target, value, layer, place.Line));
    }

    private int Once(int earlier, LabelSet set) =>
        earlier < 0
            ? set.Add(entries.Value)
            : throw lines.Place.Error($"The key {Wording.Quote(entries.Key)} comes twice.", "Remove one.");

    private void AddAll()
    {
        // NetworkX and others number the nodes as they write them, and keep the user's own ids as labels.
        bool byLabel = nodes.Count > 0 && labels.Count == nodes.Count;
        foreach (var node in nodes.Items)
            byLabel &= node.Label >= 0 && (uint)Roster.Number(ids[node.Id]) <= nodes.Count;

        var names = byLabel ? labels : ids;
        var nameOf = new int?[ids.Count];
        var people = network.People = new PeopleRows(network.Text);
        bool renamed = false;
        foreach (var (id, label, line) in nodes.Items)
        {
            if (nameOf[id] is not null)
                throw At(line).Error($"An earlier node has the id {Quoted(id)} too.", "List each node once.");
            int name = byLabel ? label : id;
            nameOf[id] = name;
            renamed |= !names[name].SequenceEqual(ids[id]);
            people.Add(network.Roster.Add(names[name], At(line)), line);
        }

        if (byLabel)
            attributes.Remove("label");
        if (renamed)
            network.Text.Note("The nodes' ids only count them, so people go by their labels.");
        people.Attributes.AddRange(attributes.Values);

        foreach (var (source, target, weight, layer, line) in edges.Items)
            network.Contacts.Add(Name(source, line), Name(target, line), weight, layer < 0 ? [] : layers[layer], line);

        ReadOnlySpan<byte> Name(int id, long line) => nameOf[id] is int name
            ? names[name]
            : throw At(line).Error($"No node has the id {Quoted(id)}.", "Add the node, or remove this edge.");
    }

    private Place At(long line) => lines.Place with { Line = line };

    private string Quoted(int id) => Wording.Quote(Encoding.UTF8.GetString(ids[id]));
}
