using System.Numerics;
using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Interventions.Signals;

/// <summary>A number that changes by the day: one for the whole population, or one for each unit of a scope.</summary>
internal abstract class Quantity(bool isPerUnit, params Signal[] inputs) : Signal(inputs)
{
    public bool IsPerUnit => isPerUnit;

    /// <summary>The unit is 0 unless <see cref="IsPerUnit"/>.</summary>
    public abstract double In(int unit);

    protected override void Advance(Morning morning)
    {
    }
}

/// <summary>A number that can be read off the morning.</summary>
internal sealed class Reading(Func<Morning, double> read, params Signal[] inputs) : Quantity(isPerUnit: false, inputs)
{
    private double value;

    public override double In(int unit) => value;

    protected override void Advance(Morning morning) => value = read(morning);
}

internal sealed class Mapped(Quantity input, Func<double, double> apply) : Quantity(input.IsPerUnit, input)
{
    public override double In(int unit) => apply(input.In(unit));
}

internal sealed class Joined(Quantity one, Quantity other, Func<double, double, double> apply) : Quantity(one.IsPerUnit, one, other)
{
    public override double In(int unit) => apply(one.In(unit), other.In(unit));
}

internal enum Counted
{
    /// <summary>The members.</summary>
    Now,

    /// <summary>Those who joined this morning.</summary>
    New,

    /// <summary>The times that anybody has joined.</summary>
    SoFar,
}

/// <summary>A running total of a group's flips.</summary>
internal sealed class Counter(Group group, Counted counted, Scope scope) : Quantity(scope.Units is not null, group)
{
    private readonly long[] totals = new long[scope.Count];

    public override double In(int unit) => totals[unit];

    protected override void Restart(Morning morning) => Array.Clear(totals);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Advance(Morning morning)
    {
        foreach (int unit in counted == Counted.New ? scope.Awake : [])
            totals[unit] = 0;

        foreach (var flip in group.Flips)
        {
            Add(flip.Joined, 1);
            if (counted == Counted.Now)
                Add(flip.Left, -1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Bits people, int change)
    {
        if (scope.Units is not { } units)
        {
            totals[0] += change * BitOperations.PopCount(people.Mask);
            return;
        }

        foreach (int person in people)
        {
            totals[units.Of(person)] += change;
            scope.Wake(units.Of(person));
        }
    }
}

/// <summary>The sum or the average of today and the days before it, as far as the run has any.</summary>
internal sealed class Window : Quantity
{
    private readonly Quantity daily;
    private readonly Scope scope;
    private readonly bool averages;
    private readonly int days;

    // A unit sleeps only when all of its ring holds the value that it still has.
    private readonly NativeArray<double> rings;
    private int daysSoFar;

    public Window(Quantity daily, int days, bool averages, Scope scope)
        : base(daily.IsPerUnit, daily)
    {
        (this.daily, this.days, this.averages, this.scope) = (daily, days, averages, scope);
        rings = new((long)days * scope.Count);
        scope.Memory += days;
    }

    public override double In(int unit)
    {
        double sum = 0;
        foreach (double value in rings.Slice((long)unit * days, daysSoFar))
            sum += value;
        return averages ? sum / daysSoFar : sum;
    }

    protected override void Advance(Morning morning)
    {
        daysSoFar = Math.Min(days, morning.Day + 1);
        foreach (int unit in scope.Awake)
            rings[((long)unit * days) + (morning.Day % days)] = daily.In(unit);
    }
}
