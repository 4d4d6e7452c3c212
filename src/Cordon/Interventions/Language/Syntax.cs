namespace Cordon.Interventions.Language;

/// <summary>A place in an expression, which errors point at.</summary>
internal readonly record struct Spot(string Text, Place Place, int Offset)
{
    private const int Shown = 60;

    public InputException Error(string problem, string remedy)
    {
        string before = OneLine(Offset > Shown ? "..." + Text[(Offset - Shown)..Offset] : Text[..Offset]);
        string after = OneLine(Text.Length - Offset > Shown ? Text[Offset..(Offset + Shown)] + "..." : Text[Offset..]);
        return Place.Error(problem, $"{remedy}\n    {before}{after}\n    {new string(' ', before.Length)}^");
    }

    public InputException Unknown(string kind, string name, IEnumerable<string> known) =>
        Error($"There is no {kind} called {Wording.Quote(name)}.", Wording.Suggest(name, known));

    private static string OneLine(string text) => Wording.Printable(text.ReplaceLineEndings(" ").Replace('\t', ' '));
}

/// <summary>An expression as written, before its names mean anything.</summary>
internal abstract record Syntax(Spot Spot)
{
    public virtual int Depth => 1;
}

internal sealed record NumberSyntax(Spot Spot, double Value, bool IsPercentage = false) : Syntax(Spot);

internal sealed record TextSyntax(Spot Spot, string Value) : Syntax(Spot);

internal sealed record DateSyntax(Spot Spot, DateOnly Value) : Syntax(Spot);

/// <summary>A name, perhaps with its kind before it, as in <c>state.I</c>.</summary>
internal sealed record NameSyntax(Spot Spot, string? Kind, string Name) : Syntax(Spot);

/// <summary>A function or an operator with its arguments. Those of <c>in</c> are the value and then the list.</summary>
internal sealed record CallSyntax(Spot Spot, string Name, IReadOnlyList<Syntax> Arguments, bool IsOperator = true) : Syntax(Spot)
{
    public override int Depth { get; } = 1 + Arguments.Select(argument => argument.Depth).DefaultIfEmpty().Max();
}
