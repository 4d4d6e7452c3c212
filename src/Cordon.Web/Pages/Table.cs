namespace Cordon.Web.Pages;

/// <summary>Rows that each start with a name and go on with figures.</summary>
internal sealed record Table(IReadOnlyList<string> Header, IEnumerable<IReadOnlyList<string>> Rows);
