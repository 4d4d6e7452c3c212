namespace Cordon.Tables;

/// <summary>
/// The names that one kind of column goes by, best first. Case, spaces and punctuation make no difference.
/// </summary>
internal sealed class ColumnNames(params string[] names)
{
    /// <summary>Lower-case letters and digits, without a unit in brackets: "Duration (min)" is "duration".</summary>
    public static string Plain(string name) =>
        string.Concat(name.TakeWhile((letter, index) => index == 0 || letter is not ('(' or '['))
            .Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>Whether this is what R or pandas put above their row numbers.</summary>
    public static bool IsIndex(string name) =>
        name is "" or "...1" || name.StartsWith("Unnamed: ", StringComparison.Ordinal);

    /// <summary>The column with the best of the names, or -1.</summary>
    public int In(IEnumerable<string> header)
    {
        string[] plain = [.. header.Select(Plain)];
        return names.Select(name => Array.IndexOf(plain, name)).FirstOrDefault(column => column >= 0, -1);
    }
}
