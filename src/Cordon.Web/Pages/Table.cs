namespace Cordon.Web.Pages;

/// <summary>Rows that each start with a name and go on with figures.</summary>
internal sealed record Table(IReadOnlyList<string> Header, IEnumerable<IReadOnlyList<Cell>> Rows)
{
    public bool IsWide => Header.Count > 4;
}

/// <summary>A figure, and perhaps a line of small print under it.</summary>
internal sealed record Cell(string Text, string? Detail = null)
{
    /// <summary>Where a column means nothing for a row.</summary>
    public static Cell None { get; } = new("–");

    public static implicit operator Cell(string text) => new(text);
}
