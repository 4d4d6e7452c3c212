using Cordon.Interventions.Signals;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Interventions;

/// <summary>
/// Sequestration's small groups. Each day's newcomers are dealt at random into groups of their own, within their unit,
/// and nobody joins a group later.
/// </summary>
internal sealed class ClosedGroups(SequesterRule rule, Scope scope, int people)
{
    private readonly NativeArray<int> groupOf = new(people);
    private readonly Buffer<int> members = new(), starts = new();
    private readonly Buffer<(int Unit, ulong Lot, int Person)> newcomers = new();
    private Key lots;

    public double Weight => rule.Weight;

    public void Restart(Key key)
    {
        lots = key;
        members.Clear();
        starts.Clear();
        starts.Add(0);
    }

    public void Admit(int person) => newcomers.Add((scope.UnitOf(person), lots.At(person).Bits, person));

    public void Form()
    {
        var dealt = newcomers.Items;
        dealt.Sort();
        for (int i = 0; i < dealt.Length; i++)
        {
            groupOf[dealt[i].Person] = starts.Count - 1;
            members.Add(dealt[i].Person);
            if (members.Count - starts.Items[^1] == rule.Size || i + 1 == dealt.Length || dealt[i + 1].Unit != dealt[i].Unit)
                starts.Add(members.Count);
        }

        newcomers.Clear();
    }

    /// <summary>All who were dealt into a covered person's group, themselves and any who have left it included.</summary>
    public ReadOnlySpan<int> DealtWith(int person) => members.Items[starts.Items[groupOf[person]]..starts.Items[groupOf[person] + 1]];

    public bool Together(int one, int other) => groupOf[one] == groupOf[other];
}
