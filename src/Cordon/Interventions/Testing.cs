using Cordon.Interventions.Signals;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Interventions;

/// <summary>Tests people, and lets only the results be known.</summary>
internal sealed class Testing(TestRule rule, Group detected, Positives positives)
{
    private Key draws;

    /// <summary>Those who truly have what the test looks for.</summary>
    public Group Detected => detected;

    public void Restart(Key key)
    {
        draws = key;
        positives.Results.Clear();
    }

    public void Test(int person, int day)
    {
        if (draws.At(person).At(day).Happens(detected.Members[person] ? rule.Sensitivity : 1 - rule.Specificity))
            positives.Results.Add(day + rule.Delay, person);
    }

    public int ResultsOn(int day) => positives.Results.CountIn(day);
}

/// <summary>Those with a positive result that has come in and is still valid.</summary>
internal sealed class Positives(TestRule rule, int people, int days) : Group(new(people))
{
    private readonly NativeArray<ushort> lastResultOn = new(people);

    /// <summary>Who hears of a positive result on each day.</summary>
    public Calendar<int> Results { get; } = new(days, new());

    /// <summary>The intervention that tests, if its results come on the same day.</summary>
    public Signal? WaitsFor { get; set; }

    protected override void UpdateInputs(Morning morning) => WaitsFor?.Update(morning);

    protected override void Follow(Morning morning)
    {
        int day = morning.Day, lapsed = day - rule.ValidFor;

        // Until the tester has started day 0, the calendar is the last replicate's; but none of that is due so soon.
        foreach (int person in Results.In(day))
        {
            lastResultOn[person] = (ushort)day;
            Set(person, true);
        }

        foreach (int person in lapsed >= 0 ? Results.In(lapsed) : default)
            Set(person, lastResultOn[person] != lapsed);
    }
}
