namespace Cordon.Tables;

/// <summary>What the top of a file shows of the table in it: its separator, its header and where its rows start.</summary>
internal sealed class TableLayout
{
    // Where two fit equally well the earlier wins: a semicolon file may hold commas, and any file may hold spaces.
    private static readonly byte[] Separators = [(byte)'\t', (byte)';', (byte)',', (byte)'|', Cells.Blanks];

    private TableLayout(TableSample sample, int titles, bool header)
    {
        (Separator, Comments) = (sample.Separator, sample.Comments);
        Titles = sample.Rows[..titles];
        Header = header ? sample.Rows[titles] : null;
        Rows = sample.Rows[(header ? titles + 1 : titles)..];
        Names = Header?.Cells;
        if (Header is null && Rows.Count > 0)
            Width = Rows.CountBy(row => row.Cells.Length).MaxBy(pair => pair.Value).Key;
        else if (Header is not null)
            Names = HasRowNames(Header) ? ["", .. Header.Cells] : Header.Cells;
        Width = Names?.Length ?? Width;
    }

    public byte Separator { get; }

    /// <inheritdoc cref="TableSample.Comments"/>
    public IReadOnlyList<string> Comments { get; }

    /// <summary>The rows above the table.</summary>
    public IReadOnlyList<SampleRow> Titles { get; }

    public SampleRow? Header { get; }

    /// <summary>The columns' names, if the file gives them. A column of row numbers has the empty name.</summary>
    public string[]? Names { get; private set; }

    /// <summary>The first rows of data.</summary>
    public IReadOnlyList<SampleRow> Rows { get; }

    public int Width { get; }

    public static TableLayout Of(TextFile file, TableKind kind)
    {
        TableSample[] samples = [.. Separators.Select(separator => new TableSample(file.Lines, separator))];
        bool? header = file.Options.Header;
        if (header != false && ByName(samples, kind) is { } named)
            return named;

        var sample = ByShape(samples, kind);
        if (sample.Rows.Count == 0)
            return new TableLayout(sample, 0, header: false);

        // A row of another shape is a title only above a header or above numbers. Otherwise it is a faulty row.
        int width = sample.Usual.Width;
        int top = Math.Max(0, sample.Rows.FindIndex(row => row.Width == width && row.Cells.Length >= Math.Min(2, width)));
        if (sample.Rows[..top].Any(row => NumberReader.IsNumber(row[0])))
            top = 0;
        var (first, below) = (sample.Rows[top], sample.Rows[(top + 1)..]);
        if (header ?? (StandsOverNumbers(first, below) || kind.IsHeader(first, below)))
            return new TableLayout(sample, top, header: true);

        var layout = new TableLayout(sample, NumberReader.IsNumber(first[0]) ? top : 0, header: false);
        if (header is null && sample.LastComment() is var names && names.Length == layout.Width && kind.IsNamedBy(names))
            layout.Names = names;
        return layout;
    }

    /// <summary>Of the rows that name the key columns, the one that most rows below it fit.</summary>
    private static TableLayout? ByName(TableSample[] samples, TableKind kind) =>
        (from sample in samples
         from index in Enumerable.Range(0, sample.Rows.Count)
         let row = sample.Rows[index]
         where kind.IsNamedBy(row.Cells)

         // One name alone, such as "person", may as well be a value.
         where kind.Keys.Count > 1 || index == 0 || sample.Separator == Cells.Blanks
             || sample.Rows[index - 1].Cells.Length < Math.Max(2, row.Cells.Length)
         let fits = sample.Rows.Skip(index + 1).Count(below => below.Width >= row.Cells.Length && below.Cells.Length <= row.Width + 1)

         // Split at its spaces, a title such as "Contacts from May to June" names columns too.
         where fits > 0 || sample.Separator != Cells.Blanks || row.Cells.Length <= 4 || index == sample.Rows.Count - 1
         orderby fits + (row.Cells.Length > 1 ? 1 : 0) descending
         select new TableLayout(sample, index, header: true)).FirstOrDefault();

    /// <summary>The separator that gives the most rows one shape, and then the one that leaves only numbers.</summary>
    private static TableSample ByShape(TableSample[] samples, TableKind kind)
    {
        var split = samples.Where(sample => sample.Usual.Width > 1 && (kind.Keys.Count > 1 || sample.Usual.Rows * 2 > sample.Rows.Count));
        return split.OrderByDescending(sample => sample.Rows.Count(row => row.Width > 1) * 10 >= sample.Rows.Count * 9)
            .ThenByDescending(sample => sample.Rows.TrueForAll(row => row.Cells.All(NumberReader.IsNumber)) && sample.Separator != Cells.Blanks)
            .ThenByDescending(sample => sample.Usual.Rows)
            .ThenByDescending(sample => sample.Rows.Count(row => row.Cells.All(NumberReader.IsNumber)))
            .FirstOrDefault(samples[0]);
    }

    private static bool StandsOverNumbers(SampleRow first, List<SampleRow> below)
    {
        if (first[0] == "")
            return below.Count > 0 && below.TrueForAll(row => row[0] != "") && (first[1] == "0" || !first.Cells.Any(NumberReader.IsNumber));

        // A row whose ids come again is data, whatever is wrong with the rest of it.
        return below.Count > 0 && !first.Cells.Any(NumberReader.IsNumber)
            && !below.Any(row => row.Cells.Take(2).Intersect(first.Cells.Take(2)).Any())
            && Enumerable.Range(0, first.Cells.Length).Any(column =>
                first[column] is not ("" or "NA") && below.TrueForAll(row => NumberReader.IsNumber(row[column])));
    }

    /// <summary>R's write.table starts each row with its name, and gives that column no place in the header.</summary>
    private bool HasRowNames(SampleRow header) =>
        Rows.Count > 0 && Rows.All(row => row.Width == header.Width + 1) && Rows.Any(row => row.Cells.Length == row.Width)
        && Rows.DistinctBy(row => row[0]).Count() == Rows.Count
        && (Rows.All(row => row.Quoted && NumberReader.IsNumber(row[0]))
            || (Separator is Cells.Blanks or (byte)'\t' && Rows.Index().All(row => row.Item[0] == $"{row.Index + 1}")));
}
