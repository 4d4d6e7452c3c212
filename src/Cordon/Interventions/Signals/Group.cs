using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Interventions.Signals;

/// <summary>A set of people, with a list of who joined and left today. Before day 0 it is empty.</summary>
internal abstract class Group(BitSet members, params Signal[] inputs) : Signal(inputs)
{
    private readonly Buffer<Flip> flips = new();

    public BitSet Members => members;

    /// <summary>Nobody is in more than one. Their order depends on the threads, so no result may.</summary>
    public ReadOnlySpan<Flip> Flips => flips.Items;

    protected override void Restart(Morning morning) => members.Clear();

    protected sealed override void Advance(Morning morning)
    {
        flips.Clear();
        Follow(morning);
    }

    /// <summary>Sets whoever may have changed to what they are now.</summary>
    protected abstract void Follow(Morning morning);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void SetWord(int word, ulong now)
    {
        // Kept or not without a branch, since whether it changed is hard to foresee.
        ulong before = members.Words[word];
        members.Words[word] = now;
        ref var flip = ref flips.Room(1)[0];
        (flip.Word, flip.JoinedMask, flip.LeftMask) = (word, now & ~before, before & ~now);
        flips.Keep(now != before ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Set(int person, bool belongs) =>
        SetWord(person >> 6, (members.Words[person >> 6] & ~(1UL << person)) | ((belongs ? 1UL : 0) << person));

    /// <summary>Takes on the members of another set, or with null none.</summary>
    protected void SetAll(BitSet? people)
    {
        for (int word = 0; word < members.Words.Length; word++)
            SetWord(word, people?.Words[word] ?? 0);
    }
}

/// <summary>The changes among the 64 people of one word.</summary>
internal record struct Flip(int Word, ulong JoinedMask, ulong LeftMask)
{
    public readonly Bits Joined => new(Word, JoinedMask);

    public readonly Bits Left => new(Word, LeftMask);
}

internal sealed class FixedGroup(BitSet people) : Group(new(people.People))
{
    protected override void Follow(Morning morning)
    {
        if (morning.Day == 0)
            SetAll(people);
    }
}

/// <summary>Everyone on the days when a condition holds, and nobody on the others.</summary>
internal sealed class EveryoneWhile(Quantity condition, BitSet everyone) : Group(new(everyone.People), condition)
{
    protected override void Follow(Morning morning)
    {
        if (condition.In(0) != 0 != Members[0])
            SetAll(Members[0] ? null : everyone);
    }
}

/// <summary>Those who joined a group this morning.</summary>
internal sealed class Newcomers(Group group) : Group(new(group.Members.People), group)
{
    private readonly Buffer<Flip> yesterday = new();

    protected override void Restart(Morning morning)
    {
        base.Restart(morning);
        yesterday.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Follow(Morning morning)
    {
        foreach (var flip in yesterday.Items)
            SetWord(flip.Word, 0);
        foreach (var flip in group.Flips)
            SetWord(flip.Word, Members.Words[flip.Word] | flip.JoinedMask);
        yesterday.Clear();
        yesterday.AddRange(group.Flips);
    }
}
