using System.Globalization;
using Cordon.Tables;

namespace Cordon.Formats;

/// <summary>Reads METIS: a line of counts, and then one line for each person from 1, listing their contacts.</summary>
internal sealed class Metis(NetworkFile network)
{
    private const string NotMetis = "If this is an edge table and not METIS, end its name in .txt or .csv.";

    // Editors strip blank lines from the end of a file, and each of them was a person.
    private const int MostStrippedLines = 1000;

    private readonly LineReader lines = network.Text.Lines;
    private readonly Cells cells = new(Cells.Blanks);
    private readonly NumberReader numbers = new(network.Text, commaIsUsual: false);
    private readonly PeopleRows rows = new(network.Text);
    private readonly byte[] sourceId = new byte[10];
    private readonly byte[] targetId = new byte[10];
    private long people;
    private long contacts;
    private bool weighted;

    public static void Read(NetworkFile network) => new Metis(network).ReadAll();

    private void ReadAll()
    {
        var top = ReadCounts();
        int person = 0;
        while (NextLine())
        {
            if (person < people)
            {
                ReadPerson(++person);
            }
            else if (cells.Count > 0)
            {
                throw lines.Place.Error(
                    $"Line {top.Line} declares {Wording.Count(people, "person", "people")}, and this is one more.",
                    NotMetis);
            }
        }

        // Programs differ on whether a self-loop is counted, and on whether it is listed twice.
        var (listed, loops) = (network.Contacts.Count, network.Contacts.SelfLoops);
        bool agrees = listed == contacts || (listed <= 2 * contacts && 2 * contacts <= listed + (2 * loops));
        if (!agrees || people - person > MostStrippedLines)
        {
            throw top.Error(
                $"This declares {Wording.Count(people, "person", "people")} and {Wording.Count(contacts, "contact")}, "
                + $"but the file has {Wording.Count(person, "line")} of people "
                + $"with {Wording.Count(listed + loops, "entry", "entries")}, where a contact takes two.",
                "Check that the file is whole. " + NotMetis);
        }

        if (person < people)
        {
            network.Text.Note(
                $"Took the last {Wording.Count(people - person, "person", "people")}, who have no line, "
                + "to have no contacts.");
        }

        while (person < people)
            network.Roster.Add(Id(++person, sourceId), top);

        numbers.Finish();
        network.People = rows.Attributes.Count > 0 ? rows : null;
        (network.SaysDirected, network.AlwaysMirrored) = (false, true);
    }

    private Place ReadCounts()
    {
        const int MostOwnWeights = 255;
        bool found;
        do
            found = NextLine();
        while (found && cells.Count == 0);

        long Cell(int index, long absent) => index >= cells.Count ? absent
            : long.TryParse(cells[index], NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : -1;
        (people, contacts) = (Cell(0, -1), Cell(1, -1));
        var (format, ownWeights) = (Cell(2, 0), Cell(3, 1));
        if (!found || cells.Count > 4 || people < 0 || contacts < 0 || ownWeights is < 0 or > MostOwnWeights
            || format is not (0 or 1 or 10 or 11 or 100 or 101 or 110 or 111))
        {
            throw lines.Place.Error(
                "A METIS file starts with its numbers of people and contacts, and perhaps a format such as 001.",
                NotMetis);
        }

        if (people > Limits.People)
        {
            throw lines.Place.Error(
                $"This declares more than {Wording.Count(Limits.People, "person", "people")}.", NotMetis);
        }

        Limits.CheckMemory(lines.Place, (people * 8.0) + (contacts * 24.0));

        weighted = format % 10 == 1;
        network.HasWeights = weighted && network.WantsWeights;
        if (format >= 100)
            rows.Attributes.Add(new AttributeRows("size", network.Text));
        for (int index = 1; format % 100 >= 10 && index <= Math.Max(1, ownWeights); index++)
            rows.Attributes.Add(new AttributeRows(ownWeights > 1 ? $"weight{index}" : "weight", network.Text));
        return lines.Place;
    }

    private void ReadPerson(int person)
    {
        var source = Id(person, sourceId);
        int code = network.Roster.Add(source, lines.Place);
        var (own, step) = (rows.Attributes.Count, weighted ? 2 : 1);
        if (cells.Count < own || (cells.Count - own) % step != 0)
        {
            throw lines.Place.Error(
                "This line lacks a weight that the file's format promises.",
                "Add it, or mend the third number of the first line.");
        }

        for (int index = 0; index < own; index++)
            rows.Attributes[index].Set(rows.Count, cells[index], lines.Number);
        if (own > 0)
            rows.Add(code, lines.Number);

        for (int index = own; index < cells.Count; index += step)
        {
            if (!int.TryParse(cells[index], NumberStyles.None, CultureInfo.InvariantCulture, out int other) || other < 1
                || other > people)
            {
                throw lines.Place.Error(
                    $"{Wording.Quote(cells.Text(index))} is not a person: they are numbered from 1 to {people}.",
                    NotMetis);
            }

            float weight = network.HasWeights ? network.Weight(cells[index + 1], numbers, lines.Number) : 1;
            network.Contacts.Add(source, Id(other, targetId), weight, [], lines.Number);
        }
    }

    private static ReadOnlySpan<byte> Id(int person, byte[] room)
    {
        person.TryFormat(room, out int length, default, CultureInfo.InvariantCulture);
        return room.AsSpan(0, length);
    }

    private bool NextLine()
    {
        while (lines.Next())
        {
            if (!Cells.IsComment(lines.Text))
            {
                return cells.Split(lines)
                    ? true
                    : throw lines.Place.Error("A METIS file holds only numbers.", NotMetis);
            }
        }

        return false;
    }
}
