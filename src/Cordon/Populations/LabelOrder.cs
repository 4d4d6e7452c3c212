using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>
/// The one order of ids and attribute values: plain whole numbers by value, then all other text by its UTF-8 bytes.
/// A plain whole number is digits alone, with no sign and no leading zero, so "007" and "-7" are text.
/// </summary>
internal static class LabelOrder
{
    private const int LongestParsed = 18;

    public static IComparer<string> Comparer { get; } =
        Comparer<string>.Create((left, right) => Compare(Encoding.UTF8.GetBytes(left), Encoding.UTF8.GetBytes(right)));

    public static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        bool number = IsPlainNumber(left);
        if (number != IsPlainNumber(right))
            return number ? -1 : 1;
        return number && left.Length != right.Length ? left.Length - right.Length : left.SequenceCompareTo(right);
    }

    public static bool IsPlainNumber(ReadOnlySpan<byte> label) =>
        !label.IsEmpty && (label[0] != '0' || label.Length == 1) && !label.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>The value of a plain whole number of up to 18 digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> label, out long number)
    {
        number = 0;
        if (label.Length > LongestParsed || !IsPlainNumber(label))
            return false;
        foreach (byte digit in label)
            number = (number * 10) + (digit - '0');
        return true;
    }

    /// <summary>The indexes of the labels, from the first in this order to the last.</summary>
    public static int[] Sort(Labels labels)
    {
        int[] order = [.. Enumerable.Range(0, labels.Count)];
        if (labels.IsRange)
            return order;

        // Sorting numbers is far quicker than comparing texts, which is left to the labels whose numbers tie.
        int common = CommonPrefix(labels);
        var keys = Array.ConvertAll(order, index => KeyOf(labels.Utf8(index), common));
        Array.Sort(keys, order);
        Comparison<int> byText = (left, right) => Compare(labels.Utf8(left), labels.Utf8(right));
        for (int start = 0, end = 1; start < order.Length; start = end++)
        {
            while (end < order.Length && keys[end] == keys[start])
                end++;
            order.AsSpan(start..end).Sort(byText);
        }

        return order;
    }

    /// <summary>Stored labels in a new order: label i of the result is <c>labels[order[i]]</c>.</summary>
    public static Labels Arrange(Labels labels, ReadOnlySpan<int> order)
    {
        var offsets = new NativeArray<long>(order.Length + 1L);
        for (int i = 0; i < order.Length; i++)
            offsets[i + 1] = offsets[i] + labels.Utf8(order[i]).Length;

        var arranged = new Labels(offsets, new NativeArray<byte>(offsets[order.Length]));
        for (int i = 0; i < order.Length; i++)
            labels.Utf8(order[i]).CopyTo(arranged.Utf8(i));
        GC.KeepAlive(labels);
        return arranged;
    }

    /// <summary>The length of what all labels start with, as in "person-", which says nothing of their order.</summary>
    private static int CommonPrefix(Labels labels)
    {
        int length = int.MaxValue;
        for (int index = 0; index < labels.Count && length > 0; index++)
            length = Math.Min(length, labels.Utf8(0).CommonPrefixLength(labels.Utf8(index)));
        return length;
    }

    /// <summary>A number that never falls as labels rise.</summary>
    private static ulong KeyOf(ReadOnlySpan<byte> label, int common)
    {
        const ulong FirstText = 1UL << 63;
        if (IsPlainNumber(label))
            return TryParse(label, out long number) ? (ulong)number : FirstText - 1;

        Span<byte> head = stackalloc byte[sizeof(ulong)];
        head.Clear();
        label.Slice(common, Math.Min(head.Length, label.Length - common)).CopyTo(head);
        return FirstText | (BinaryPrimitives.ReadUInt64BigEndian(head) >> 1);
    }
}
