using Cordon.Memory;
using Cordon.Populations;

namespace Cordon.Tests.Populations;

/// <summary>Rows written out in a test.</summary>
internal sealed class ListedRows(IEnumerable<ContactRow> all, int batchSize = 1000) : IContactRows
{
    private readonly ContactRow[][] batches = [.. all.Chunk(batchSize)];

    public int Batches => batches.Length;

    /// <summary>A network's directed contacts in their stored order.</summary>
    public static List<ContactRow> Of(ContactNetwork network)
    {
        var rows = new List<ContactRow>();
        for (int person = 0; person < network.People; person++)
        {
            var (start, degree) = network.Row(person);
            for (long at = start; at < start + degree; at++)
                rows.Add(new ContactRow(person, network.Targets[at], network.WeightOf(at), network.LayerOf(at)));
        }

        return rows;
    }

    public void Read(int batch, Buffer<ContactRow> rows) => rows.AddRange(batches[batch]);
}
