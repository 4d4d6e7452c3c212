using System.Globalization;
using System.Text;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>Users' texts, exactly as written: people's ids, or the distinct values of an attribute.</summary>
internal sealed class Labels
{
    /// <summary>The numbers from <paramref name="first"/> up, which need no storage.</summary>
    public Labels(long first, int count) => (First, Count) = (first, count);

    /// <summary>Label i is the UTF-8 from <c>offsets[i]</c> to <c>offsets[i + 1]</c>.</summary>
    public Labels(NativeArray<long> offsets, NativeArray<byte> text) =>
        (Offsets, Text, Count) = (offsets, text, checked((int)(offsets.Length - 1)));

    public int Count { get; }

    public bool IsRange => Offsets.IsEmpty;

    public long First { get; }

    public NativeArray<long> Offsets { get; } = NativeArray<long>.Empty;

    public NativeArray<byte> Text { get; } = NativeArray<byte>.Empty;

    public string this[int index] =>
        IsRange ? (First + index).ToString(CultureInfo.InvariantCulture) : Encoding.UTF8.GetString(Utf8(index));

    public static Labels Of(IReadOnlyList<string> labels)
    {
        var offsets = new NativeArray<long>(labels.Count + 1L);
        for (int i = 0; i < labels.Count; i++)
            offsets[i + 1] = offsets[i] + Encoding.UTF8.GetByteCount(labels[i]);

        var result = new Labels(offsets, new NativeArray<byte>(offsets[labels.Count]));
        for (int i = 0; i < labels.Count; i++)
            Encoding.UTF8.GetBytes(labels[i], result.Utf8(i));
        return result;
    }

    public IEnumerable<string> All() => Enumerable.Range(0, Count).Select(index => this[index]);

    /// <summary>The index of each wanted label, or -1. Takes one pass, however many are wanted.</summary>
    public int[] Find(IReadOnlyList<string> wanted)
    {
        if (IsRange)
            return [.. wanted.Select(FindInRange)];

        var found = wanted.Distinct().ToDictionary(label => label, _ => -1, StringComparer.Ordinal);
        var lookup = found.GetAlternateLookup<ReadOnlySpan<char>>();
        var letters = new char[wanted.Select(label => label.Length).DefaultIfEmpty().Max()];
        for (int index = 0; index < Count; index++)
        {
            if (Encoding.UTF8.TryGetChars(Utf8(index), letters, out int length) && lookup.ContainsKey(letters.AsSpan(0, length)))
                lookup[letters.AsSpan(0, length)] = index;
        }

        return [.. wanted.Select(label => found[label])];
    }

    /// <summary>A stored label without making a string of it. A range stores none.</summary>
    public Span<byte> Utf8(int index) => Text.Slice(Offsets[index], (int)(Offsets[index + 1] - Offsets[index]));

    // The round trip keeps "007" from finding 7.
    private int FindInRange(string label) =>
        long.TryParse(label, CultureInfo.InvariantCulture, out long number)
        && number >= First && number - First < Count && this[(int)(number - First)] == label
            ? (int)(number - First)
            : -1;
}
