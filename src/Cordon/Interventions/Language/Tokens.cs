using System.Globalization;
using System.Text.RegularExpressions;

namespace Cordon.Interventions.Language;

internal enum TokenKind
{
    Date,
    Number,
    Word,
    QuotedName,
    Text,
    Sign,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, Spot Spot);

/// <summary>Cuts an expression into words, numbers, texts and signs.</summary>
internal static partial class Tokens
{
    // What people bring from other languages, and how it is said here.
    private static readonly Dictionary<string, string> Foreign = new()
    {
        ["="] = "==",
        ["&"] = "and",
        ["|"] = "or",
        ["!"] = "not",
    };

    public static List<Token> Of(string text, Place place)
    {
        var tokens = new List<Token>();
        for (int offset = 0; ;)
        {
            offset = text.Length - text.AsSpan(offset).TrimStart().Length;
            var spot = new Spot(text, place, offset);
            if (offset == text.Length)
                return [.. tokens, new(TokenKind.End, "", spot)];

            var match = Pattern().Match(text, offset);
            if (!match.Success)
                throw Stray(StringInfo.GetNextTextElement(text, offset), spot);
            var group = match.Groups.Values.Skip(1).First(group => group.Success);
            tokens.Add(new(Enum.Parse<TokenKind>(group.Name), group.Value, spot));
            offset += match.Length;
        }
    }

    private static InputException Stray(string sign, Spot spot) => sign is "\"" or "'" or "`"
        ? spot.Error("This quotation never ends.", $"Close it with {sign}.")
        : spot.Error(
            $"The sign {Wording.Quote(sign)} means nothing here.",
            Foreign.TryGetValue(sign, out string? meant)
                ? $"Write '{meant}'."
                : "Put text in \"quotes\", and unusual names in `backticks`.");

    [GeneratedRegex(
        """
        \G(?: (?<Date>[0-9]{4}-[0-9]{2}-[0-9]{2}\b)
            | (?<Number>(?:[0-9][0-9_]*(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
            | (?<Word>[\p{L}_][\p{L}\p{M}\p{N}_]*)
            | `(?<QuotedName>[^`]*)`
            | "(?<Text>[^"]*)" | '(?<Text>[^']*)'
            | (?<Sign>[<>=!]=|[-+*/%<>(),.\[\]]) )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
