using Cordon.Randomness;

namespace Cordon.Synthesis;

/// <summary>All that decides a generated population.</summary>
/// <param name="People">They get the ids from 0 to one less than this.</param>
/// <param name="Model">Who meets whom.</param>
/// <param name="Place">Where the user asked for it.</param>
internal sealed record NetworkRecipe(int People, GraphModel Model, Place Place)
{
    public long Seed { get; init; } = 1;

    /// <summary>The law of a contact's weight, unless its layer has one. A contact with neither weighs 1.</summary>
    public Distribution? Weight { get; init; }

    public IReadOnlyList<LayerRecipe> Layers { get; init; } = [];

    public IReadOnlyList<AttributeRecipe> Attributes { get; init; } = [];
}

/// <summary>Each contact falls in one layer, with a chance in proportion to that layer's share.</summary>
internal sealed record LayerRecipe(string Name, double Share, Distribution? Weight);

/// <summary>A whole number for each person, or with <paramref name="Values"/> the text at that index.</summary>
internal sealed record AttributeRecipe(string Name, Distribution Law, IReadOnlyList<string>? Values);
