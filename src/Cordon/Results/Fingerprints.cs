using System.Security.Cryptography;
using System.Text;
using Cordon.Populations;
using Cordon.Scenarios;
using Cordon.Scenarios.Yaml;

namespace Cordon.Results;

/// <summary>Hashes of what decides a result, by the names that a refusal to resume uses.</summary>
internal static class Fingerprints
{
    public static Dictionary<string, string> Of(ScenarioText text, IEnumerable<InputFile> inputs, RunOptions options) => new()
    {
        ["the version of Cordon"] = Product.Version,
        ["the settings"] = Hash(text.Tree.ToYaml()),
        ["the population's files"] = Hash(string.Concat(inputs.Select(input => input.Hash))),
        ["--method"] = options.Method.ToString(),
        ["--format"] = options.Format.ToString(),
    };

    /// <summary>The order of keys makes no difference.</summary>
    public static string Of(Node? node) => Hash(node switch
    {
        Mapping mapping => "{" + string.Concat(
            mapping.Entries.OrderBy(entry => entry.Key.Text, StringComparer.Ordinal)
                .Select(entry => Hash(entry.Key.Text) + Of(entry.Value))),
        Sequence list => "[" + string.Concat(list.Items.Select(Of)),
        _ => "=" + (node as Scalar)?.Text,
    });

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);
}
