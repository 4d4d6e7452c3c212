using Cordon.Randomness;
using Cordon.Scenarios.Yaml;
using Cordon.Synthesis;

namespace Cordon.Scenarios;

/// <summary>Reads <c>population.generate</c>.</summary>
internal static class RecipeReader
{
    private static readonly string[] CommonKeys = ["kind", "people", "seed", "weight", "layers", "attributes"];

    private enum Kind
    {
        Random,
        PreferentialAttachment,
        SmallWorld,
        Configuration,

        // Read by TownReader. It stands here to be listed among the choices.
        Town,
    }

    public static NetworkRecipe Read(Node node)
    {
        var recipe = node.AsMapping();
        var model = ReadModel(recipe);
        return new(recipe.Need("people", "100000").AsWhole(1), model, node.Place)
        {
            Seed = recipe.Or("seed", "1").AsSeed(),
            Weight = recipe["weight"] is { } weight ? DistributionReader.Read(weight) : null,
            Layers = [.. recipe["layers"]?.AsMapping().Entries.Select(entry => ReadLayer(entry.Key, entry.Value)) ?? []],
            Attributes = [.. recipe["attributes"]?.AsMapping().Entries.Select(entry => ReadAttribute(entry.Key, entry.Value)) ?? []],
        };
    }

    private static GraphModel ReadModel(Mapping recipe)
    {
        Mapping With(params string[] keys) => recipe.Allow([.. CommonKeys, .. keys]);
        if (recipe["kind"] is null)
            With("mean_degree", "rewire", "degrees");
        return recipe.Need("kind", "random").AsChoice<Kind>() switch
        {
            Kind.Random => new RandomGraph(With("mean_degree").Need("mean_degree", "20").AsFactor()),
            Kind.PreferentialAttachment => new PreferentialAttachment(Even(With("mean_degree").Need("mean_degree", "20")) / 2),
            Kind.SmallWorld =>
                new SmallWorld(Even(With("mean_degree", "rewire").Need("mean_degree", "20")), recipe.Or("rewire", "0.1").AsChance()),
            _ => new ConfigurationModel(DistributionReader.Read(With("degrees").Need("degrees", "{ poisson: { mean: 20 } }"))),
        };

        static int Even(Node degree) => degree.AsWhole(2) is var whole && whole % 2 == 0 ? whole : throw degree.Refuse("an even number");
    }

    private static LayerRecipe ReadLayer(Name name, Node node)
    {
        if (node is not Mapping layer)
            return new(name.AsScalar().AsText(), node.AsFactor(), null);
        var weight = layer.Allow("share", "weight")["weight"];
        return new(
            name.AsScalar().AsText(), layer.Need("share", "0.3").AsFactor(), weight is null ? null : DistributionReader.Read(weight));
    }

    /// <summary>A distribution of whole numbers, or <c>values</c> with their chances.</summary>
    public static AttributeRecipe ReadAttribute(Name name, Node node)
    {
        if (name.Text == "id")
            throw name.Place.Error("People have an id already.", "Choose another name.");
        if (node is not Mapping attribute || attribute["values"] is not { } values)
            return new(name.AsScalar().AsText(), DistributionReader.Read(node, "values"), null);

        attribute.Allow("values");
        var chances = values.AsChances().OrderBy(entry => entry.Key.Text, StringComparer.Ordinal).ToList();
        if (chances.Count > Distribution.Largest)
            throw values.Place.Error("These are too many values.", "Give the people in a table.");
        return new(
            name.AsScalar().AsText(),
            Distribution.Table(chances.ConvertAll(entry => entry.Chance)),
            chances.ConvertAll(entry => entry.Key.Text));
    }
}
