using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Outbreaks;

/// <summary>
/// The outbreak from every source in one run. All of a strong component reach the same people, and most who reach
/// many do so through the largest one, whose descendants are therefore counted once for all.
/// </summary>
internal sealed class Condensation(Contagion contagion, Openings openings, CancellationToken cancel) : IDisposable
{
    private readonly StrongComponents components = new(contagion, openings);

    // By component. Its children are the other components that its open contacts lead to, each once.
    private readonly Buffer<int> children = new();
    private readonly int[] firstChild = new int[contagion.Arena.People + 1];
    private readonly int[] reach = new int[contagion.Arena.People];
    private readonly bool[] leadsToLargest = new bool[contagion.Arena.People], belowLargest = new bool[contagion.Arena.People];

    // The search that last saw each component.
    private readonly long[] seenBy = new long[contagion.Arena.People];
    private readonly int[] queue = new int[contagion.Arena.People];
    private long search;

    /// <summary>After <see cref="Run"/>, the size of the outbreak that this person would start.</summary>
    public int SizeFrom(int person) => reach[components.ComponentOf[person]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int run)
    {
        components.Find(run);
        int largest = ListChildren();
        var (throughLargest, descendants) = Descend(largest, skipBelowLargest: false);
        belowLargest.AsSpan(0, components.Count).Clear();
        foreach (int component in queue.AsSpan(0, descendants))
            belowLargest[component] = true;

        for (int component = 0; component < components.Count; component++)
        {
            cancel.ThrowIfCancellationRequested();
            var own = ChildrenOf(component);
            bool leads = component == largest;
            foreach (int child in own)
                leads |= leadsToLargest[child];
            leadsToLargest[component] = leads;

            // The reaches of two children cannot be added, because their paths may meet again.
            reach[component] = own.Length == 1
                ? components.SizeOf(component) + reach[own[0]]
                : (leads ? throughLargest : 0) + (component == largest ? 0 : Descend(component, leads).People);
        }
    }

    public void Dispose() => components.Dispose();

    private ReadOnlySpan<int> ChildrenOf(int component) => children.Items[firstChild[component]..firstChild[component + 1]];

    /// <summary>Returns the largest component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListChildren()
    {
        int largest = 0;
        children.Clear();
        for (int component = 0; component < components.Count; component++)
        {
            seenBy[component] = ++search;
            foreach (int person in components.Members(component))
            {
                foreach (int target in components.OpenTargets(person))
                {
                    if (components.ComponentOf[target] is var child && seenBy[child] != search)
                    {
                        seenBy[child] = search;
                        children.Add(child);
                    }
                }
            }

            firstChild[component + 1] = children.Count;
            largest = components.SizeOf(component) > components.SizeOf(largest) ? component : largest;
        }

        return largest;
    }

    /// <summary>Counts a component and all below it, and leaves them at the front of the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int People, int Components) Descend(int top, bool skipBelowLargest)
    {
        int people = 0, count = 1;
        (queue[0], seenBy[top]) = (top, ++search);
        for (int next = 0; next < count; next++)
        {
            people += components.SizeOf(queue[next]);
            foreach (int child in ChildrenOf(queue[next]))
            {
                if (seenBy[child] != search && !(skipBelowLargest && belowLargest[child]))
                    (seenBy[child], queue[count++]) = (search, child);
            }
        }

        return (people, count);
    }
}
