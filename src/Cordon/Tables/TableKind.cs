namespace Cordon.Tables;

/// <summary>How to tell the header of one kind of table.</summary>
/// <param name="Keys">The columns that it must have. A row that names them all is the header.</param>
/// <param name="IsHeader">
/// Judges a first row that does not name them, given the rows below it, when numbers do not give the answer.
/// </param>
internal sealed record TableKind(
    IReadOnlyList<ColumnNames> Keys, Func<SampleRow, IReadOnlyList<SampleRow>, bool> IsHeader)
{
    /// <summary>Whether a file's header names the keys. Nothing is read from it.</summary>
    public bool Heads(TextFile file) => IsNamedBy(TableLayout.Of(file, this).Names ?? []);

    public bool IsNamedBy(string[] cells) => cells.Length >= Keys.Count && Keys.All(key => key.In(cells) >= 0);
}
