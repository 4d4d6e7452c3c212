using Cordon.Populations;

namespace Cordon.Outbreaks;

/// <summary>The part of a network in which outbreaks start, and what the methods know of it whatever the disease.</summary>
internal sealed class Arena
{
    // Null for everyone. No outbreak leaves a component, so keeping the giant one needs no copy of the network.
    private readonly int[]? giant;
    private readonly Lazy<SweepOrder> order;
    private readonly Lazy<(float, float)> weights;

    public Arena(ContactNetwork network, bool giantOnly)
    {
        Network = network;
        giant = giantOnly ? LargestComponent(network) : null;
        order = new(() => new SweepOrder(network));
        weights = new(() => WeightRangeOf(network));
    }

    public ContactNetwork Network { get; }

    public int People => giant?.Length ?? Network.People;

    public SweepOrder Order => order.Value;

    /// <summary>The lowest weight above 0, and the highest.</summary>
    public (float Least, float Most) WeightRange => weights.Value;

    public IEnumerable<int> Members => giant ?? Enumerable.Range(0, Network.People);

    public long Contacts => Members.Sum(person => (long)Network.Row(person).Degree) / (Network.Directed ? 1 : 2);

    /// <summary>The members in the population's order.</summary>
    public int this[int index] => giant is null ? index : giant[index];

    /// <summary>A person's place among the members, or a negative number.</summary>
    public int IndexOf(int person) => giant is null ? person : Array.BinarySearch(giant, person);

    /// <summary>Ignores direction. Of equally large components, the one with the first person.</summary>
    private static int[] LargestComponent(ContactNetwork network)
    {
        int[] parent = [.. Enumerable.Range(0, network.People)];
        for (int person = 0; person < parent.Length; person++)
        {
            var (start, degree) = network.Row(person);
            foreach (int target in network.Targets.Slice(start, degree))
            {
                var (one, other) = (Root(person), Root(target));
                parent[Math.Max(one, other)] = Math.Min(one, other);
            }
        }

        int[] sizes = new int[parent.Length];
        for (int person = 0; person < parent.Length; person++)
            sizes[Root(person)]++;
        int largest = Array.IndexOf(sizes, sizes.Max());
        return [.. Enumerable.Range(0, parent.Length).Where(person => Root(person) == largest)];

        int Root(int person)
        {
            while (parent[person] != person)
                person = parent[person] = parent[parent[person]];
            return person;
        }
    }

    private static (float, float) WeightRangeOf(ContactNetwork network)
    {
        var (least, most) = (float.MaxValue, 0f);
        for (int person = 0; network.Weighted && person < network.People; person++)
        {
            var (start, degree) = network.Row(person);
            for (long contact = start; contact < start + degree; contact++)
            {
                if (network.WeightOf(contact) is > 0 and var weight)
                    (least, most) = (Math.Min(least, weight), Math.Max(most, weight));
            }
        }

        return most > 0 ? (least, most) : (1, 1);
    }
}
