using System.Text.Json;
using System.Text.Json.Serialization;
using Cordon.Web.Charts;

namespace Cordon.Web.Reports;

/// <summary>A figure on two axes of numbers, where a <see cref="Chart"/> has days or categories. <c>Assets/plots.js</c> draws it.</summary>
/// <param name="Title">Stands above it.</param>
/// <param name="Caption">One line on how to read it.</param>
/// <param name="X">Along the foot.</param>
/// <param name="Y">Up the side.</param>
/// <param name="Layers">The first sets the axes, and the others lie on top of it.</param>
internal sealed record Plot(string Title, string Caption, Scale X, Scale Y, params IReadOnlyList<Layer> Layers);

internal sealed record Scale(string Title, Unit Unit = Unit.Number, bool Log = false);

/// <summary>Points, each with the plain text that shows under the pointer.</summary>
internal sealed record Layer(Shape Shape, IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<string> Labels)
{
    /// <summary>Of a bar.</summary>
    public double? Width { get; init; }

    /// <summary>A heat map's shares, by x and then by y.</summary>
    public IReadOnlyList<double>? Z { get; init; }

    public static Layer Of(Shape shape, IEnumerable<(double X, double Y, string Label)> points)
    {
        var all = points.ToList();
        return new(shape, all.ConvertAll(point => point.X), all.ConvertAll(point => point.Y), all.ConvertAll(point => point.Label));
    }
}

internal enum Shape
{
    Bars,
    Line,
    Dots,
    Heat,

    /// <summary>A dashed line of what theory predicts.</summary>
    Guide,

    /// <summary>Marks on some cells of a heat map.</summary>
    Rings,
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(Plot))]
internal sealed partial class PlotJson : JsonSerializerContext
{
    /// <summary>Safe inside a script element: the default encoder writes every angle bracket as an escape.</summary>
    public static string Write(Plot plot) => JsonSerializer.Serialize(plot, Default.Plot);
}
