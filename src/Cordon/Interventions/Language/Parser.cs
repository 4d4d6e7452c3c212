using System.Globalization;

namespace Cordon.Interventions.Language;

/// <summary>Reads an expression. From loose to tight: or, and, not, comparisons and in, + -, * /, the minus sign.</summary>
internal sealed class Parser
{
    public const int DeepestNesting = 100;

    private static readonly string[] Comparisons = ["==", "!=", "<", "<=", ">", ">="];

    private readonly List<Token> tokens;
    private int next;
    private int depth;

    private Parser(List<Token> tokens) => this.tokens = tokens;

    private Token Ahead => tokens[next];

    public static Syntax Parse(string text, Place place)
    {
        var parser = new Parser(Tokens.Of(text, place));
        var syntax = parser.Or();
        return parser.Ahead.Kind == TokenKind.End ? syntax : throw parser.Unexpected("'and', 'or' or the end");
    }

    private static InputException TooDeep(Spot spot) => spot.Error(
        $"This is nested or chained more than {DeepestNesting} deep.", "Use 'in [...]' for a list, or name parts under 'groups'.");

    private static CallSyntax Call(Token token, params Syntax[] arguments)
    {
        var call = new CallSyntax(token.Spot, token.Text, arguments);
        return call.Depth <= DeepestNesting ? call : throw TooDeep(token.Spot);
    }

    private Syntax Or() => Chain(And, "or");

    private Syntax And() => Chain(Not, "and");

    private Syntax Not() => Take("not") is { } not ? Call(not, Nested(Not)) : Comparison();

    /// <summary>5 &lt;= age &lt; 18 means both comparisons, as it does on paper.</summary>
    private Syntax Comparison()
    {
        var left = Sum();
        if (Take("not") is { } not)
            return Call(not, In(Take("in") ?? throw Unexpected("'in'"), left));
        if (Take("in") is { } within)
            return In(within, left);

        Syntax? all = null;
        while (Take(Comparisons) is { } sign)
        {
            // The middle of a chain stands in the tree twice, so chains within chains would double it each time.
            if (all is not null && left is CallSyntax { Depth: > 8 })
                throw left.Spot.Error("This is too much for the middle of a chain of comparisons.", "Write two comparisons, with 'and'.");
            var right = Sum();
            var one = Call(sign, left, right);
            (all, left) = (all is null ? one : Call(sign with { Text = "and" }, all, one), right);
        }

        return all ?? left;
    }

    private CallSyntax In(Token within, Syntax value) =>
        Call(within, [value, .. List((Take("[", "(") ?? throw Unexpected("a list such as [1, 2]")).Text == "[" ? "]" : ")")]);

    private Syntax Sum() => Chain(Product, "+", "-");

    private Syntax Product() => Chain(Signed, "*", "/");

    private Syntax Signed() => Take("-") is { } minus ? Call(minus, new NumberSyntax(minus.Spot, 0), Nested(Signed)) : Atom();

    private Syntax Atom()
    {
        if (Take("(") is not null)
        {
            var inner = Nested(Or);
            return Take(")") is null ? throw Unexpected("')'") : inner;
        }

        var token = Ahead;
        if (token is { Kind: TokenKind.Sign or TokenKind.End } or { Kind: TokenKind.Word, Text: "and" or "or" or "not" or "in" })
            throw Unexpected("a name, a number or text in quotes");
        next++;
        return token.Kind switch
        {
            TokenKind.Text => new TextSyntax(token.Spot, token.Text),
            TokenKind.Number => Number(token),
            TokenKind.Date => DateOnly.TryParseExact(token.Text, "O", CultureInfo.InvariantCulture, default, out var date)
                ? new DateSyntax(token.Spot, date)
                : throw token.Spot.Error($"There is no date {token.Text}.", "Write it as year-month-day."),
            _ when Take("(") is not null => Call(token, [.. List(")")]) with { IsOperator = false },
            _ when Take(".") is not null => Ahead.Kind is TokenKind.Word or TokenKind.QuotedName
                ? new NameSyntax(token.Spot, token.Text, tokens[next++].Text)
                : throw Unexpected("a name"),
            _ => new NameSyntax(token.Spot, null, token.Text),
        };
    }

    private NumberSyntax Number(Token token)
    {
        double value = double.Parse(token.Text.Replace("_", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);
        return Take("%") is null ? new(token.Spot, value) : new(token.Spot, Percentage.Of(value), IsPercentage: true);
    }

    private List<Syntax> List(string close)
    {
        var items = new List<Syntax>();
        do
            items.Add(Nested(Or));
        while (Take(",") is not null);
        return Take(close) is null ? throw Unexpected($"',' or '{close}'") : items;
    }

    private Syntax Chain(Func<Syntax> operand, params string[] signs)
    {
        var left = operand();
        while (Take(signs) is { } sign)
            left = Call(sign, left, operand());
        return left;
    }

    private Syntax Nested(Func<Syntax> inner)
    {
        if (++depth > DeepestNesting)
            throw TooDeep(Ahead.Spot);
        var syntax = inner();
        depth--;
        return syntax;
    }

    private Token? Take(params ReadOnlySpan<string> signs) =>
        Ahead.Kind is TokenKind.Sign or TokenKind.Word && signs.Contains(Ahead.Text) ? tokens[next++] : null;

    private InputException Unexpected(string expected) => Ahead.Spot.Error(
        Ahead.Kind == TokenKind.End ? "The expression ends too soon." : $"{Wording.Quote(Ahead.Text)} cannot stand here.",
        $"Write {expected}.");
}
