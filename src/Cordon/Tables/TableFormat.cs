namespace Cordon.Tables;

/// <summary>The kind of file that result tables are written as.</summary>
public enum TableFormat
{
    /// <summary>UTF-8 text with a header.</summary>
    Csv,

    /// <summary>Typed and compressed columns.</summary>
    Parquet,
}

/// <summary>What has been written in a column, which decides its type in Parquet.</summary>
[Flags]
internal enum CellKinds
{
    None = 0,
    Whole = 1,
    Real = 2,
    Date = 4,
    Text = 8,
}

/// <summary>Starts a table of that name with that header. Whoever supplies this also closes the table.</summary>
internal delegate TableWriter OpenTable(string name, IReadOnlyList<string> header);

internal static class TableFormats
{
    /// <summary>
    /// Every table is first written as CSV, which can be cut back and continued after a kill; so all formats hold the same
    /// values. This writes the wanted format beside it, and returns that file's name.
    /// </summary>
    public static string Convert(string folder, string name, CellKinds[] kinds, TableFormat format, CancellationToken cancel)
    {
        if (format == TableFormat.Csv)
            return name;
        string converted = Path.ChangeExtension(name, ".parquet");
        ParquetCopy.Write(Path.Combine(folder, name), kinds, Path.Combine(folder, converted), cancel).GetAwaiter().GetResult();
        return converted;
    }

    /// <summary>The name that a file has before any conversion.</summary>
    public static string AsCsv(string name) => Path.GetExtension(name) == ".parquet" ? Path.ChangeExtension(name, ".csv") : name;
}
