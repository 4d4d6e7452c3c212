using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Populations;

namespace Cordon.Outbreaks;

/// <summary>
/// A network renumbered outwards from its hubs, breadth first. A sweep by rank then moves as a large outbreak does,
/// and reads memory in order. Ranks change the work of <see cref="LaneSearch"/>, and never its result.
/// </summary>
internal sealed class SweepOrder
{
    private const int HubDegree = 256;
    private const int PeoplePerHub = 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SweepOrder(ContactNetwork network)
    {
        int[] people = People = GC.AllocateUninitializedArray<int>(network.People + 1);
        int[] ranks = Ranks = GC.AllocateUninitializedArray<int>(network.People);
        Rows = HugeArray.Of<(long, long)>(network.People + 1L);
        Targets = HugeArray.Of<int>(network.Targets.Length);
        ranks.AsSpan().Fill(-1);

        int[] roots = ByFallingDegree(network);
        int ranked = 0, nextRoot = 0;
        do
            ranks[people[ranked] = roots[ranked]] = ranked++;
        while (ranked < roots.Length / PeoplePerHub && network.Row(roots[ranked]).Degree >= HubDegree);
        Hubs = ranked;

        long written = 0;
        for (int rank = 0; rank < ranks.Length; rank++)
        {
            for (; rank == ranked; nextRoot++)
            {
                if (ranks[roots[nextRoot]] < 0)
                    ranks[people[ranked] = roots[nextRoot]] = ranked++;
            }

            var (start, degree) = network.Row(people[rank]);
            Rows[rank] = (written, start);
            var from = network.Targets.Slice(start, degree);
            var to = Targets.Slice(written, degree);
            for (int i = 0; i < from.Length; i++)
            {
                // All ones for someone not yet ranked, which a branch would guess badly.
                int fresh = ranks[from[i]] >> 31;
                to[i] = ranks[from[i]] += fresh & (ranked + 1);
                people[ranked] = from[i];
                ranked -= fresh;
            }

            written += degree;
        }

        Rows[ranks.Length] = (written, 0);
    }

    /// <summary>The first ranks, which every large outbreak soon reaches. At least the best-connected person.</summary>
    public int Hubs { get; }

    /// <summary>By rank.</summary>
    public int[] People { get; }

    /// <summary>By person.</summary>
    public int[] Ranks { get; }

    /// <summary>By rank: where the row starts in <see cref="Targets"/>, and in the network, by which draws are keyed.</summary>
    public NativeArray<(long Start, long Contact)> Rows { get; }

    /// <summary>The ranks of each row's targets, in the row's own order.</summary>
    public NativeArray<int> Targets { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] ByFallingDegree(ContactNetwork network)
    {
        const int Top = 4095;
        int[] starts = new int[Top + 2], sorted = GC.AllocateUninitializedArray<int>(network.People);
        for (int person = 0; person < sorted.Length; person++)
            starts[Math.Max(0, Top - network.Row(person).Degree) + 1]++;
        for (int i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        for (int person = 0; person < sorted.Length; person++)
            sorted[starts[Math.Max(0, Top - network.Row(person).Degree)]++] = person;
        return sorted;
    }
}
