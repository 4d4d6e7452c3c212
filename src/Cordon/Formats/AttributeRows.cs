using System.Globalization;
using System.Text;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Tables;

namespace Cordon.Formats;

/// <summary>One attribute as a file gives it, row by row.</summary>
/// <param name="name">As written.</param>
/// <param name="file">The file that gives it.</param>
/// <param name="numbers">Set where the file may spell numbers in a local way, to respell a column of them.</param>
internal sealed class AttributeRows(string name, TextFile file, NumberReader? numbers = null)
{
    private readonly LabelSet values = new();
    private readonly Buffer<int> codes = new();
    private readonly Buffer<long> firstLines = new();
    private long textBytes;

    public string Name => name;

    /// <summary>
    /// Rows come in order. One that is left out has no value, and one that comes again keeps its first.
    /// </summary>
    public void Set(int row, ReadOnlySpan<byte> value, long line)
    {
        while (codes.Count < row)
            codes.Add(-1);
        if (codes.Count > row)
            return;

        codes.Add(values.Add(value));
        if (values.Count == firstLines.Count)
            return;
        firstLines.Add(line);
        if ((textBytes += value.Length) > Limits.DistinctTextBytes)
        {
            throw (file.Place with { Line = line }).Error(
                $"The distinct values of {Wording.Quote(name)} come to more than 2 GB.", "Remove that column.");
        }
    }

    public Column Build(int[] rowOfPerson)
    {
        var (distinct, codeOf) = Respelled() ?? (values, [.. Enumerable.Range(0, values.Count)]);
        int missing = distinct.Add([]);
        var column = new NativeArray<int>(rowOfPerson.Length);
        for (int person = 0; person < rowOfPerson.Length; person++)
        {
            int row = rowOfPerson[person];
            column[person] = (uint)row < codes.Count && codes.Items[row] >= 0 ? codeOf[codes.Items[row]] : missing;
        }

        var built = ColumnBuilder.Canonical(distinct.ToLabels(), column);
        if (!built.IsNumeric)
            NoteStrayText();
        return built;
    }

    private static bool IsMissing(ReadOnlySpan<byte> value) => value.IsEmpty || value.SequenceEqual("NA"u8);

    private static bool IsNumber(ReadOnlySpan<byte> value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number);

    /// <summary>One "unknown" among the ages would otherwise show only when a comparison with a number fails.</summary>
    private void NoteStrayText()
    {
        int[] given = [.. Enumerable.Range(0, firstLines.Count).Where(code => !IsMissing(values[code]))];
        int[] texts = Array.FindAll(given, code => !IsNumber(values[code]));
        if (texts.Length > 0 && texts.Length * 2 <= given.Length)
        {
            string example = Wording.Quote(Encoding.UTF8.GetString(values[texts[0]]));
            file.Note(
                $"{Wording.Quote(name)} is text, "
                + $"because {example} on line {firstLines.Items[texts[0]]} is not a number.");
        }
    }

    /// <summary>The values with a point for decimals, if they are all numbers.</summary>
    private (LabelSet Values, int[] CodeOf)? Respelled()
    {
        if (numbers is null)
            return null;

        var (respelled, codeOf, changed) = (new LabelSet(), new int[values.Count], false);
        Span<byte> room = stackalloc byte[64];
        for (int code = 0; code < codeOf.Length; code++)
        {
            scoped var value = values[code];
            if (!IsMissing(value))
            {
                value = room[..numbers.Respell(value, firstLines.Items[code], room)];
                if (!IsNumber(value))
                    return null;
            }

            changed |= !value.SequenceEqual(values[code]);
            codeOf[code] = respelled.Add(value);
        }

        numbers.Finish();
        if (changed)
            file.Note($"Read the column {Wording.Quote(name)} as numbers with decimal commas or groups of thousands.");
        return (respelled, codeOf);
    }
}
