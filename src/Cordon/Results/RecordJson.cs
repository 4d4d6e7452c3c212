using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Cordon.Results;

/// <summary>The form of <c>run.json</c> and of whatever <c>--json</c> prints.</summary>
internal static partial class RecordJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        NewLine = "\n",
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    /// <summary>Indented, but with each series of numbers on one line.</summary>
    public static string Write<T>(T value) => BeforeNumber().Replace(JsonSerializer.Serialize(value, Options), "") + "\n";

    public static RunRecord Read(string path) => Read<RunRecord>(path);

    /// <summary>Which command wrote a record; null for <c>run</c>.</summary>
    public static string? KindOf(string path) => Read<AnyRecord>(path).Kind;

    public static T Read<T>(string path)
    {
        const string Remedy = "Name a folder of results that Cordon wrote.";
        if (!File.Exists(path))
            throw new Place(path).Error("There is no such file.", Remedy);
        try
        {
            return JsonSerializer.Deserialize<T>(File.ReadAllText(path), Options) ?? throw new JsonException("It is empty.");
        }
        catch (JsonException cause)
        {
            throw new InputException(new(path, (cause.LineNumber ?? -1) + 1), "This is not the whole record of a run.", Remedy, cause);
        }
    }

    // Line ends within texts are escaped, so these are all between values.
    [GeneratedRegex(@"\n *(?=[-0-9]|null)|(?<=[0-9]|null)\n *(?=\])")]
    private static partial Regex BeforeNumber();

    private sealed record AnyRecord(string? Kind = null);
}
