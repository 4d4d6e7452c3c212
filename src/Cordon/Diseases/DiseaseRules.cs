using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Diseases;

/// <summary>A disease as the scenario states it, before it meets a population.</summary>
internal sealed record DiseaseRules
{
    public required IReadOnlyList<StateRule> States { get; init; }

    /// <summary>Where people start.</summary>
    public required Varying<Branches> Initial { get; init; }

    public required Transmissibility Transmissibility { get; init; }

    /// <summary>If set, <see cref="Transmissibility"/> gives only the layers' proportions.</summary>
    public (double Value, Place Place)? R0 { get; init; }

    /// <summary>Factors whose product is a person's own infectivity.</summary>
    public IReadOnlyList<Varying<double>> Infectivity { get; init; } = [];

    /// <summary>Factors whose product is a person's own susceptibility.</summary>
    public IReadOnlyList<Varying<double>> Susceptibility { get; init; } = [];

    public Disease Bind(Population population, IReadOnlyList<string> layers)
    {
        if (R0 is not var (r0, place))
            return new(this, population, layers);
        var shape = Transmissibility.Scaled(1);
        double highest = new ReproductionNumber(population, new(this with { Transmissibility = shape }, population, layers))
            .ScaleFor(r0, place);
        return new(this with { Transmissibility = Transmissibility.Scaled(highest) }, population, layers);
    }
}

internal sealed record StateRule(Name Name)
{
    public double Infectivity { get; init; }

    public double Susceptibility { get; init; }

    public bool Symptomatic { get; init; }

    /// <summary>Overrides what the shape of the machine suggests.</summary>
    public bool? CountsAsInfected { get; init; }

    /// <summary>The state that an infection leads to; null if people here cannot be infected.</summary>
    public Name? Infected { get; init; }

    /// <summary>The stay; null, as <see cref="Next"/> is then, if it is for good.</summary>
    public Varying<Distribution>? Days { get; init; }

    /// <summary>Whether the stay counts hours instead.</summary>
    public bool InHours { get; init; }

    public Varying<Branches>? Next { get; init; }

    /// <summary>The states that time can lead to.</summary>
    public IEnumerable<Name> Successors => Next?.Listed.SelectMany(branches => branches.States) ?? [];
}

/// <summary>States with their chances, which add up to 1.</summary>
internal sealed record Branches(IReadOnlyList<(Name State, double Chance)> Chances)
{
    public IEnumerable<Name> States => Chances.Select(branch => branch.State);

    public static Branches Only(Name state) => new([(state, 1)]);
}

/// <summary>The chance of infection per <paramref name="Unit"/> of weight.</summary>
/// <param name="ByLayer">The layers that have their own.</param>
/// <param name="Otherwise">For all other layers; null if each must be listed.</param>
/// <param name="Unit">The weight that the chances are for.</param>
/// <param name="Place">Where the scenario gives it.</param>
internal sealed record Transmissibility(
    IReadOnlyList<(Name Layer, double Chance)> ByLayer, double? Otherwise, double Unit, Place Place)
{
    /// <summary>The same proportions, with this for the highest chance.</summary>
    public Transmissibility Scaled(double highest)
    {
        double most = ByLayer.Select(layer => layer.Chance).Append(Otherwise ?? 0).Max() is > 0 and var any ? any : 1;
        return this with
        {
            ByLayer = [.. ByLayer.Select(layer => (layer.Layer, layer.Chance / most * highest))],
            Otherwise = Otherwise / most * highest
        };
    }

    public double[] On(IReadOnlyList<string> layers)
    {
        var chances = layers.Select(_ => Otherwise).ToArray();
        foreach (var (layer, chance) in ByLayer)
            chances[Layers.Find(layers, layer)] = chance;

        return
        [
            .. chances.Select((chance, layer) => chance ?? throw Place.Error(
                $"There is no transmissibility for the layer {Wording.Quote(layers[layer])}.",
                "Add it, or 'otherwise' for all layers not listed.")),
        ];
    }
}
