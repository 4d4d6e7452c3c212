namespace Cordon.Populations;

/// <summary>What must be known of a network before its rows are read.</summary>
/// <param name="People">The rows name people from 0 to one less than this.</param>
/// <param name="Directed">Whether a row lets only its source infect its target.</param>
/// <param name="Weighted">Whether to keep the rows' weights.</param>
/// <param name="LayerNames">In ordinal order. A row's layer is an index into them.</param>
internal sealed record NetworkShape(int People, bool Directed, bool Weighted, IReadOnlyList<string> LayerNames)
{
    public Repeats Repeats { get; init; } = Repeats.Separate;
}

/// <summary>How far an undirected table lists its contacts from both ends.</summary>
/// <param name="Rows">All the rows that were read.</param>
/// <param name="RowsWithReverse">
/// Those matched one to one with a reverse of the same weight and layer. Not counted, and so 0, in a directed network
/// and under <see cref="Repeats.Separate"/>.
/// </param>
/// <param name="Mirrored">Whether each was merged with its reverse.</param>
internal readonly record struct RepeatCounts(long Rows, long RowsWithReverse, bool Mirrored);
