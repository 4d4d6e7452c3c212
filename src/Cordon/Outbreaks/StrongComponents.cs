using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Outbreaks;

/// <summary>The open contacts of one run, and the groups of people who can all infect each other along them.</summary>
internal sealed class StrongComponents(Contagion contagion, Openings openings) : IDisposable
{
    private const int Unseen = -1, OnStack = -2;

    private readonly RowOpenings rows = new(openings);
    private readonly NativeArray<int> open = new(contagion.Network.Targets.Length);
    private readonly (long Start, int Count)[] openRows = new (long, int)[contagion.Network.People];

    // Tarjan's search: the order of discovery, the path from the root, and those whose component is not yet known.
    private readonly int[] numbers = new int[contagion.Network.People];
    private readonly (int Person, int Done, int Low)[] path = new (int, int, int)[contagion.Arena.People];
    private readonly int[] waiting = new int[contagion.Arena.People];

    private readonly int[] members = new int[contagion.Arena.People];
    private readonly int[] starts = new int[contagion.Arena.People + 1];

    public int Count { get; private set; }

    /// <summary>By person. An open contact never leads to a component with a higher number.</summary>
    public int[] ComponentOf { get; } = new int[contagion.Network.People];

    public ReadOnlySpan<int> Members(int component) => members.AsSpan(starts[component]..starts[component + 1]);

    public int SizeOf(int component) => starts[component + 1] - starts[component];

    public ReadOnlySpan<int> OpenTargets(int person) => open.Slice(openRows[person].Start, openRows[person].Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int run)
    {
        var (arena, network) = (contagion.Arena, contagion.Network);
        rows.Start(run);
        long used = 0;
        for (int index = 0; index < arena.People; index++)
        {
            int person = arena[index];
            var (start, degree) = network.Row(person);
            openRows[person] = (used, rows.Open(person, start, network.Targets.Slice(start, degree), open.Slice(used, degree)));
            used += openRows[person].Count;
            ComponentOf[person] = Unseen;
        }

        Count = 0;
        for (int index = 0; index < arena.People; index++)
        {
            if (ComponentOf[arena[index]] == Unseen)
                Search(arena[index]);
        }
    }

    public void Dispose() => open.Dispose();

    /// <summary>Without recursion, since a path can be as long as the network is large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int root)
    {
        int[] component = ComponentOf;
        int depth = 0, waiters = 0, found = 0;
        var (person, done, low) = (root, 0, 0);
        (numbers[root], component[root], waiting[waiters++]) = (found++, OnStack, root);
        while (true)
        {
            var targets = OpenTargets(person);
            for (; done < targets.Length && component[targets[done]] != Unseen; done++)
                low = Math.Min(low, numbers[targets[done]]);

            if (done < targets.Length)
            {
                // The contact is read again on the way back, when its target's number is the lowest that it leads to.
                path[depth++] = (person, done, low);
                (person, done, low) = (targets[done], 0, found);
                (numbers[person], component[person], waiting[waiters++]) = (found++, OnStack, person);
                continue;
            }

            if (low < numbers[person])
            {
                numbers[person] = low;
            }
            else
            {
                int end = starts[Count];
                for (int member = -1; member != person;)
                {
                    members[end++] = member = waiting[--waiters];
                    (component[member], numbers[member]) = (Count, int.MaxValue);
                }

                starts[++Count] = end;
            }

            if (depth == 0)
                return;
            (person, done, low) = path[--depth];
        }
    }
}
