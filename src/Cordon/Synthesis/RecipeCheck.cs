using Cordon.Populations;

namespace Cordon.Synthesis;

/// <summary>Refuses a recipe that cannot be met, before any time or memory is spent on it.</summary>
internal static class RecipeCheck
{
    public static void Run(NetworkRecipe recipe, NetworkShape shape)
    {
        if (recipe.People < 1)
            throw recipe.Place.Error($"The number of people is {Wording.Number(recipe.People)}.", "Give at least 1.");

        recipe.Model.Check(recipe.People, recipe.Place);
        CheckLayers(recipe.Layers, recipe.Place);
        CheckAttributes(recipe.Attributes, recipe.Place);
        CheckMemory(recipe, shape);
    }

    private static void CheckLayers(IReadOnlyList<LayerRecipe> layers, Place place)
    {
        CheckDistinct(layers.Select(layer => layer.Name), "layers", place);
        if (layers.Count > ContactNetwork.MostLayers)
        {
            throw place.Error(
                $"There are {Wording.Count(layers.Count, "layer")}.", $"Keep to {ContactNetwork.MostLayers} at most.");
        }

        if (layers.FirstOrDefault(layer => !(layer.Share >= 0)) is { } bad)
        {
            throw place.Error(
                $"The share of the layer {Wording.Quote(bad.Name)} is {Wording.Number(bad.Share)}.",
                "Give a number from 0 to 1.");
        }

        double total = layers.Sum(layer => layer.Share);
        if (layers.Count > 0 && !double.IsNormal(total))
            throw place.Error($"The layers' shares add up to {Wording.Number(total)}.", "Make them add up to 1.");
    }

    private static void CheckAttributes(IReadOnlyList<AttributeRecipe> attributes, Place place)
    {
        CheckDistinct(attributes.Select(attribute => attribute.Name), "attributes", place);
        if (attributes.FirstOrDefault(attribute => attribute.Law.Max >= attribute.Values?.Count) is { } bad)
        {
            throw place.Error(
                $"The attribute {Wording.Quote(bad.Name)} has {Wording.Count(bad.Values!.Count, "value")}, "
                + $"and chances for {Wording.Number(bad.Law.Max + 1)}.",
                "Give one chance for each value.");
        }
    }

    private static void CheckDistinct(IEnumerable<string> names, string kind, Place place)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (names.FirstOrDefault(name => !seen.Add(name)) is { } repeated)
            throw place.Error($"Two {kind} are named {Wording.Quote(repeated)}.", "Rename or remove one.");
    }

    private static void CheckMemory(NetworkRecipe recipe, NetworkShape shape)
    {
        double contacts = recipe.Model.ExpectedContacts(recipe.People);
        double needed = NetworkBuilder.BytesFor(shape, 2 * contacts) + (contacts * recipe.Model.ScratchPerContact)
            + ((double)recipe.People * recipe.Attributes.Count * sizeof(int));

        // In a container the first figure is only the managed heap's part of the limit.
        var memory = GC.GetGCMemoryInfo();
        double atHand = Math.Max(memory.TotalAvailableMemoryBytes, memory.HighMemoryLoadThresholdBytes);
        if (needed > atHand)
        {
            throw recipe.Place.Error(
                $"About {Wording.Count((long)contacts, "contact")} among {Wording.Count(recipe.People, "person", "people")} "
                + $"need {Gigabytes(needed)} of memory, and this machine has {Gigabytes(atHand)}.",
                "Generate fewer people or fewer contacts, or use a larger machine.");
        }
    }

    private static string Gigabytes(double bytes) => $"{Wording.Number(Math.Round(bytes / 1e9, 1))} GB";
}
