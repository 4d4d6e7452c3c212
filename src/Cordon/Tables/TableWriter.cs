using System.Buffers;
using System.Globalization;
using System.Text;
using Cordon.Populations;

namespace Cordon.Tables;

/// <summary>
/// Writes a result table: UTF-8 CSV with a header, a dot for decimals and LF line ends on every system. Cells go
/// straight to bytes, because a table of infections can have a hundred million rows.
/// </summary>
internal sealed class TableWriter : IDisposable
{
    private const int LongestNumber = 32;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private readonly Stream stream;
    private byte[] buffer = new byte[1 << 16];
    private int used;
    private bool inRow;

    /// <summary>Takes over the stream.</summary>
    public TableWriter(Stream stream, params IEnumerable<string> header)
    {
        this.stream = stream;
        foreach (string name in header)
            Cell(name);
        EndRow();
    }

    public TableWriter Cell(long value) => Number(value);

    /// <summary>The shortest text that reads back as the same number; NaN is an empty cell.</summary>
    public TableWriter Cell(double value) => double.IsNaN(value) ? Cell("") : Number(value);

    public TableWriter Cell(float value) => Number(value);

    public TableWriter Cell(string text)
    {
        // Readers trim unquoted cells, and take a line that starts with # or % for a comment.
        if (text.AsSpan().ContainsAny(NeedQuotes) || text.AsSpan().Trim().Length < text.Length || text is ['#' or '%', ..])
            text = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        var room = StartCell(Encoding.UTF8.GetMaxByteCount(text.Length));
        used += Encoding.UTF8.GetBytes(text, room);
        return this;
    }

    /// <summary>A person, under the user's id.</summary>
    public TableWriter Id(Labels ids, int person) => ids.IsRange ? Cell(ids.First + person) : Cell(ids[person]);

    public void EndRow()
    {
        Room(1)[0] = (byte)'\n';
        used++;
        inRow = false;
    }

    public void Dispose()
    {
        using (stream)
            Flush();
    }

    private TableWriter Number<T>(T value)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(StartCell(LongestNumber), out int written, default, CultureInfo.InvariantCulture);
        used += written;
        return this;
    }

    private Span<byte> StartCell(int bytes)
    {
        Room(bytes + 1);
        if (inRow)
            buffer[used++] = (byte)',';
        inRow = true;
        return buffer.AsSpan(used);
    }

    private Span<byte> Room(int bytes)
    {
        if (bytes > buffer.Length - used)
            Flush();
        if (bytes > buffer.Length)
            buffer = new byte[bytes];
        return buffer.AsSpan(used);
    }

    private void Flush()
    {
        int count = used;
        used = 0;
        stream.Write(buffer, 0, count);
    }
}
