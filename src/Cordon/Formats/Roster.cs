using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Tables;

namespace Cordon.Formats;

/// <summary>
/// Gives each id a code while files are read, and then each code a person, in <see cref="LabelOrder"/>.
/// A small plain number is its own code and costs one bit, so the usual huge file needs no table of ids.
/// </summary>
internal sealed class Roster
{
    private const int SmallNumbers = 1 << 28;

    // Any other id's code is the complement of its index here.
    private readonly LabelSet texts = new();
    private long textBytes;
    private ulong[] seen = new ulong[16];
    private int[] seenBefore = [];
    private int[] personOfText = [];

    /// <summary>The value of a plain whole number of up to nine digits, or else -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Number(ReadOnlySpan<byte> id)
    {
        if (id.Length is 0 or > 9 || (id[0] == '0' && id.Length > 1))
            return -1;
        int number = 0;
        foreach (byte letter in id)
        {
            if ((uint)(letter - '0') > 9)
                return -1;
            number = (number * 10) + (letter - '0');
        }

        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<byte> id, LineReader at)
    {
        int number = Number(id);
        if ((uint)number >= SmallNumbers)
            return AddText(id, at);
        if (number >> 6 >= seen.Length)
            Array.Resize(ref seen, (int)BitOperations.RoundUpToPowerOf2((uint)(number >> 6) + 1));
        seen[number >> 6] |= 1UL << number;
        return number;
    }

    /// <summary>Those of a few ids that have been added. Takes one pass.</summary>
    public HashSet<string> Known(IEnumerable<string> ids)
    {
        var wanted = ids.ToHashSet(StringComparer.Ordinal);
        var known = wanted.Where(id => Has(Number(Encoding.UTF8.GetBytes(id)))).ToHashSet(StringComparer.Ordinal);
        known.UnionWith(Enumerable.Range(0, texts.Count).Select(index => Encoding.UTF8.GetString(texts[index])).Where(wanted.Contains));
        return known;
    }

    /// <summary>An id such as 007 or 7.0 that a spreadsheet would take for another one here, and that other.</summary>
    public (string Id, int Number)? Lookalike()
    {
        for (int index = 0; index < texts.Count; index++)
        {
            if (texts[index][0] <= '9' && double.TryParse(texts[index], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && value == (int)value && Has((int)value))
            {
                return (Encoding.UTF8.GetString(texts[index]), (int)value);
            }
        }

        return null;
    }

    /// <summary>Puts the ids in order, after which <see cref="PersonOf"/> works and no more may be added.</summary>
    public Labels Close()
    {
        int numbers = 0;
        seenBefore = new int[seen.Length];
        for (int word = 0; word < seen.Length; word++)
            (seenBefore[word], numbers) = (numbers, numbers + BitOperations.PopCount(seen[word]));

        int first = Numbers().FirstOrDefault();
        if (texts.Count == 0 && (numbers == 0 || (Has(first + numbers - 1) && PersonOf(first + numbers - 1) == numbers - 1)))
            return new Labels(first, numbers);

        int[] order = LabelOrder.Sort(texts.ToLabels());
        personOfText = new int[order.Length];
        var offsets = new NativeArray<long>(numbers + order.Length + 1L);
        var text = new NativeArray<byte>((numbers * 9L) + textBytes);
        int person = 0;
        foreach (int number in Numbers())
        {
            number.TryFormat(text.Slice(offsets[person], 9), out int length, default, CultureInfo.InvariantCulture);
            offsets[person + 1] = offsets[person++] + length;
        }

        foreach (int index in order)
        {
            personOfText[index] = person;
            texts[index].CopyTo(text.Slice(offsets[person], texts[index].Length));
            offsets[person + 1] = offsets[person++] + texts[index].Length;
        }

        text.Truncate(offsets[person]);
        return new Labels(offsets, text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PersonOf(int code) =>
        code < 0 ? personOfText[~code] : seenBefore[code >> 6] + BitOperations.PopCount(seen[code >> 6] & ((1UL << code) - 1));

    private bool Has(int number) => number >= 0 && number >> 6 < seen.Length && ((seen[number >> 6] >> number) & 1) != 0;

    private IEnumerable<int> Numbers()
    {
        for (int word = 0; word < seen.Length; word++)
        {
            for (ulong bits = seen[word]; bits != 0; bits &= bits - 1)
                yield return (word << 6) + BitOperations.TrailingZeroCount(bits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddText(ReadOnlySpan<byte> id, LineReader at)
    {
        if (id.Length is 0 or > Limits.IdBytes)
            throw at.Place.Error($"An id must have from 1 to {Wording.Count(Limits.IdBytes, "byte")}.", "Check the quotes and separators.");
        if (textBytes > Limits.DistinctTextBytes)
            throw at.Place.Error("The distinct ids come to more than 2 GB.", "Number the people from 0.");

        int before = texts.Count;
        int index = texts.Add(id);
        textBytes += index == before ? id.Length : 0;
        return ~index;
    }
}
