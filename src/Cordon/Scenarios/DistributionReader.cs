using Cordon.Randomness;
using Cordon.Scenarios.Yaml;

namespace Cordon.Scenarios;

/// <summary>Reads a law on whole numbers: a stay, a weight, a degree, an age.</summary>
internal static class DistributionReader
{
    private const int Largest = Distribution.Largest;

    private static readonly Dictionary<string, Func<Node, Distribution>> Kinds = new()
    {
        ["geometric"] = node => Distribution.Geometric(Mean(node, 1)),
        ["poisson"] = node => Distribution.Poisson(Mean(node, 1e-9)),
        ["gamma"] = node => Continuous(node, Distribution.Gamma),
        ["lognormal"] = node => Continuous(node, Distribution.LogNormal),
        ["negative_binomial"] = NegativeBinomial,
        ["uniform"] = Uniform,
        ["power_law"] = PowerLaw,
        ["table"] = Table,
    };

    /// <param name="node">A whole number, or one kind with its settings.</param>
    /// <param name="otherKeys">What else the caller would have understood, for suggestions.</param>
    public static Distribution Read(Node node, params string[] otherKeys)
    {
        if (node is not Mapping mapping)
        {
            const string Expected = "a whole number from 0 to 65535, or a distribution such as { gamma: { mean: 2.5, sd: 1 } }";
            double number = node.AsNumber(0, Largest, Expected);
            return double.IsInteger(number) ? Distribution.Fixed((int)number) : throw node.Refuse(Expected);
        }

        var (kind, settings) = mapping.Allow([.. Kinds.Keys, .. otherKeys]).OneOf([.. Kinds.Keys]);
        mapping.Allow(kind);
        return Kinds[kind](settings);
    }

    private static double Mean(Node node, double least) => node.AsMapping().Allow("mean").Need("mean", "4").AsNumber(least, Largest);

    private static Distribution Continuous(Node node, Func<double, double, Distribution> make)
    {
        var settings = node.AsMapping().Allow("mean", "sd");
        double mean = settings.Need("mean", "4").AsNumber(0.001, Largest);
        return make(mean, settings.Need("sd", "1.5").AsNumber(mean / 1000, mean * 1000));
    }

    private static Distribution NegativeBinomial(Node node)
    {
        var settings = node.AsMapping().Allow("stages", "mean");
        int stages = settings.Need("stages", "3").AsWhole(1, 1000);
        return Distribution.NegativeBinomial(stages, settings.Need("mean", "6").AsNumber(stages, Largest));
    }

    private static Distribution Uniform(Node node)
    {
        var (min, max) = node is Sequence { Items: [var low, var high] } ? (low, high) : Ends(node.AsMapping().Allow("min", "max"));
        return Distribution.Uniform(min.AsWhole(0, Largest), max.AsWhole(min.AsWhole(0, Largest), Largest));
    }

    private static Distribution PowerLaw(Node node)
    {
        var settings = node.AsMapping().Allow("exponent", "min", "max");
        var (min, max) = Ends(settings);
        int least = min.AsWhole(1, Largest);
        return Distribution.PowerLaw(settings.Need("exponent", "2.5").AsNumber(0, 100), least, max.AsWhole(least, Largest));
    }

    private static (Node Min, Node Max) Ends(Mapping settings) => (settings.Need("min", "2"), settings.Need("max", "6"));

    private static Distribution Table(Node node)
    {
        var rows = node.AsChances().ConvertAll(row => (Value: row.Key.AsScalar().AsWhole(0, Largest), row.Chance));
        var chances = new double[rows.Max(row => row.Value) + 1];
        foreach (var (value, chance) in rows)
            chances[value] += chance;
        return Distribution.Table(chances);
    }
}
