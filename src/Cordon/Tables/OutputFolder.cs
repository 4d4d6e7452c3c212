namespace Cordon.Tables;

/// <summary>
/// A folder of results that appears whole or not at all. Files are written in a hidden folder and moved into place by
/// <see cref="Commit"/>, so Ctrl-C, a crash or a full disk leaves earlier results as they were.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string PartialPrefix = ".partial-";

    private readonly string path;
    private readonly string partial;
    private readonly bool existed;
    private readonly Predicate<string> isResult;
    private readonly List<string> names = [];
    private readonly List<Stream> streams = [];
    private readonly Dictionary<string, TableWriter> tables = [];

    /// <summary>Refuses a folder that has something in it, unless <paramref name="overwrite"/> is set.</summary>
    /// <param name="path">The folder to fill.</param>
    /// <param name="overwrite">Whether to replace earlier results. The user's other files stay.</param>
    /// <param name="isResult">Says which file names an earlier run of this command may have left.</param>
    public OutputFolder(string path, bool overwrite, Predicate<string> isResult)
    {
        (this.path, this.isResult, existed) = (path, isResult, Directory.Exists(path));
        partial = Path.Combine(path, PartialPrefix + Path.GetRandomFileName());
        Prepare(path, partial, overwrite);
    }

    /// <summary>What tables become on <see cref="Commit"/>. Their names end in .csv until then.</summary>
    public TableFormat Format { get; init; }

    /// <summary>The files made so far, in order.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>Checks that results may go to a folder, and makes a hidden one in it to work in.</summary>
    public static void Prepare(string path, string hidden, bool overwrite)
    {
        var place = new Place(path);
        if (string.IsNullOrWhiteSpace(path))
            throw new Place("--out").Error("The name is empty.", "Name a folder for the results.");
        if (File.Exists(path))
            throw place.Error("This is a file, and results need a folder.", "Choose another --out.");
        if (Directory.Exists(path) && !overwrite
            && Directory.EnumerateFileSystemEntries(path).Any(entry => !IsPartial(entry) && entry != hidden))
        {
            throw place.Error("This folder is not empty.", "Choose another --out, or add --overwrite to replace its results.");
        }

        try
        {
            Directory.CreateDirectory(hidden);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new InputException(place, $"The folder cannot be written: {cause.Message}", "Choose another --out.", cause);
        }
    }

    /// <summary>Deletes the hidden folders of processes that were killed.</summary>
    public static void RemoveAbandoned(string path)
    {
        foreach (string folder in Directory.GetDirectories(path).Where(IsPartial))
            Directory.Delete(folder, recursive: true);
    }

    public Stream Create(string name)
    {
        names.Add(name);
        streams.Add(new FileStream(Path.Combine(partial, name), FileMode.CreateNew, FileAccess.Write, FileShare.None, 0));
        return streams[^1];
    }

    public TableWriter CreateTable(string name, params IEnumerable<string> header) => tables[name] = new(Create(name), header);

    public void Write(string name, string text)
    {
        using var writer = new StreamWriter(Create(name));
        writer.Write(text);
    }

    /// <summary>Moves the files into place in the order they were made, so the last one marks a complete result.</summary>
    public void Commit(CancellationToken cancel = default)
    {
        foreach (var (name, table) in tables)
        {
            table.Dispose();
            names[names.IndexOf(name)] = TableFormats.Convert(partial, name, table.Kinds, Format, cancel);
        }

        // The earlier marker goes first, and no earlier table stays to be taken for one of this run.
        var earlier = Directory.GetFiles(path).Where(file => isResult(TableFormats.AsCsv(Path.GetFileName(file))));
        foreach (string file in earlier.OrderByDescending(file => names.IndexOf(Path.GetFileName(file))))
            File.Delete(file);
        foreach (string name in names)
            File.Move(Path.Combine(partial, name), Path.Combine(path, name), overwrite: true);
    }

    public void Dispose()
    {
        if (!Directory.Exists(partial))
            return;
        streams.ForEach(stream => stream.Dispose());
        Directory.Delete(partial, recursive: true);
        if (!existed && !Directory.EnumerateFileSystemEntries(path).Any())
            Directory.Delete(path);
    }

    private static bool IsPartial(string entry) => Path.GetFileName(entry).StartsWith(PartialPrefix, StringComparison.Ordinal);
}
