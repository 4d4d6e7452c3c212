using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Interventions.Signals;

internal enum Logic
{
    And,
    Or,

    /// <summary>In the first and not in the second.</summary>
    Without,
}

internal static class LogicExtensions
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Apply(this Logic logic, ulong one, ulong other) =>
        logic == Logic.And ? one & other : logic == Logic.Or ? one | other : one & ~other;

    public static BitSet Apply(this Logic logic, BitSet one, BitSet other)
    {
        var result = new BitSet(one.People);
        for (int word = 0; word < result.Words.Length; word++)
            result.Words[word] = logic.Apply(one.Words[word], other.Words[word]);
        return result;
    }
}

internal sealed class CombinedGroup(Logic logic, Group one, Group other) : Group(new(one.Members.People), one, other)
{
    protected override void Follow(Morning morning)
    {
        Redo(one.Flips);
        Redo(other.Flips);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Redo(ReadOnlySpan<Flip> flips)
    {
        foreach (ref readonly var flip in flips)
            SetWord(flip.Word, logic.Apply(one.Members.Words[flip.Word], other.Members.Words[flip.Word]));
    }
}
