using System.Globalization;
using System.Text;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>Collects one attribute, a row at a time, into a <see cref="Column"/> that the order of rows cannot change.</summary>
internal sealed class ColumnBuilder
{
    private const NumberStyles NumberStyle =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private readonly LabelSet values = new();
    private readonly Buffer<int> rows = new();
    private readonly Buffer<byte> utf8 = new();

    /// <summary>Adds the next row's value.</summary>
    public void Add(ReadOnlySpan<byte> text) => rows.Add(values.Add(text));

    /// <inheritdoc cref="Add(ReadOnlySpan{byte})"/>
    public void Add(ReadOnlySpan<char> text)
    {
        var room = utf8.Room(Encoding.UTF8.GetMaxByteCount(text.Length));
        Add(room[..Encoding.UTF8.GetBytes(text, room)]);
    }

    /// <summary>The column in which person p has the value of row p.</summary>
    public Column Build() => Canonical(values.ToLabels(), NativeArray.Of<int>(rows.Items));

    /// <summary>The column in which person p has the value of row <c>rowOfPerson[p]</c>, or none if that is -1.</summary>
    public Column Build(ReadOnlySpan<int> rowOfPerson)
    {
        var codes = new NativeArray<int>(rowOfPerson.Length);
        for (int person = 0; person < rowOfPerson.Length; person++)
            codes[person] = rowOfPerson[person] < 0 ? values.Add([]) : rows.Items[rowOfPerson[person]];
        return Canonical(values.ToLabels(), codes);
    }

    /// <summary>
    /// Drops the distinct values that nobody has, orders the rest and rewrites <paramref name="codes"/> to match.
    /// Numbers go by value, after the missing ones; <see cref="LabelOrder"/> orders their ties, and all other columns.
    /// </summary>
    public static Column Canonical(Labels values, NativeArray<int> codes)
    {
        var used = new bool[values.Count];
        for (long person = 0; person < codes.Length; person++)
            used[codes[person]] = true;

        int[] order = Array.FindAll(LabelOrder.Sort(values), value => used[value]);
        var numbers = new double[values.Count];
        bool numeric = order.All(value => TryNumber(values.Utf8(value), out numbers[value]));
        if (numeric)
            order = [.. order.OrderBy(value => numbers[value])];

        var codeOf = new int[values.Count];
        for (int code = 0; code < order.Length; code++)
            codeOf[order[code]] = code;
        for (long person = 0; person < codes.Length; person++)
            codes[person] = codeOf[codes[person]];

        double[] ordered = numeric ? Array.ConvertAll(order, value => numbers[value]) : [];
        return new Column(LabelOrder.Arrange(values, order), NativeArray.Of<double>(ordered), codes);
    }

    private static bool TryNumber(ReadOnlySpan<byte> text, out double number)
    {
        number = double.NaN;
        return text.IsEmpty || text.SequenceEqual("NA"u8)
            || (double.TryParse(text, NumberStyle, CultureInfo.InvariantCulture, out number) && double.IsFinite(number));
    }
}
