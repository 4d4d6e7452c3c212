using Cordon.Interventions.Signals;
using Cordon.Memory;
using Cordon.Populations;

namespace Cordon.Interventions.Language;

/// <summary>What a part of an expression means. The simplest form that will do is kept, because it is the cheapest.</summary>
internal abstract record Term
{
    /// <summary>For error messages.</summary>
    public abstract string Description { get; }
}

/// <summary>A number that is known from the start.</summary>
internal sealed record Constant(double Value) : Term
{
    public override string Description => "a number";
}

/// <summary>A number that changes from day to day, such as a count.</summary>
internal sealed record Amount(Quantity Quantity) : Term
{
    public override string Description => "a number that changes by the day";
}

/// <summary>True on some days: 1 then, and 0 on the others.</summary>
internal sealed record Condition(Quantity Quantity) : Term
{
    public override string Description => "a condition";
}

/// <summary>A number for each person. If it follows from one <paramref name="Column"/>, it is worked out once per value.</summary>
internal sealed record Trait(Func<int, double> Of, Column? Column) : Term
{
    public override string Description => "a number for each person";
}

internal sealed record Literal(string Text) : Term
{
    public override string Description => "text";
}

/// <summary>Text for each person: an attribute, or without <paramref name="Codes"/> their id.</summary>
internal sealed record Label(Labels Values, NativeArray<int>? Codes) : Term
{
    public override string Description => "text";
}

/// <summary>The name of each person's present state.</summary>
internal sealed record StateLabel : Term
{
    public override string Description => "text";
}

internal abstract record People : Term
{
    public override string Description => "a group of people";
}

/// <summary>The people in some states, whose count is a running total already.</summary>
internal sealed record InStates(bool[] Includes) : People;

/// <summary>People who are the same on every day of every replicate.</summary>
internal sealed record FixedPeople(BitSet Members) : People;

internal sealed record ChangingPeople(Group Group) : People;
