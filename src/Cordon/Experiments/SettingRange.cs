using System.Globalization;
using Cordon.Randomness;
using Cordon.Scenarios.Yaml;

namespace Cordon.Experiments;

internal enum Scale
{
    Linear,
    Log,
    Whole,
}

/// <summary>The numbers that a setting may take, all equally likely on their scale: a sampled factor, or a prior.</summary>
internal sealed record SettingRange(Name Path, double From, double To, Scale Scale)
{
    private const double Largest = 1e12;

    public static SettingRange Read(Name path, Node node)
    {
        var range = (node as Mapping ?? throw node.Refuse("a range, as in { from: 0.1, to: 0.5 }")).Allow("from", "to", "scale");
        var scale = range["scale"]?.AsChoice<Scale>() ?? Scale.Linear;
        double from = End(range.Need("from", "0.1")), to = End(range.Need("to", "0.5"));
        return from < to ? new(path, from, to, scale) : throw range["to"]!.Refuse("a number above 'from'");

        double End(Node end) => scale switch
        {
            Scale.Log => end.AsPositive(),
            Scale.Whole => end.AsWhole(0),
            _ => end.AsNumber(-Largest, Largest, "a number"),
        };
    }

    /// <summary>The value with this share of the range below it, cut to the digits that the tables show.</summary>
    public double At(double share) => Scale switch
    {
        Scale.Whole => Math.Min(To, From + Math.Floor(share * (To - From + 1))),
        Scale.Log => Math.Clamp(Estimate.Short(From * PortableMath.Power(To / From, share)), From, To),
        _ => Math.Clamp(Estimate.Short(From + (share * (To - From))), From, To),
    };

    public Setting SettingOf(double value) => new(Path, new Scalar(Path.Place, value.ToString(CultureInfo.InvariantCulture)));
}
