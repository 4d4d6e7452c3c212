using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Randomness;

namespace Cordon.Simulation.Transmission;

/// <summary>Someone in an infectious state, for a stretch of days, with all that their draws need.</summary>
internal struct Spreader
{
    public Case Case;

    /// <summary>Their draws. A day's are at the index of that day.</summary>
    public Key Stream;

    /// <summary>Where their row of contacts starts.</summary>
    public long Start;

    /// <summary>The total weight of the row.</summary>
    public double Weight;

    public int Degree;

    /// <summary>The first day after the stretch.</summary>
    public int Until;

    /// <summary>The highest rate that any of their contacts has without interventions.</summary>
    public float Ceiling;

    /// <summary>The state's times their own.</summary>
    public float Infectivity;

    /// <summary>The attempts that they make below the ceiling on an average day.</summary>
    public readonly double Mean
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Weight * Ceiling;
    }

    /// <summary>Whether they make so many that one draw for each contact is cheaper.</summary>
    public readonly bool IsDense
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => !(Mean <= 0.25 * Degree);
    }
}

/// <summary>Someone who is in an infectious state from today, and will leave it on the morning of <paramref name="Until"/>.</summary>
internal readonly record struct Arrival(Case Case, int State, int Until);
