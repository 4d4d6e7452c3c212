using Cordon.Interventions.Signals;
using Cordon.Memory;

namespace Cordon.Interventions.Language;

/// <summary>Gives expressions their meaning, as signals that follow one epidemic.</summary>
internal sealed class Binder
{
    // Binding and updating both recurse, through named groups and interventions too.
    private const int DeepestInAll = 3 * Parser.DeepestNesting;

    private readonly Names names;
    private readonly Operators operators;
    private readonly Functions functions;
    private readonly Dictionary<string, Group> stateGroups = [];
    private int depth;

    public Binder(PolicyPlan plan, Morning morning)
    {
        (Plan, Morning) = (plan, morning);
        Campaigns = new(this);
        names = new(this);
        operators = new(this);
        functions = new(this);
    }

    public PolicyPlan Plan { get; }

    public Morning Morning { get; }

    public Campaigns Campaigns { get; }

    /// <summary>The whole population as one unit.</summary>
    public Scope Overall { get; } = new(null);

    public static InputException Mismatch(Syntax syntax, Term term, string needed, string remedy) =>
        syntax.Spot.Error($"This is {term.Description}, and {needed} is needed here.", remedy);

    /// <summary>Counts within the expression are taken in each unit of the scope.</summary>
    public Term Bind(Syntax syntax, Scope scope)
    {
        if (++depth > DeepestInAll)
            throw TooDeep(syntax);
        var term = syntax switch
        {
            NumberSyntax number => new Constant(number.Value),
            TextSyntax text => new Literal(text.Value),
            DateSyntax date => new Constant(Plan.DayOf(date)),
            NameSyntax name => names.Bind(name),
            CallSyntax { IsOperator: true } call => operators.Bind(call, scope),
            _ => functions.Bind((CallSyntax)syntax, scope),
        };
        depth--;
        return term is ChangingPeople { Group.Height: > DeepestInAll } ? throw TooDeep(syntax) : term;
    }

    public People Named(string group, Spot spot) => names.Group(group, spot);

    public People PeopleOf(Syntax syntax) => AsPeople(syntax, Bind(syntax, Overall));

    public People AsPeople(Syntax syntax, Term term) => term switch
    {
        People people => people,
        Condition { Quantity.IsPerUnit: false } condition => new ChangingPeople(new EveryoneWhile(condition.Quantity, Plan.Everyone)),
        _ when Flag(term) is { } isSet => Fix(syntax, () => BitSet.Where(Plan.Population.People, isSet)),
        _ => throw Mismatch(syntax, term, "a group of people", "Compare an attribute with a value, as in age >= 65, or name a state."),
    };

    /// <summary>Works a set out once for all replicates and threads.</summary>
    public FixedPeople Fix(Syntax syntax, Func<BitSet> members) => new(Plan.Shared(syntax, members));

    public Group Follow(People people)
    {
        if (people is not InStates states)
            return people is FixedPeople fixedPeople ? new FixedGroup(fixedPeople.Members) : ((ChangingPeople)people).Group;

        string key = string.Concat(states.Includes.Select(included => included ? '1' : '0'));
        return stateGroups.GetValueOrDefault(key) ?? (stateGroups[key] = new StateGroup(states.Includes, Plan.Everyone));
    }

    public People Combine(Syntax syntax, Logic logic, People one, People other) => (one, other) switch
    {
        (InStates a, InStates b) => new InStates([.. a.Includes.Zip(b.Includes, (x, y) => logic.Apply(x ? 1UL : 0, y ? 1UL : 0) != 0)]),
        (FixedPeople a, FixedPeople b) => Fix(syntax, () => logic.Apply(a.Members, b.Members)),
        _ => new ChangingPeople(new CombinedGroup(logic, Follow(one), Follow(other))),
    };

    /// <summary>A day or a date by itself means from then on.</summary>
    public Quantity ConditionOf(Syntax syntax, Scope scope) => scope.Watch(Bind(syntax, scope) switch
    {
        Condition condition => condition.Quantity,
        Constant day when day.Value == Math.Floor(day.Value) => new Reading(morning => morning.Day >= day.Value ? 1 : 0),
        var term => throw Mismatch(
            syntax, term, "a condition", "Compare a count or the day with a number, as in count(infectious) > 100."),
    });

    public static Quantity? AsQuantity(Term term) => term switch
    {
        Constant constant => new Reading(_ => constant.Value),
        Amount amount => amount.Quantity,
        Condition condition => condition.Quantity,
        _ => null,
    };

    /// <summary>A fixed group counts as 1 for its members and 0 for the others.</summary>
    public static Trait? AsTrait(Term term) => term switch
    {
        Trait trait => trait,
        Constant constant => new(_ => constant.Value, null),
        FixedPeople people => new(person => people.Members[person] ? 1 : 0, null),
        _ => null,
    };

    /// <summary>An attribute of yes and no, or of 1 and 0, can stand by itself.</summary>
    private static Func<int, bool>? Flag(Term term)
    {
        if (term is Trait { Column: { } column } trait && column.Numbers.AsSpan().ToArray().All(number => number is 0 or 1 or double.NaN))
            return person => trait.Of(person) > 0;
        if (term is not Label { Codes: { } codes } label)
            return null;

        bool?[] values = [.. label.Values.All().Select(text => text.Length == 0 ? false : Wording.YesOrNo(text))];
        return values.Contains(null) ? null : person => values[codes[person]] == true;
    }

    private static InputException TooDeep(Syntax syntax) => syntax.Spot.Error(
        $"With the groups and interventions that it names, this is nested more than {DeepestInAll} deep.", "Make it simpler.");
}
