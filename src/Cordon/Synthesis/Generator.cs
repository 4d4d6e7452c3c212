using System.Globalization;
using System.Text;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Synthesis;

/// <summary>
/// Makes a population from a recipe. The graph, its layers and weights, and each attribute have keys of their own, so
/// adding one of them to a recipe leaves the others as they were.
/// </summary>
internal static class Generator
{
    public static Population Generate(NetworkRecipe recipe, int threads, CancellationToken cancel)
    {
        recipe = recipe with { Layers = [.. recipe.Layers.OrderBy(layer => layer.Name, StringComparer.Ordinal)] };
        bool weighted = GeneratedRows.WeightLaws(recipe).Any(law => law is not null);
        var shape = new NetworkShape(recipe.People, false, weighted, [.. recipe.Layers.Select(layer => layer.Name)]);
        RecipeCheck.Run(recipe, shape);

        var key = Key.Of(recipe.Seed).For(Purpose.Population);
        using var wiring = recipe.Model.Draw(recipe.People, key.For("graph"), threads, cancel);
        var rows = new GeneratedRows(recipe, wiring, key.For("contacts"));
        var (network, _) = NetworkBuilder.Build(rows, shape, threads, cancel);

        var attributes = recipe.Attributes.Select(attribute => (attribute.Name, new Lazy<Column>(
            Draw(attribute, recipe.People, key.For("attributes").For(attribute.Name)))));
        return new Population(network, new(new Labels(0, recipe.People)), [.. attributes]) { Notes = wiring.Notes };
    }

    private static Column Draw(AttributeRecipe attribute, int people, Key key)
    {
        var values = new LabelSet();
        int[] codeOf = [.. Enumerable.Range(0, attribute.Law.Max + 1).Select(value => values.Add(
            Encoding.UTF8.GetBytes(attribute.Values?[value] ?? value.ToString(CultureInfo.InvariantCulture))))];

        var codes = new NativeArray<int>(people);
        for (int person = 0; person < people; person++)
            codes[person] = codeOf[attribute.Law.Draw(key.At(person))];
        return ColumnBuilder.Canonical(values.ToLabels(), codes);
    }
}
