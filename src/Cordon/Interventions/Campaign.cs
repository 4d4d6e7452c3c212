using System.Numerics;
using System.Runtime.CompilerServices;
using Cordon.Interventions.Signals;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Interventions;

/// <summary>
/// One intervention in one epidemic. People who come to match it and comply are taken on, at once or from a waiting
/// list, and let go when they stop matching or their days are over. As a group, it is the people whom it covers.
/// </summary>
internal sealed class Campaign : Group
{
    private readonly Group matching;
    private readonly int days;
    private readonly BitSet takenToday;
    private readonly Calendar<int> releases, recalls;
    private readonly Buffer<Bits> leaving = new(), taken = new();

    // The day on which each was last taken on, where a release or recall must check that it is still meant.
    private readonly NativeArray<ushort>? takenOn;
    private Key key;
    private bool isOver;

    public Campaign(InterventionRule rule, PolicyPlan plan, Trigger trigger, Group matching)
        : base(new(plan.Population.People), matching)
    {
        (Rule, Trigger, this.matching, days) = (rule, trigger, matching, plan.Days);
        (releases, recalls) = (new(days, new()), new(days, new()));
        takenOn = rule.Strengths.Length > 1 || rule.AgainAfter < days ? new(plan.Population.People) : null;
        Cover = new(Members, rule.Strengths, takenOn);
        (takenToday, Log) = (new(plan.Population.People), new(0));
    }

    private enum Draw
    {
        Compliance,
        Protection,
        Priority,
        Test,
        Sequestration,
    }

    public InterventionRule Rule { get; }

    public Trigger Trigger { get; }

    public Cover Cover { get; }

    public required Impact Impact { get; init; }

    public required WaitingList? Waiting { get; init; }

    public required Testing? Testing { get; init; }

    public required ClosedGroups? ClosedGroups { get; init; }

    public int Covered { get; private set; }

    public CampaignLog Log { get; private set; }

    protected override void Restart(Morning morning)
    {
        base.Restart(morning);
        (key, isOver, Covered, Log) = (morning.Key.For(Rule.Name.Text), false, 0, new(days));
        Cover.Luck = KeyFor(Draw.Protection);
        releases.Clear();
        recalls.Clear();
        Waiting?.Restart(KeyFor(Draw.Priority));
        Testing?.Restart(KeyFor(Draw.Test));
        ClosedGroups?.Restart(KeyFor(Draw.Sequestration));
    }

    protected override void UpdateInputs(Morning morning)
    {
        if (isOver)
            return;
        matching.Update(morning);
        Testing?.Detected.Update(morning);
    }

    protected override void Follow(Morning morning)
    {
        int day = Cover.Today = morning.Day;
        foreach (int person in releases.In(day))
        {
            if (takenOn is null || takenOn[person] + Rule.EachFor == day)
                leaving.Add(Bits.Of(person));
        }

        releases.Empty(day);
        if (!isOver)
            Admit(day);
        int doses = TakeOn(day);
        Log.Days[day] = new(Trigger.UnitsInForce, Covered, doses, Testing?.ResultsOn(day) ?? 0);
        Log.Spells = Trigger.Spells;
        isOver = Trigger.IsSpent;
    }

    private Key KeyFor(Draw draw) => key.At((int)draw);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(int day)
    {
        // Those whose days end today can be taken on again today, so they are out of the way while offers are made.
        FlipAll(leaving.Items);
        var compliance = KeyFor(Draw.Compliance);
        foreach (var flip in matching.Flips)
        {
            ulong asked = flip.JoinedMask & ~Members.Words[flip.Word];
            Offer(
                new(flip.Word, Rule.Compliance == 1 ? asked : compliance.HappensAt(64L * flip.Word, asked, Rule.Compliance)),
                recalledOn: 0);
        }

        FlipAll(leaving.Items);

        foreach (var flip in Rule.EachFor is null ? matching.Flips : [])
            leaving.Add(flip.Left);
        foreach (int person in recalls.In(day))
        {
            if (takenOn![person] + Rule.AgainAfter == day && matching.Members[person])
                Offer(Bits.Of(person), day);
        }

        recalls.Empty(day);
        Waiting?.Serve(day, matching.Members, taken);
    }

    private void FlipAll(ReadOnlySpan<Bits> people)
    {
        foreach (var some in people)
            Members.Words[some.Word] ^= some.Mask;
    }

    private void Offer(Bits people, int recalledOn)
    {
        if (Waiting is not null)
            Waiting.Join(people, recalledOn);
        else if (people.Mask != 0)
            taken.Add(people);
    }

    /// <summary>Returns how many were taken on. Someone who is let go and taken on in one day stays covered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeOn(int day)
    {
        int count = 0;
        foreach (ref var people in taken.Items)
        {
            people = new(people.Word, people.Mask & ~takenToday.Words[people.Word]);
            takenToday.Words[people.Word] |= people.Mask;
            count += BitOperations.PopCount(people.Mask);
            if (takenOn is not null || Rule.EachFor < days || Testing is not null || ClosedGroups is not null)
                Treat(people, day);
        }

        foreach (var people in leaving.Items)
            SetWord(people.Word, Members.Words[people.Word] & ~(people.Mask & ~takenToday.Words[people.Word]));
        foreach (var people in taken.Items)
        {
            SetWord(people.Word, Members.Words[people.Word] | people.Mask);
            takenToday.Words[people.Word] = 0;
        }

        foreach (var flip in Flips)
            Covered += BitOperations.PopCount(flip.JoinedMask) - BitOperations.PopCount(flip.LeftMask);
        ClosedGroups?.Form();
        leaving.Clear();
        taken.Clear();
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Treat(Bits people, int day)
    {
        foreach (int person in people)
        {
            if (takenOn is not null)
                takenOn[person] = (ushort)day;
            releases.Add(day + (Rule.EachFor ?? InterventionRule.Forever), person);
            recalls.Add(day + Rule.AgainAfter, person);
            Testing?.Test(person, day);
            if (!Members[person])
                ClosedGroups?.Admit(person);
        }
    }
}
