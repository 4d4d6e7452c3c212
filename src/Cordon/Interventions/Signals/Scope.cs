using Cordon.Memory;

namespace Cordon.Interventions.Signals;

/// <summary>
/// The units for which a trigger is judged, each on its own. A unit is awake while something that its conditions
/// read may still change, and only then is it judged, so a million quiet households cost nothing.
/// </summary>
/// <param name="units">Null for the whole population as one, which is always awake.</param>
internal sealed class Scope(Units? units)
{
    private readonly int[] sleepsOn = new int[units?.Count ?? 1];
    private readonly Buffer<int> awake = new();
    private int today;

    public Units? Units => units;

    public int Count => sleepsOn.Length;

    /// <summary>How many days a change can go on mattering. A count of new cases falls back on the day after it.</summary>
    public int Memory { get; set; } = 2;

    public ReadOnlySpan<int> Awake => units is null ? Whole : awake.Items;

    private static ReadOnlySpan<int> Whole => [0];

    public int UnitOf(int person) => units?.Of(person) ?? 0;

    /// <summary>Starts a day, before any of the scope's signals is updated.</summary>
    public void Dawn(int day)
    {
        today = day;
        for (int i = awake.Count - 1; i >= 0; i--)
        {
            if (day == 0 || sleepsOn[awake.Items[i]] <= day)
            {
                sleepsOn[awake.Items[i]] = 0;
                awake.SwapOut(i);
            }
        }

        if (day == 0)
            WakeAll();
    }

    public void Wake(int unit)
    {
        if (units is null || unit == units.Missing)
            return;
        if (sleepsOn[unit] == 0)
            awake.Add(unit);
        sleepsOn[unit] = today + Memory;
    }

    public void WakeAll()
    {
        for (int unit = 0; unit < Count; unit++)
            Wake(unit);
    }

    /// <summary>Makes a change in a quantity of the whole population wake every unit.</summary>
    public Quantity Watch(Quantity quantity) => units is null || quantity.IsPerUnit ? quantity : new Broadcast(quantity, this);

    public Quantity Join(Quantity one, Quantity other, Func<double, double, double> apply) =>
        one.IsPerUnit || other.IsPerUnit ? new Joined(Watch(one), Watch(other), apply) : new Joined(one, other, apply);

    private sealed class Broadcast(Quantity overall, Scope scope) : Quantity(isPerUnit: true, overall)
    {
        private double value;

        public override double In(int unit) => value;

        protected override void Advance(Morning morning)
        {
            double before = value;
            value = overall.In(0);
            if (!value.Equals(before))
                scope.WakeAll();
        }
    }
}
