using Cordon.Diseases;
using Cordon.Interventions.Signals;
using Cordon.Populations;

namespace Cordon.Interventions.Language;

/// <summary>What a bare name can mean: a state, an attribute, a group or a built-in word.</summary>
internal sealed class Names
{
    private readonly Binder binder;
    private readonly PolicyPlan plan;
    private readonly Dictionary<string, Func<Spot, Term>> builtIn;
    private readonly (string Kind, IReadOnlyCollection<string> Names, Func<NameSyntax, Term> Bind)[] kinds;

    // Null while a group is being bound, which is how a circle shows.
    private readonly Dictionary<string, People?> groups = [];

    public Names(Binder binder)
    {
        (this.binder, plan) = (binder, binder.Plan);
        var ever = new Lazy<Group>(() => new EverInfected(plan.Disease, plan.Population.People));
        var acquaintances = new Acquaintances(plan.Population, []);
        builtIn = new()
        {
            ["everyone"] = _ => new FixedPeople(plan.Everyone),
            ["susceptible"] = _ => Where(state => state.IsSusceptible),
            ["infected"] = _ => Where(state => state.IsInfected),
            ["infectious"] = _ => Where(state => state.IsInfectious),
            ["exposed"] = _ => Where(state => state.IsInfected && !state.IsInfectious && !state.Symptomatic),
            ["symptomatic"] = _ => Where(state => state.Symptomatic),
            ["ever_infected"] = _ => new ChangingPeople(ever.Value),
            ["state"] = _ => new StateLabel(),
            ["id"] = _ => new Label(plan.Population.Ids, null),
            ["degree"] = _ => new Trait(person => acquaintances.Degree(person), null),
            ["day"] = _ => new Amount(new Reading(morning => morning.Day)),
            ["date"] = _ => new Amount(new Reading(morning => morning.Day)),
            ["weekday"] = _ => new Amount(new Reading(morning => plan.WeekdayOf(morning.Day))),
            ["weekend"] = _ => new Condition(new Reading(morning => plan.WeekdayOf(morning.Day) >= 6 ? 1 : 0)),
        };
        kinds =
        [
            ("state", plan.Disease.StateNames, name => Where(state => state.Name == name.Name)),
            ("attribute", plan.Population.AttributeNames.ToHashSet(StringComparer.OrdinalIgnoreCase), name => Attribute(name.Name)),
            ("group", plan.Groups.Keys, name => Group(name.Name, name.Spot)),
            ("builtin", builtIn.Keys, name => builtIn[name.Name](name.Spot)),
        ];
    }

    public Term Bind(NameSyntax name)
    {
        var allowed = kinds.Where(kind => name.Kind is null || kind.Kind == name.Kind).ToList();
        if (allowed.Count == 0)
            throw name.Spot.Unknown("kind of name", name.Kind!, kinds.Select(kind => kind.Kind));

        return allowed.FindAll(kind => kind.Names.Contains(name.Name)) switch
        {
            [var only] => only.Bind(name),
            [] when name.Name is "new_infections" or "cumulative_infections" => throw name.Spot.Error(
                "This is a column of the results.", name.Name[0] == 'n' ? "Write new(infected)." : "Write cumulative(infected)."),
            [] => throw name.Spot.Unknown(name.Kind ?? "attribute, state or group", name.Name, allowed.SelectMany(kind => kind.Names)),
            var several => throw name.Spot.Error(
                $"{Wording.Quote(name.Name)} could mean more than one thing.",
                $"Say which: {string.Join(" or ", several.Select(kind => $"{kind.Kind}.{Wording.Printable(name.Name)}"))}."),
        };
    }

    public People Group(string name, Spot spot)
    {
        if (groups.TryAdd(name, null))
            groups[name] = binder.PeopleOf(plan.Groups[name]);
        return groups[name] ?? throw spot.Error($"The group {Wording.Quote(name)} is defined by way of itself.", "Break the circle.");
    }

    private InStates Where(Func<State, bool> includes) => new([.. plan.Disease.States.Select(includes)]);

    private Term Attribute(string name)
    {
        var column = plan.Population.Attribute(name)!;
        return column.IsNumeric
            ? new Trait(person => column.Numbers[column.Codes[person]], column)
            : new Label(column.Values, column.Codes);
    }
}
