using System.Text;
using Cordon.Populations;

namespace Cordon.Formats;

/// <summary>Gives layers or activities a code as they are read, and then each code its place among their names in order.</summary>
internal sealed class LayerCodes(Place file, string plural = "layers")
{
    private readonly LabelSet names = new();
    private readonly byte[] order = new byte[ContactNetwork.MostLayers];

    /// <summary>Works after <see cref="Close"/>.</summary>
    public byte this[byte code] => order[code];

    public byte Add(ReadOnlySpan<byte> name, long line)
    {
        int code = names.Add(name);
        return code < ContactNetwork.MostLayers
            ? (byte)code
            : throw (file with { Line = line }).Error(
                $"There are more than {ContactNetwork.MostLayers} {plural}.",
                "Each is a kind of contact, such as home or work. If this column is something else, "
                + "give it another name in the header.");
    }

    /// <summary>The names in their final order.</summary>
    public string[] Close()
    {
        string[] found = [.. Enumerable.Range(0, names.Count).Select(index => Encoding.UTF8.GetString(names[index]))];
        string[] sorted = [.. found.Order(StringComparer.Ordinal)];
        for (int code = 0; code < found.Length; code++)
            order[code] = (byte)Array.IndexOf(sorted, found[code]);
        return sorted;
    }
}
