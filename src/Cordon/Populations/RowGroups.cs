namespace Cordon.Populations;

/// <summary>The indexes of rows, gathered by a small whole number in two passes. Each group keeps the rows' order.</summary>
internal sealed class RowGroups
{
    private readonly int[] starts, indexes;

    private RowGroups(int[] starts, int[] indexes) => (this.starts, this.indexes) = (starts, indexes);

    public Span<int> this[int group] => indexes.AsSpan(starts[group]..starts[group + 1]);

    public static RowGroups Of<T>(ReadOnlySpan<T> rows, int groups, Func<T, int> groupOf)
    {
        var (starts, indexes) = (new int[groups + 2], new int[rows.Length]);
        foreach (var row in rows)
            starts[groupOf(row) + 2]++;
        for (int group = 2; group < starts.Length; group++)
            starts[group] += starts[group - 1];
        for (int index = 0; index < rows.Length; index++)
            indexes[starts[groupOf(rows[index]) + 1]++] = index;
        return new(starts, indexes);
    }
}
