using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Interventions;
using Cordon.Randomness;

namespace Cordon.Simulation;

/// <summary>The draws of a person's illness. No day is in their keys, so it is the same in paired scenarios even if caught later.</summary>
internal sealed class Course(Disease disease, Effects effects)
{
    private readonly State[] states = disease.States;
    private Key key;

    public void Begin(Key replicate) => key = replicate.For(Purpose.Course);

    public int Initial(int person) => disease.Initial[person].Draw(key.At(person).At(-1));

    /// <summary>The state that a move leads to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(Due due) => FixedNext(due) is var next && next != State.None ? next : DrawNext(due);

    /// <summary>The same if it needs no draw, and otherwise <see cref="State.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FixedNext(Due due) => due.Step == 0 ? states[due.State].OnInfection : states[due.State].FixedNext;

    /// <summary>The stay in the state that a move leads to, in its own unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Stay(Due due, State state) => state.FixedStay != State.None ? state.FixedStay : DrawStay(due, state);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawNext(Due due)
    {
        var (law, draw) = (states[due.State].Next![due.Case.Person], KeyOf(due, 0));
        return effects.ChangesBranchesOf(due.State) ? effects.DrawBranch(due.Case.Person, due.State, law, draw) : law.Draw(draw);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawStay(Due due, State state) => state.Stay[due.Case.Person].Draw(KeyOf(due, 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Key KeyOf(Due due, int draw) => key.At(due.Case.Person).At(((long)due.Case.Episode << 40) + (2L * due.Step) + draw);
}
