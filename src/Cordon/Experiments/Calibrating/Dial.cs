using System.Globalization;
using Cordon.Diseases;
using Cordon.Scenarios;
using Cordon.Scenarios.Yaml;
using Cordon.Simulation;

namespace Cordon.Experiments.Calibrating;

/// <summary>A scenario's transmissibility as one number to turn: the highest layer's, with the others in proportion.</summary>
internal sealed class Dial
{
    private readonly ScenarioText text;
    private readonly Models models;
    private readonly Transmissibility shape;

    public Dial(ScenarioText text, Models models)
    {
        (this.text, this.models) = (text, models);
        var disease = text.Tree["disease"] as Mapping;
        if (disease?["r0"] is not null)
            this.text = text.With("disease.r0", "", "r0");
        var rules = new Scenario(disease?["transmissibility"] is Mapping ? this.text : With(new Scalar(text.Tree.Place, "1"))).Rules;
        (shape, Replicates) = (rules.Disease.Transmissibility, rules.Replicates);
        Full = ModelAt(1);
        Reproduction = new(Full.Population, Full.Disease);
    }

    /// <summary>Turned up to 1.</summary>
    public Model Full { get; }

    public int Replicates { get; }

    public ReproductionNumber Reproduction { get; }

    public bool IsByLayer => shape.ByLayer.Count > 0;

    public ScenarioText TextAt(double highest)
    {
        var scaled = shape.Scaled(highest);
        var byLayer = new Mapping(shape.Place);
        foreach (var (layer, chance) in scaled.ByLayer)
            byLayer.Set(layer, Number(chance));
        if (scaled.Otherwise is { } otherwise)
            byLayer.Set(new("otherwise", shape.Place), Number(otherwise));
        return With(IsByLayer ? byLayer : Number(highest));
    }

    public Model ModelAt(double highest) => models.Bind(new Scenario(TextAt(highest).Without("output")).Rules);

    private Scalar Number(double value) => new(shape.Place, value.ToString(CultureInfo.InvariantCulture));

    private ScenarioText With(Node transmissibility) =>
        Setting.Apply(text, [new(new("disease.transmissibility", text.Tree.Place), transmissibility)]);
}
