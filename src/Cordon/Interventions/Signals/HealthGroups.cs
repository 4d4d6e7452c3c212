using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Memory;

namespace Cordon.Interventions.Signals;

/// <summary>The people in some states.</summary>
internal sealed class StateGroup(bool[] includes, BitSet everyone) : Group(new(everyone.People))
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Follow(Morning morning)
    {
        var stateOf = morning.StateOf;
        if (morning.Day == 0 && includes[0])
            SetAll(Starters(morning));

        foreach (var changes in morning.ReadChanges())
        {
            foreach (var change in changes.Items)
            {
                if (includes[change.From] != includes[change.To])
                    Set(change.Person, includes[stateOf[change.Person]]);
            }
        }
    }

    /// <summary>Whoever has not changed by day 0 is in the first state.</summary>
    private BitSet Starters(Morning morning)
    {
        var starters = Logic.And.Apply(everyone, everyone);
        foreach (var changes in morning.ReadChanges())
        {
            foreach (var change in changes.Items)
                starters[change.Person] = includes[morning.StateOf[change.Person]];
        }

        return starters;
    }
}

/// <summary>Those who have entered an infected state so far.</summary>
internal sealed class EverInfected(Disease disease, int people) : Group(new(people))
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Follow(Morning morning)
    {
        foreach (var changes in morning.ReadChanges())
        {
            foreach (var change in changes.Items)
            {
                if (change.Cause == Cause.Infection || (change.Cause == Cause.Start && disease.States[change.To].IsInfected))
                    Set(change.Person, true);
            }
        }
    }
}
