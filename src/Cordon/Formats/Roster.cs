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
internal sealed class Roster : IDisposable
{
    private const int SmallNumbers = 1 << 28;
    private const int MostDigits = 9;
    private const int MostWaiting = 64;

    // Any other id's code is the complement of its index here.
    private readonly IdTable texts = new();
    private readonly Buffer<(int Hash, int End, int Index)> waiting = new();
    private readonly Buffer<byte> waitingText = new();
    private NativeArray<int> waitingCodes = NativeArray<int>.Empty;
    private ulong[] seen = new ulong[16];
    private int[] seenBefore = [];
    private int[] personOfText = [];

    /// <summary>The value of a plain whole number of up to nine digits, or else -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Number(ReadOnlySpan<byte> id)
    {
        if (id.Length is 0 or > MostDigits || (id[0] == '0' && id.Length > 1))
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

    /// <summary>The id's code.</summary>
    public int Add(ReadOnlySpan<byte> id, Place place) =>
        AddNumber(id) is >= 0 and int number ? number : ~texts.Add(id, CheckedHash(id, place));

    /// <summary>
    /// Has the id's code in <c>codes[index]</c> by <see cref="Close"/>. Texts are looked up many at a time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLater(ReadOnlySpan<byte> id, Place place, NativeArray<int> codes, int index)
    {
        if ((codes[index] = AddNumber(id)) < 0)
            Wait(id, CheckedHash(id, place), codes, index);
    }

    public bool Has(string id)
    {
        LookUpWaiting();
        byte[] utf8 = Encoding.UTF8.GetBytes(id);
        return Has(Number(utf8)) || texts.Find(utf8) >= 0;
    }

    /// <summary>Puts the ids in order, after which <see cref="PersonOf"/> works and no more may be added.</summary>
    public Labels Close()
    {
        LookUpWaiting();
        int numbers = 0;
        seenBefore = new int[seen.Length];
        for (int word = 0; word < seen.Length; word++)
            (seenBefore[word], numbers) = (numbers, numbers + BitOperations.PopCount(seen[word]));

        int first = Numbers().FirstOrDefault();
        if (texts.Count == 0
            && (numbers == 0 || (Has(first + numbers - 1) && PersonOf(first + numbers - 1) == numbers - 1)))
        {
            return new Labels(first, numbers);
        }

        // The texts are laid out twice: as they came, to be sorted, and then in order.
        using var offsets = new NativeArray<long>(texts.Count + 1L);
        using var text = new NativeArray<byte>(texts.Bytes);
        for (int index = 0; index < texts.Count; index++)
            Append(offsets, text, index, texts[index]);
        return Arrange(numbers, LabelOrder.Sort(new Labels(offsets, text)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PersonOf(int code) =>
        code < 0
            ? personOfText[~code]
            : seenBefore[code >> 6] + BitOperations.PopCount(seen[code >> 6] & ((1UL << code) - 1));

    public void Dispose() => texts.Dispose();

    private bool Has(int number) =>
        number >= 0 && number >> 6 < seen.Length && ((seen[number >> 6] >> number) & 1) != 0;

    private IEnumerable<int> Numbers()
    {
        for (int word = 0; word < seen.Length; word++)
        {
            for (ulong bits = seen[word]; bits != 0; bits &= bits - 1)
                yield return (word << 6) + BitOperations.TrailingZeroCount(bits);
        }
    }

    private static void Append(NativeArray<long> offsets, NativeArray<byte> text, int index, ReadOnlySpan<byte> id)
    {
        id.CopyTo(text.Slice(offsets[index], id.Length));
        offsets[index + 1] = offsets[index] + id.Length;
    }

    private Labels Arrange(int numbers, int[] order)
    {
        Span<byte> digits = stackalloc byte[MostDigits];
        var offsets = new NativeArray<long>(numbers + order.Length + 1L);
        var text = new NativeArray<byte>(((long)numbers * MostDigits) + texts.Bytes);
        int person = 0;
        foreach (int number in Numbers())
        {
            number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
            Append(offsets, text, person++, digits[..length]);
        }

        personOfText = new int[order.Length];
        foreach (int index in order)
            Append(offsets, text, personOfText[index] = person++, texts[index]);
        text.Truncate(offsets[person]);
        return new Labels(offsets, text);
    }

    /// <summary>The code of a small number, or -1 for any other id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddNumber(ReadOnlySpan<byte> id)
    {
        int number = Number(id);
        if ((uint)number >= SmallNumbers)
            return -1;
        if (number >> 6 >= seen.Length)
            Array.Resize(ref seen, (int)BitOperations.RoundUpToPowerOf2((uint)(number >> 6) + 1));
        seen[number >> 6] |= 1UL << number;
        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CheckedHash(ReadOnlySpan<byte> id, Place place)
    {
        if (id.Length is 0 or > Limits.IdBytes)
        {
            throw place.Error(
                $"An id must have from 1 to {Limits.IdBytes:N0} bytes.", "Check the quotes and separators.");
        }

        if (texts.Bytes > Limits.DistinctTextBytes)
            throw place.Error("The distinct ids come to more than 2 GB.", "Number the people from 0.");
        return IdTable.Hash(id);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Wait(ReadOnlySpan<byte> id, int hash, NativeArray<int> codes, int index)
    {
        if (waiting.Count == MostWaiting || codes != waitingCodes)
        {
            LookUpWaiting();
            waitingCodes = codes;
        }

        texts.PrefetchSlot(hash);
        waitingText.AddRange(id);
        waiting.Add((hash, waitingText.Count, index));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUpWaiting()
    {
        foreach (var id in waiting.Items)
            texts.PrefetchEntry(id.Hash);
        int start = 0;
        foreach (var (hash, end, index) in waiting.Items)
            (waitingCodes[index], start) = (~texts.Add(waitingText.Items[start..end], hash), end);
        waiting.Clear();
        waitingText.Clear();
    }
}
