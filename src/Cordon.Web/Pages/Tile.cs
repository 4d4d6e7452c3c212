namespace Cordon.Web.Pages;

/// <summary>A headline figure, with the lines of small print under it.</summary>
internal sealed record Tile(string Label, string Value, params IReadOnlyList<string> Details);
