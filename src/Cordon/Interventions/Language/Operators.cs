using Cordon.Interventions.Signals;
using Cordon.Memory;

namespace Cordon.Interventions.Language;

/// <summary>Arithmetic, comparisons and logic, for numbers, for people's attributes and for groups.</summary>
internal sealed class Operators(Binder binder)
{
    private static readonly Dictionary<string, Func<double, double, double>> Arithmetic = new()
    {
        ["+"] = (x, y) => x + y,
        ["-"] = (x, y) => x - y,
        ["*"] = (x, y) => x * y,
        ["/"] = (x, y) => x / y,
    };

    // A missing value is NaN, and fails every one of these.
    private static readonly Dictionary<string, Func<double, double, bool>> Comparisons = new()
    {
        ["=="] = (x, y) => x == y,
        ["!="] = (x, y) => x < y || x > y,
        ["<"] = (x, y) => x < y,
        ["<="] = (x, y) => x <= y,
        [">"] = (x, y) => x > y,
        [">="] = (x, y) => x >= y,
    };

    private PolicyPlan Plan => binder.Plan;

    public Term Bind(CallSyntax call, Scope scope)
    {
        var left = binder.Bind(call.Arguments[0], scope);
        if (call.Name == "not")
            return Not(call, left);
        if (call.Name is "in" or "==" or "!=" && left is Label or StateLabel)
            return Among(call, left, call.Arguments.Skip(1));
        if (call.Name == "in")
            return AmongNumbers(call, left);

        var right = binder.Bind(call.Arguments[1], scope);
        if (call.Name is "==" or "!=" && left is Literal && right is Label or StateLabel)
            return Among(call, right, call.Arguments.Take(1));
        if (call.Name is not ("and" or "or"))
            return Numeric(call, left, right, scope);

        var logic = call.Name == "and" ? Logic.And : Logic.Or;
        return (left, right) is (Condition one, Condition other)
            ? new Condition(scope.Join(one.Quantity, other.Quantity, (x, y) => logic.Apply((ulong)x, (ulong)y)))
            : binder.Combine(call, logic, binder.AsPeople(call.Arguments[0], left), binder.AsPeople(call.Arguments[1], right));
    }

    private static InputException Unlike(CallSyntax call, Term left, Term right) => call.Spot.Error(
        $"'{call.Name}' cannot join {left.Description} and {right.Description}.",
        left is People || right is People ? "For the size of a group, write count(...) or share(...)."
        : left is Literal or Label or StateLabel || right is Literal or Label or StateLabel
            ? "Compare text only with text in quotes, by ==, != or in; and write numbers without quotes."
            : "Compare attributes with fixed numbers, and counts with counts or numbers.");

    private Term Not(CallSyntax call, Term term) => term switch
    {
        Condition condition => new Condition(new Mapped(condition.Quantity, value => 1 - value)),
        InStates states => new InStates([.. states.Includes.Select(included => !included)]),
        _ => binder.Combine(call, Logic.Without, new FixedPeople(Plan.Everyone), binder.AsPeople(call.Arguments[0], term)),
    };

    private Term Numeric(CallSyntax call, Term left, Term right, Scope scope)
    {
        var holds = Comparisons.GetValueOrDefault(call.Name);
        var apply = holds is null ? Arithmetic[call.Name] : (x, y) => holds(x, y) ? 1 : 0;
        if (holds is not null && call.Arguments.Any(side => side is NumberSyntax { IsPercentage: true })
            && call.Arguments.Any(side => side is CallSyntax { Name: "count" or "new" or "cumulative" }))
        {
            throw call.Spot.Error("This compares a number of people with a percentage.", "Write share(...), or divide by count(everyone).");
        }

        if (holds is null && (left, right) is (Constant first, Constant second))
            return new Constant(apply(first.Value, second.Value));

        if ((Binder.AsQuantity(left), Binder.AsQuantity(right)) is ({ } one, { } other))
        {
            var result = scope.Join(one, other, apply);
            return holds is null ? new Amount(result) : new Condition(result);
        }

        if ((Binder.AsTrait(left), Binder.AsTrait(right)) is not ({ } a, { } b)
            || (holds is not null && (left is People || right is People)))
        {
            throw Unlike(call, left, right);
        }

        var column = left is Constant ? b.Column : right is Constant || a.Column == b.Column ? a.Column : null;
        var trait = new Trait(person => apply(a.Of(person), b.Of(person)), column);
        return holds is null ? trait : Where(call, trait, value => value == 1);
    }

    private Term AmongNumbers(CallSyntax call, Term left)
    {
        var values = call.Arguments.Skip(1).Select(item => binder.Bind(item, binder.Overall))
            .Select(term => term is Constant constant ? constant.Value : throw Unlike(call, left, term)).ToHashSet();
        return left is Trait trait ? Where(call, trait, values.Contains)
            : Binder.AsQuantity(left) is { } quantity ? new Condition(new Mapped(quantity, value => values.Contains(value) ? 1 : 0))
            : throw Unlike(call, left, new Constant(0));
    }

    private FixedPeople Where(Syntax syntax, Trait trait, Func<double, bool> holds) => binder.Fix(syntax, () => trait.Column is { } column
        ? BitSet.ByCode(column.Codes.AsSpan(), column.Values.Count, person => holds(trait.Of(person)))
        : BitSet.Where(Plan.Population.People, person => holds(trait.Of(person))));

    private People Among(CallSyntax call, Term subject, IEnumerable<Syntax> items)
    {
        bool wanted = call.Name != "!=";
        var texts = items.Select(item => (item.Spot, Text: TextOf(call, subject, item))).ToList();
        if (subject is not Label label)
        {
            var known = Plan.Disease.StateNames;
            var named = texts.Select(
                item => known.Contains(item.Text) ? item.Text : throw item.Spot.Unknown("state", item.Text, known)).ToList();
            return new InStates([.. known.Select(state => named.Contains(state) == wanted)]);
        }

        return binder.Fix(call, () =>
        {
            int[] found = label.Values.Find([.. texts.Select(item => item.Text)]);
            foreach (var ((spot, text), _) in texts.Zip(found).Where(item => item.Second < 0))
            {
                Plan.Warn(
                    spot.Place, $"Nobody has the value {Wording.Quote(text)}. {Wording.Suggest(text, label.Values.All().Take(1000))}");
            }

            var listed = found.ToHashSet();
            return label.Codes is { } codes
                ? BitSet.ByCode(codes.AsSpan(), label.Values.Count, person => Matches(codes[person]))
                : BitSet.Where(Plan.Population.People, Matches);

            bool Matches(int code) => wanted ? listed.Contains(code) : !listed.Contains(code) && label.Values[code].Length > 0;
        });
    }

    private string TextOf(CallSyntax call, Term subject, Syntax item) => item switch
    {
        TextSyntax text => text.Value,
        NameSyntax name when subject is StateLabel => name.Name,
        NameSyntax { Kind: null } name => throw name.Spot.Error(
            "Text is compared only with text in quotes.", $"Write \"{Wording.Printable(name.Name)}\"."),
        _ => throw Unlike(call, subject, binder.Bind(item, binder.Overall)),
    };
}
