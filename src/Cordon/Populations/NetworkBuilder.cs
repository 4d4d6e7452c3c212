using System.Numerics;
using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>
/// Turns rows in any order into a network in canonical order. It reads them twice, to count and then to fill, and so
/// needs hardly more memory than the network itself.
/// </summary>
internal static class NetworkBuilder
{
    /// <summary>The rows must hold no self-loops, and only weights that are finite and not negative.</summary>
    public static (ContactNetwork Network, RepeatCounts Repeats) Build(
        IContactRows rows, NetworkShape shape, int threads, CancellationToken cancel)
    {
        var census = RowCensus.Take(rows, shape, threads, cancel);
        return census.WholeWeights
            ? Build<ushort>(rows, shape, census, threads, cancel)
            : Build<float>(rows, shape, census, threads, cancel);
    }

    /// <summary>The memory that a network takes, for refusing one that cannot fit before any is spent on it.</summary>
    public static double BytesFor(NetworkShape shape, double directedContacts)
    {
        double perContact = sizeof(int) + (shape.LayerNames.Count > 1 ? sizeof(byte) : 0)
            + (shape.Weighted ? sizeof(ushort) + ((double)sizeof(double) / ContactNetwork.MilestoneGap) : 0);
        double perPerson = sizeof(long) + (shape.Weighted ? sizeof(double) : 0);
        return (directedContacts * perContact) + (shape.People * perPerson);
    }

    private static (ContactNetwork, RepeatCounts) Build<TWeight>(
        IContactRows rows, NetworkShape shape, RowCensus census, int threads, CancellationToken cancel)
        where TWeight : unmanaged, INumber<TWeight>
    {
        var draft = new NetworkDraft<TWeight>(shape, census.Starts, census.Contacts);
        int blocks = Jobs.BlocksOf(shape.People);
        Jobs.Run(rows.Batches, threads, () => new RowFiller<TWeight>(draft, rows, threads > 1).Fill, cancel);

        var matched = new long[blocks];
        Jobs.Run(blocks, threads, () =>
        {
            var sorter = new RowSorter<TWeight>(draft);
            return block => matched[block] = sorter.Sort(Jobs.Block(block, shape.People));
        }, cancel);

        long withReverse = matched.Sum();
        bool mirrored = withReverse > 0 && (shape.Repeats == Repeats.Mirrored || withReverse == census.Rows);
        if (withReverse > 0)
            draft.SettleRepeats(merge: mirrored);

        var network = draft.ToNetwork();
        if (shape.Weighted)
            Jobs.Run(blocks, threads, () => block => AddUp(network, draft.Weights, Jobs.Block(block, shape.People)), cancel);
        return (network, new RepeatCounts(census.Rows, withReverse, mirrored));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddUp<TWeight>(ContactNetwork network, NativeArray<TWeight> weights, (int First, int End) people)
        where TWeight : unmanaged, INumber<TWeight>
    {
        for (int person = people.First; person < people.End; person++)
        {
            var (contact, degree) = network.Row(person);
            double sum = 0;
            foreach (var weight in weights.Slice(contact, degree))
            {
                if ((ulong)contact % ContactNetwork.MilestoneGap == 0)
                    network.Milestones[contact / ContactNetwork.MilestoneGap] = sum;
                sum += double.CreateTruncating(weight);
                contact++;
            }

            network.RowWeights[person] = sum;
        }
    }
}
