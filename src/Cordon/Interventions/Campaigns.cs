using Cordon.Interventions.Language;
using Cordon.Interventions.Signals;

namespace Cordon.Interventions;

/// <summary>Builds each intervention when it is first named, so that those it depends on come before it.</summary>
internal sealed class Campaigns(Binder binder)
{
    // Null while one is being built, which is how a circle shows.
    private readonly Dictionary<string, Campaign?> built = [];
    private readonly Dictionary<string, Positives> positives = [];

    private PolicyPlan Plan => binder.Plan;

    public Campaign Find(InterventionRule rule) => Find(rule.Name.Text, default);

    public Campaign Find(string name, Spot spot)
    {
        if (built.TryAdd(name, null))
            built[name] = Build(RuleOf(name, spot));
        return built[name] ?? throw spot.Error(
            $"{Wording.Quote(name)} depends on what it does itself on the same day.",
            "Break the circle. One that passes through a test with a delay of at least 1 is allowed.");
    }

    public Positives PositivesOf(string name, Spot spot)
    {
        var test = RuleOf(name, spot).Test
            ?? throw spot.Error($"{Wording.Quote(name)} tests nobody.", "Name an intervention that has 'test'.");

        // Delayed results come from earlier days, so they need not wait for today's tests.
        var today = test.Delay == 0 ? Find(name, spot) : null;
        var results = ResultsOf(name, test);
        results.WaitsFor = today;
        return results;
    }

    private Positives ResultsOf(string name, TestRule test) =>
        positives.GetValueOrDefault(name) ?? (positives[name] = new(test, Plan.Population.People, Plan.Days));

    private InterventionRule RuleOf(string name, Spot spot) => Plan.Rules.FirstOrDefault(rule => rule.Name.Text == name)
        ?? throw spot.Unknown("intervention", name, Plan.Rules.Select(rule => rule.Name.Text));

    private Campaign Build(InterventionRule rule)
    {
        var scope = new Scope(Plan.UnitsOf(rule));
        var trigger = new Trigger(rule, Plan, scope, Condition(rule.When), Condition(rule.Until));
        Group matching = rule.Who is null ? trigger : new CombinedGroup(Logic.And, trigger, binder.Follow(binder.PeopleOf(rule.Who)));
        return new(rule, Plan, trigger, matching)
        {
            Impact = rule.ImpactOn(Plan),
            Waiting = rule.Capacity is null && rule.Stock is null
                ? null
                : new(rule, scope, Plan.Population.People, Priority(rule.Priority)),
            Testing = rule.Test is { } test
                ? new(test, binder.Follow(binder.PeopleOf(test.Detects)), ResultsOf(rule.Name.Text, test))
                : null,
            ClosedGroups = rule.Sequester is { } sequester ? new(sequester, scope, Plan.Population.People) : null,
        };

        Quantity? Condition(Syntax? syntax) => syntax is null ? null : binder.ConditionOf(syntax, scope);
    }

    private Func<int, double> Priority(Syntax? syntax)
    {
        if (syntax is null)
            return _ => 0;
        var term = binder.Bind(syntax, binder.Overall);
        return Binder.AsTrait(term)?.Of
            ?? throw Binder.Mismatch(syntax, term, "a fixed number for each person", "Write an attribute such as age, or degree.");
    }
}
