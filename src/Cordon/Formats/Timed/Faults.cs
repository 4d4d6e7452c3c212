namespace Cordon.Formats.Timed;

/// <summary>Counts the rows that have one kind of mistake, so that the error can name the first and say how many there are.</summary>
internal sealed class Faults(Place file, string row)
{
    private long count, line = long.MaxValue;
    private string problem = "";

    /// <summary>Counts a row. If it is the first so far, the caller goes on to <see cref="Describe"/> it.</summary>
    public bool AddIsFirst(long at)
    {
        count++;
        bool first = at < line;
        line = Math.Min(line, at);
        return first;
    }

    public void Describe(string sentence) => problem = sentence;

    public void ThrowIfAny(string remedy)
    {
        if (count > 0)
        {
            throw (file with { Line = line }).Error(
                $"{problem} In all, {Wording.Count(count, $"{row} is", $"{row}s are")} like this.", remedy);
        }
    }
}
