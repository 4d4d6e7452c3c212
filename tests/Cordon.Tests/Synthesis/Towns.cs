using System.Collections.Concurrent;
using Cordon.Populations;
using Cordon.Scenarios;
using Cordon.Scenarios.Yaml;
using Cordon.Synthesis.Towns;

namespace Cordon.Tests.Synthesis;

/// <summary>Generated towns for tests to share, and plain ways to read them.</summary>
internal static class Towns
{
    private static readonly ConcurrentDictionary<string, Lazy<Population>> Made = [];

    public static TownRecipe Recipe(string keys) => TownReader.Read(YamlReader.Read($"{{ {keys} }}", "town.yaml"), "");

    public static Population Of(string keys) =>
        Made.GetOrAdd(keys, _ => new(() => Town.Generate(Recipe(keys), 2, CancellationToken.None))).Value;

    public static Population Large(string profile) => Of($"people: 60000, profile: {profile}");

    public static string[] Texts(this Population town, string attribute) =>
        [.. Enumerable.Range(0, town.People).Select(town.Attribute(attribute)!.TextOf)];

    public static int[] Ages(this Population town) => Array.ConvertAll(town.Texts("age"), int.Parse);

    /// <summary>Those who share each value of an attribute.</summary>
    public static List<int[]> Groups(this Population town, string attribute) =>
        [.. town.Texts(attribute).Index().Where(each => each.Item != "").GroupBy(each => each.Item, each => each.Index)
            .Select(group => group.ToArray())];

    public static int[][] Contacts(this Population town, string layer)
    {
        var network = town.Network;
        return [.. Enumerable.Range(0, town.People).Select(network.Row).Select(row => Enumerable.Range(0, row.Degree)
            .Where(i => network.LayerNames[network.LayerOf(row.Start + i)] == layer).Select(i => network.Targets[row.Start + i])
            .ToArray())];
    }
}
