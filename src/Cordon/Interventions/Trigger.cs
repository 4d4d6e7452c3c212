using Cordon.Interventions.Signals;
using Cordon.Memory;

namespace Cordon.Interventions;

/// <summary>When an intervention is in force in each of its units. As a group, it is the people of those units.</summary>
internal sealed class Trigger : Group
{
    private readonly InterventionRule rule;
    private readonly BitSet everyone;
    private readonly Scope scope;
    private readonly Quantity? when, until;
    private readonly Phase[] phases;
    private readonly int[] spellOf;
    private readonly Calendar<int> starts, ends;
    private readonly Buffer<int> changed = new();
    private int ready, notSpent;

    public Trigger(InterventionRule rule, PolicyPlan plan, Scope scope, Quantity? when, Quantity? until)
        : base(new(plan.Population.People), [.. new[] { when, until }.OfType<Signal>()])
    {
        (this.rule, everyone, this.scope, this.when, this.until) = (rule, plan.Everyone, scope, when, until);
        (phases, spellOf) = (new Phase[scope.Count], new int[scope.Count]);
        (starts, ends) = (new(plan.Days, new()), new(plan.Days, new()));
        scope.Memory += rule.Every - 1;
    }

    private enum Phase : byte
    {
        Ready,
        Delayed,
        InForce,
        Spent,
    }

    public int UnitsInForce { get; private set; }

    /// <summary>Whether it is over everywhere, and can never start again.</summary>
    public bool IsSpent => notSpent == 0;

    /// <summary>This replicate's, in no set order.</summary>
    public List<Spell> Spells { get; private set; } = [];

    public bool IsInForce(int unit) => phases[unit] == Phase.InForce;

    protected override void Restart(Morning morning)
    {
        base.Restart(morning);
        Array.Clear(phases);
        starts.Clear();
        ends.Clear();
        Spells = [];
        UnitsInForce = 0;
        ready = notSpent = scope.Count - (scope.Units?.Missing >= 0 ? 1 : 0);
    }

    protected override void UpdateInputs(Morning morning)
    {
        scope.Dawn(morning.Day);
        if (ready > 0 || rule.Repeat)
            when?.Update(morning);
        if (!IsSpent)
            until?.Update(morning);
    }

    protected override void Follow(Morning morning)
    {
        int day = morning.Day;
        foreach (int unit in ends.In(day))
        {
            if (phases[unit] == Phase.InForce && Spells[spellOf[unit]].Start + rule.Days == day)
                End(unit, day);
        }

        foreach (int unit in day % rule.Every == 0 ? scope.Awake : [])
            Judge(unit, day);
        foreach (int unit in starts.In(day))
            Start(unit, day);
        ends.Empty(day);
        starts.Empty(day);

        foreach (int unit in changed.Items)
            Apply(unit, phases[unit] == Phase.InForce);
        changed.Clear();
    }

    private void Judge(int unit, int day)
    {
        if (phases[unit] == Phase.InForce && until?.In(unit) == 1)
        {
            End(unit, day);
        }
        else if (phases[unit] == Phase.Ready && when?.In(unit) != 0)
        {
            phases[unit] = Phase.Delayed;
            ready--;
            starts.Add(day + rule.Delay, unit);
        }
    }

    private void Start(int unit, int day)
    {
        (phases[unit], spellOf[unit]) = (Phase.InForce, Spells.Count);
        Spells.Add(new(unit, day, null));
        ends.Add(day + rule.Days, unit);
        UnitsInForce++;
        Note(unit);
    }

    private void End(int unit, int day)
    {
        phases[unit] = rule.Repeat ? Phase.Ready : Phase.Spent;
        _ = rule.Repeat ? ready++ : notSpent--;
        Spells[spellOf[unit]] = Spells[spellOf[unit]] with { End = day };
        UnitsInForce--;
        Note(unit);
    }

    // The other condition may hold already, so the unit must be judged again.
    private void Note(int unit)
    {
        scope.Wake(unit);
        changed.Add(unit);
    }

    private void Apply(int unit, bool inForce)
    {
        if (scope.Units is null)
            SetAll(inForce ? everyone : null);
        foreach (int person in scope.Units is { } units ? units.PeopleOf(unit) : [])
            Set(person, inForce);
    }
}

/// <summary>A time in force. <paramref name="End"/> is the first day after it, or null if the run ended first.</summary>
internal readonly record struct Spell(int Unit, int Start, int? End);
