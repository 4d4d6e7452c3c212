using System.Globalization;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Cordon.Scenarios.Yaml;

/// <summary>Writes a tree out again, as YAML or as JSON.</summary>
internal static class YamlWriter
{
    // Parts no larger than this stand on one line, as people write them.
    private const int MostOnOneLine = 4;

    public static string ToYaml(this Node root)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(root, emitter, 0);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    public static JsonNode? ToJson(this Node node) => node switch
    {
        Mapping mapping => new JsonObject(mapping.Entries.Select(entry => KeyValuePair.Create(entry.Key.Text, entry.Value.ToJson()))),
        Sequence sequence => new JsonArray([.. sequence.Items.Select(ToJson)]),
        Scalar { IsEmpty: true } => null,
        Scalar { IsQuoted: false, Text: "true" or "false" } flag => flag.Text == "true",
        Scalar { IsQuoted: false } scalar when IsJsonNumber(scalar.Text) => JsonNode.Parse(scalar.Text),
        _ => ((Scalar)node).Text,
    };

    // By JSON's own rules, so that an id such as 007 stays text.
    private static bool IsJsonNumber(string text) =>
        System.Text.RegularExpressions.Regex.IsMatch(text, @"\A-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]{1,2})?\z");

    private static int Leaves(Node node) => node switch
    {
        Mapping mapping => mapping.Entries.Sum(entry => Leaves(entry.Value)),
        Sequence sequence => sequence.Items.Sum(Leaves),
        _ => ((Scalar)node).Text.Contains(' ', StringComparison.Ordinal) ? MostOnOneLine + 1 : 1,
    };

    private static void Emit(Node node, Emitter emitter, int depth)
    {
        bool oneLine = depth > 1 && Leaves(node) <= MostOnOneLine;
        switch (node)
        {
            case Mapping mapping:
                emitter.Emit(new MappingStart(default, default, true, oneLine ? MappingStyle.Flow : MappingStyle.Block));
                foreach (var (key, value) in mapping.Entries)
                {
                    Emit(key.AsScalar(), emitter, depth + 1);
                    Emit(value, emitter, depth + 1);
                }

                emitter.Emit(new MappingEnd());
                break;
            case Sequence sequence:
                bool flat = sequence.Items.TrueForAll(item => item is Scalar);
                emitter.Emit(new SequenceStart(default, default, true, flat ? SequenceStyle.Flow : SequenceStyle.Block));
                sequence.Items.ForEach(item => Emit(item, emitter, depth + 1));
                emitter.Emit(new SequenceEnd());
                break;
            case Scalar scalar:
                var style = scalar.IsQuoted ? ScalarStyle.SingleQuoted : ScalarStyle.Any;
                emitter.Emit(new YamlDotNet.Core.Events.Scalar(default, default, scalar.IsEmpty ? "null" : scalar.Text, style, true, true));
                break;
        }
    }
}
