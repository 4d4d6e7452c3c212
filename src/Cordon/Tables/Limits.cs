namespace Cordon.Tables;

/// <summary>Bounds on input files, well above real use, so that a wrong or damaged file is refused quickly.</summary>
internal static class Limits
{
    /// <summary>Also the limit of a quoted cell. One line of a METIS file can list millions of contacts.</summary>
    public const int LineBytes = 64 << 20;

    public const int IdBytes = 4096;

    public const int Columns = 4096;

    public const int People = 2_000_000_000;

    /// <summary>
    /// The bytes of all distinct ids that are not small numbers, or of one attribute's distinct values.
    /// </summary>
    public const int DistinctTextBytes = 2_000_000_000;

    public const int Nesting = 64;

    /// <summary>How many times its size a gzip file may unpack to, after <see cref="FreelyUnpackedBytes"/>.</summary>
    public const int Expansion = 200;

    public const int FreelyUnpackedBytes = 64 << 20;

    /// <summary>Refuses a file once it is known to need more memory than there is.</summary>
    public static void CheckMemory(Place place, double bytes)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            throw place.Error(
                $"Reading this needs more than the {available / 1e9:0.#} GB of memory that there is.",
                "Import it on a larger machine, and use the .cordon file here.");
        }
    }
}
