using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Memory;

namespace Cordon.Simulation.Transmission;

/// <summary>Someone in an infectious state, with all that their daily draw needs, so that it misses no cache.</summary>
internal struct Spreader
{
    public Case Case;

    /// <summary>Where their row of contacts starts.</summary>
    public long Start;

    /// <summary>The total weight of the row, rounded down so that no aim passes its end.</summary>
    public float Weight;

    public int Degree;

    /// <summary>The highest rate that any of their contacts has without interventions.</summary>
    public float Ceiling;

    /// <summary>The state's times their own.</summary>
    public float Infectivity;

    /// <summary>The attempts that they make below the ceiling on an average day.</summary>
    public readonly double Mean => (double)Weight * Ceiling;

    /// <summary>Whether they make so many that one draw for each contact is cheaper.</summary>
    public readonly bool IsDense => Mean > 0.25 * Degree;
}

/// <summary>Someone who has just entered an infectious state, and will leave it on the morning of <paramref name="Until"/>.</summary>
internal readonly record struct Arrival(Case Case, int State, int Until);

/// <summary>The spreaders of one block who stop on the same day, so that they leave together at no cost.</summary>
internal sealed class Cohort
{
    public int Until { get; set; }

    public Buffer<Spreader> Spreaders { get; } = new();

    /// <summary>Each spreader's stream of draws, at day 0.</summary>
    public Buffer<ulong> Streams { get; } = new();

    /// <summary>The chance of making no attempt on a day; 0 for hubs and dense spreaders, who go another way.</summary>
    public Buffer<double> Quiet { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<Spreader> spreaders, ReadOnlySpan<ulong> streams, ReadOnlySpan<double> quiet)
    {
        Spreaders.AddRange(spreaders);
        Streams.AddRange(streams);
        Quiet.AddRange(quiet);
    }

    public void Clear()
    {
        Spreaders.Clear();
        Streams.Clear();
        Quiet.Clear();
    }
}
