using System.Numerics;
using Cordon.Populations;

namespace Cordon.Tests.Outbreaks;

/// <summary>The exact law of outbreaks on a few people, who are the bits of a number. It shares no code with the product.</summary>
/// <param name="people">At most about ten.</param>
/// <param name="rows">The contacts.</param>
/// <param name="directed">Whether a row works only from its source.</param>
/// <param name="p">The daily chance over a weight of 1.</param>
internal sealed class Enumeration(int people, ContactRow[] rows, bool directed, double p)
{
    public static double[] Geometric(double q, int stages = 1) =>
        [.. Enumerable.Range(0, 400).Select(days => days < stages ? 0 :
            MathNet.Numerics.SpecialFunctions.Binomial(days - 1, stages - 1) * Math.Pow(q, stages) * Math.Pow(1 - q, days - stages))];

    public static Dictionary<int, double> Sizes(Dictionary<int, double> sets) =>
        Merge(sets.Select(set => (BitOperations.PopCount((uint)set.Key), set.Value)));

    public static Dictionary<T, double> Merge<T>(IEnumerable<(T Outcome, double Chance)> parts)
        where T : notnull => parts.AggregateBy(part => part.Outcome, 0.0, (sum, part) => sum + part.Chance).ToDictionary();

    /// <summary>The chance of each set of people being the whole outbreak.</summary>
    /// <param name="sources">Who starts it.</param>
    /// <param name="periodsOf">A person's chances of 0, 1, 2, ... infectious days.</param>
    /// <param name="sharedPeriod">False gives each contact a period of its own, which is bond percolation.</param>
    public Dictionary<int, double> Outbreaks(int sources, Func<int, double[]> periodsOf, bool sharedPeriod = true)
    {
        var reaches = Enumerable.Range(0, people).Select(person => sharedPeriod
            ? Merge(periodsOf(person).Index().SelectMany(period =>
                Subsets(target => Chance(person, target, period.Index)).Select(set => (set.Set, set.Chance * period.Item))))
            : Merge(Subsets(target => periodsOf(person).Select((chance, days) => chance * Chance(person, target, days)).Sum()))).ToList();

        var states = new Dictionary<(int Infected, int Done), double> { [(sources, 0)] = 1 };
        for (int step = 0; step < people; step++)
        {
            states = Merge(
                states.SelectMany(state => BitOperations.TrailingZeroCount(state.Key.Infected & ~state.Key.Done) is < 32 and var next
                ? reaches[next].Select(reach => ((state.Key.Infected | reach.Key, state.Key.Done | (1 << next)), state.Value * reach.Value))
                : [(state.Key, state.Value)]));
        }

        return Merge(states.Select(state => (state.Key.Infected, state.Value)));
    }

    /// <summary>The paper's day loop as a Markov chain: the chance that the last case recovers after each number of days.</summary>
    public Dictionary<long, double> Durations(int sources, double q)
    {
        var (durations, states) =
            (new Dictionary<long, double>(), new Dictionary<(int Infectious, int Ever), double> { [(sources, sources)] = 1 });
        for (int day = 1; states.Values.Sum() > 1e-10; day++)
        {
            states = Merge(
                from state in states
                let ill = Enumerable.Range(0, people).Where(person => Has(state.Key.Infectious, person))
                from fresh in Subsets(
                    target =>
                        Has(state.Key.Ever, target) ? 0 : 1 - ill.Aggregate(1.0, (miss, person) => miss * (1 - Chance(person, target, 1))))
                from still in Subsets(person => Has(state.Key.Infectious, person) ? 1 - q : 0)
                select ((fresh.Set | still.Set, state.Key.Ever | fresh.Set), state.Value * fresh.Chance * still.Chance));
            durations[day] = states.Where(state => state.Key.Infectious == 0).Sum(state => state.Value);
            states = states.Where(state => state.Key.Infectious != 0).ToDictionary();
        }

        return durations;
    }

    public static bool Has(int set, int person) => (set >> person & 1) != 0;

    private double Chance(int source, int target, int days) => 1 - Math.Pow(1 - p, days * rows
        .Where(row => (row.Source, row.Target) == (source, target) || (!directed && (row.Target, row.Source) == (source, target)))
        .Sum(row => (double)row.Weight));

    /// <summary>The sets that can come of including each person independently.</summary>
    private List<(int Set, double Chance)> Subsets(Func<int, double> chanceOf)
    {
        List<(int Set, double Chance)> sets = [(0, 1)];
        foreach (var (person, chance) in Enumerable.Range(0, people).Select(chanceOf).Index().Where(entry => entry.Item > 0))
        {
            sets =
                [.. sets.SelectMany(set => new[] { (set.Set, set.Chance * (1 - chance)), (set.Set | (1 << person), set.Chance * chance) })];
        }

        return sets;
    }
}
