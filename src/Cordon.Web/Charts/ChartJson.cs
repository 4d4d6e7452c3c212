using System.Text.Json;
using System.Text.Json.Serialization;

namespace Cordon.Web.Charts;

/// <summary>Generated at build time, because reflection would be slow to start.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(Chart))]
internal sealed partial class ChartJson : JsonSerializerContext
{
    /// <summary>Safe inside a script element: the default encoder writes every angle bracket as an escape.</summary>
    public static string Write(Chart chart) => JsonSerializer.Serialize(chart, Default.Chart);
}
