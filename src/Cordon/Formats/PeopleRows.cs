using Cordon.Memory;
using Cordon.Populations;
using Cordon.Tables;

namespace Cordon.Formats;

/// <summary>The people or locations that one file lists, and their attributes, in the file's order.</summary>
internal sealed class PeopleRows(TextFile file, string what = "person")
{
    private readonly Buffer<(int Code, long Line)> rows = new();

    public List<AttributeRows> Attributes { get; } = [];

    public TextFile File => file;

    public int Count => rows.Count;

    /// <summary>The attribute of this name, which is added if it is new.</summary>
    public AttributeRows Attribute(string name)
    {
        if (Attributes.Find(attribute => attribute.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } found)
            Attributes.Add(found = new(name, file));
        return found;
    }

    /// <summary>Starts the next row, for the person with this code in the <see cref="Roster"/>.</summary>
    public void Add(int code, long line) => rows.Add((code, line));

    /// <summary>Each person's row, or -1.</summary>
    public int[] RowOfPerson(Roster roster, Labels ids)
    {
        var rowOf = new int[ids.Count];
        Array.Fill(rowOf, -1);
        for (int row = 0; row < rows.Count; row++)
        {
            int person = roster.PersonOf(rows.Items[row].Code);
            if (rowOf[person] >= 0)
            {
                throw (file.Place with { Line = rows.Items[row].Line }).Error(
                    $"The id {Wording.Quote(ids[person])} is also on line {rows.Items[rowOf[person]].Line}.",
                    $"List each {what} once.");
            }

            rowOf[person] = row;
        }

        return rowOf;
    }

    public List<(string Name, Lazy<Column> Column)> Columns(int[] rowOfPerson)
    {
        Limits.CheckMemory(file.Place, (double)Attributes.Count * (rowOfPerson.Length + Count) * sizeof(int));
        return Attributes.ConvertAll(attribute => (attribute.Name, new Lazy<Column>(attribute.Build(rowOfPerson))));
    }
}
