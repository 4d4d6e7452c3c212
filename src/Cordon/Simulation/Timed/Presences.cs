using System.Runtime.CompilerServices;
using Cordon.Interventions.Movement;
using Cordon.Simulation.Transmission;

namespace Cordon.Simulation.Timed;

/// <summary>What follows from two people being in one room.</summary>
internal static class Presences
{
    /// <summary>Each end has the contact factor of its own activity, and the infection is counted under the target's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Via Towards(this in Presence source, in Presence target, int location) => Via.At(location, target.Layer, source.Layer);

    /// <summary>The time that they share. If there is none, its weight is not above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Encounter With(this in Presence source, int person, in Presence target, int location)
    {
        var (start, end) = (Math.Max(source.Start, target.Start), Math.Min(source.End, target.End));
        return new(person, start, end, (end - start) / 60.0, source.Towards(target, location));
    }
}
