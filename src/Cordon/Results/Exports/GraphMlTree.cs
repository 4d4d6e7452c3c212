using System.Globalization;
using System.Text;
using System.Xml;
using Cordon.Simulation;
using Cordon.Simulation.Recording;

namespace Cordon.Results.Exports;

/// <summary>
/// All replicates' cases as one directed graph, since most readers take only a file's first. Nodes are numbered as in the line
/// list.
/// </summary>
internal sealed class GraphMlTree : IExport
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    private static readonly (string Name, string For, string Type)[] Keys =
        [("replicate", "node", "int"), ("person", "node", "string"), ("episode", "node", "int"), ("day", "node", "int"),
            ("layer", "edge", "string")];

    private readonly Model model;
    private readonly Lineage lineage;
    private readonly XmlWriter xml;
    private long firstId = 1;

    public GraphMlTree(Model model, Stream stream)
    {
        (this.model, lineage) = (model, new(model.Population.People));
        xml = XmlWriter.Create(new BufferedStream(stream, 1 << 16), new()
        {
            Encoding = new UTF8Encoding(false),
            CloseOutput = true,
            Indent = true,
            IndentChars = "",
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        });
        Start("graphml");
        foreach (var (name, owner, type) in Keys)
        {
            Start("key", ("id", name), ("for", owner), ("attr.name", name), ("attr.type", type));
            xml.WriteEndElement();
        }

        Start("graph", ("id", "transmissions"), ("edgedefault", "directed"));
    }

    public void Add(History history)
    {
        int[] parents = lineage.Parents(history);
        for (int index = 0; index < parents.Length; index++)
        {
            var (own, layer) = (history.Infections.Items[index].Case, history.Infections.Items[index].Layer);
            Start("node", ("id", IdOf(index)));
            Data("replicate", XmlConvert.ToString(history.Replicate));
            Data("person", model.Population.Ids[own.Person]);
            Data("episode", XmlConvert.ToString(own.Episode));
            Data("day", XmlConvert.ToString(own.InfectedOn));
            xml.WriteEndElement();
            if (parents[index] == Lineage.None)
                continue;
            Start("edge", ("source", IdOf(parents[index])), ("target", IdOf(index)));
            if (model.Layers[layer] != "")
                Data("layer", model.Layers[layer]);
            xml.WriteEndElement();
        }

        firstId += parents.Length;
    }

    public void Finish() => xml.Dispose();

    private static bool IsAllowed(char letter) => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter);

    private string IdOf(int index) => (firstId + index).ToString(CultureInfo.InvariantCulture);

    private void Start(string element, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        xml.WriteStartElement(element, Namespace);
        foreach (var (name, value) in attributes)
            xml.WriteAttributeString(name, value);
    }

    private void Data(string key, string value)
    {
        // XML has no way at all to write most control codes.
        Start("data", ("key", key));
        xml.WriteString(
            value.All(IsAllowed) ? value : string.Concat(value.Select(letter => IsAllowed(letter) ? $"{letter}" : $"\\x{(int)letter:x2}")));
        xml.WriteEndElement();
    }
}
