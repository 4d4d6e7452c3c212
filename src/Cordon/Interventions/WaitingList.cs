using Cordon.Interventions.Signals;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Interventions;

/// <summary>Who is next where there is a daily capacity or a stock. Each unit has its own of both.</summary>
internal sealed class WaitingList(InterventionRule rule, Scope scope, int people, Func<int, double> priorityOf)
{
    private readonly PriorityQueue<int, Turn>?[] queues = new PriorityQueue<int, Turn>?[scope.Count];
    private readonly long[] used = new long[scope.Count];
    private readonly BitSet isWaiting = new(people);
    private readonly Buffer<int> busy = new();
    private Key lots;

    public void Restart(Key key)
    {
        lots = key;
        foreach (int unit in busy.Items)
            queues[unit]!.Clear();
        busy.Clear();
        isWaiting.Clear();
        Array.Clear(used);
    }

    /// <summary>Among equals, those who are recalled wait for those who have had no turn, or a turn longer ago.</summary>
    public void Join(Bits newcomers, int recalledOn)
    {
        foreach (int person in newcomers)
        {
            int unit = scope.UnitOf(person);
            if (isWaiting[person] || StockLeft(unit) == 0)
                continue;
            var queue = queues[unit] ??= new();
            if (queue.Count == 0)
                busy.Add(unit);
            isWaiting[person] = true;
            double priority = priorityOf(person);
            queue.Enqueue(person, new(double.IsNaN(priority) ? double.NegativeInfinity : priority, recalledOn, lots.At(person).Bits));
        }
    }

    /// <summary>Lists today's people. Those who no longer match lose their place when it comes, and use nothing.</summary>
    public void Serve(int day, BitSet matching, Buffer<Bits> served)
    {
        for (int i = busy.Count - 1; i >= 0; i--)
        {
            int unit = busy.Items[i];
            var queue = queues[unit]!;
            for (long room = Math.Min(rule.Capacity?.OnDay(day, SizeOf(unit)) ?? long.MaxValue, StockLeft(unit)); room > 0
                && queue.TryDequeue(out int person, out _);)
            {
                isWaiting[person] = false;
                if (!matching[person])
                    continue;
                served.Add(Bits.Of(person));
                used[unit]++;
                room--;
            }

            if (StockLeft(unit) == 0)
                queue.Clear();
            if (queue.Count == 0)
                busy.SwapOut(i);
        }
    }

    private long StockLeft(int unit) => (rule.Stock?.Among(SizeOf(unit)) ?? long.MaxValue) - used[unit];

    private int SizeOf(int unit) => scope.Units?.PeopleOf(unit).Length ?? people;

    // No two people have the same lot, since mixing is one to one.
    private readonly record struct Turn(double Priority, int RecalledOn, ulong Lot) : IComparable<Turn>
    {
        public int CompareTo(Turn other) =>
            Priority != other.Priority ? other.Priority.CompareTo(Priority)
            : RecalledOn != other.RecalledOn ? RecalledOn - other.RecalledOn
            : Lot.CompareTo(other.Lot);
    }
}
