using System.Text;
using System.Text.RegularExpressions;
using Cordon.Populations;
using Cordon.Tables;

namespace Cordon.Formats;

/// <summary>Makes a population of a network file in any text format, and a people table if there is one.</summary>
internal static partial class PopulationReader
{
    public static Population Read(NetworkSource source, int threads, CancellationToken cancel)
    {
        var options = new TableOptions { Encoding = source.Encoding, Decimal = source.Decimal };
        if (source.Decimal is not (null or '.' or ','))
        {
            throw new Place(source.Network).Error(
                "The decimal mark must be a point or a comma.", $"Set {options.Setting("decimal", "\",\"")}.");
        }

        List<string> notes = [];
        using var networkText = new TextFile(source.Network, options with { Header = source.Header }, notes, cancel);
        using var peopleText = source.People is null ? null : new TextFile(source.People, options, notes, cancel);
        using var file = new NetworkFile(networkText, source);
        ReaderFor(networkText)(file);
        var table = peopleText is null ? null : PeopleTable.Read(peopleText, file.Roster);

        var ids = file.Roster.Close();
        if (ids.Count == 0)
            throw networkText.Place.Error("There are no people in this network.", "Add a row for each contact.");

        int[] rowOfPerson = table?.RowOfPerson(file.Roster, ids) ?? [];
        var attributes = table?.Columns(rowOfPerson) ?? [];
        if (file.People is not null)
        {
            var own = file.People.Columns(file.People.RowOfPerson(file.Roster, ids));
            var replaced = own.Select(column => column.Name)
                .Intersect(attributes.Select(column => column.Name), StringComparer.OrdinalIgnoreCase).ToList();
            if (replaced.Count > 0)
                networkText.Note($"The people table replaces this file's {Wording.List(replaced)}.");
            attributes.AddRange(own.Where(column => !replaced.Contains(column.Name)));
        }

        var network = file.Build(ids.Count, threads, cancel);
        notes.AddRange(Lookalikes.In(ids, "person", "people"));
        notes.AddRange(Lookalikes.In(Labels.Of(network.LayerNames), "layer", "layers"));
        if (peopleText is not null)
            CheckCover(peopleText, rowOfPerson, network, ids);
        return new Population(network, new(ids), attributes)
        {
            Notes = notes,
            Inputs = peopleText is null ? [networkText.Finish()] : [networkText.Finish(), peopleText.Finish()],
        };
    }

    /// <summary>Says how far the people table and the network are about the same people.</summary>
    private static void CheckCover(TextFile table, int[] rowOfPerson, ContactNetwork network, Labels ids)
    {
        int unlisted = rowOfPerson.AsSpan().Count(-1);
        if (unlisted == 0)
            return;

        string example = Wording.Quote(ids[Array.IndexOf(rowOfPerson, -1)]);
        bool shared = network.Targets.IsEmpty;
        for (int person = 0; person < ids.Count && !shared; person++)
            shared = rowOfPerson[person] >= 0 && network.Row(person).Degree > 0;
        for (long contact = 0; contact < network.Targets.Length && !shared; contact++)
            shared = rowOfPerson[network.Targets[contact]] >= 0;
        if (!shared)
        {
            throw table.Place.Error(
                $"Nobody in this table has a contact in the network, whose ids are like {example}.",
                "Write the ids the same way in both files, in a column named 'id'.");
        }

        table.Note(
            $"There is no row for {Wording.Count(unlisted, "person", "people")} in the network, such as {example}; "
            + "their attributes are missing.");
    }

    private static Action<NetworkFile> ReaderFor(TextFile file)
    {
        const int Enough = 4096;
        var top = new StringBuilder();
        for (var lines = file.Lines.Preview(); top.Length < Enough && lines.Next();)
        {
            if (!Cells.IsComment(lines.Text) || lines.Text.StartsWith("%%"u8))
                top.Append(Encoding.UTF8.GetString(lines.Text[..Math.Min(lines.Text.Length, Enough)])).Append('\n');
        }

        var kind = Signature().Match(top.ToString().TrimStart());
        string? other = kind.Groups["xml"].Success ? "GraphML or other XML"
            : kind.Groups["pajek"].Success ? "a Pajek file"
            : kind.Groups["market"].Success ? "a Matrix Market file"
            : kind.Groups["dot"].Success ? "a Graphviz file"
            : kind.Groups["json"].Success ? "JSON"
            : null;
        if (other is not null)
        {
            throw file.Place.Error(
                $"This is {other}, which Cordon does not read.",
                "Save the network as GML, or as a table with the columns source and target.");
        }

        string name = file.Place.File!.ToLowerInvariant();
        string extension = Path.GetExtension(name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name);
        return kind.Groups["gml"].Success || extension == ".gml"
            ? Gml.Read
            : extension is ".graph" or ".metis" ? Metis.Read : EdgeTable.Read;
    }

    [GeneratedRegex(
        """
        \A(?: (?<xml> <(?:\?xml|graphml|gexf|!doctype|html) )
            | (?<pajek> \*(?:vertices|network)\s ) | (?<market> %%MatrixMarket )
            | (?<dot> (?:strict\s+)?(?:di)?graph\b[^\n\[{]*\{\s ) | (?<json> [\[{]\s*\n | \[\s*[\[{] | \{[^\n]*\n\z )
            | (?<gml> (?:(?:creator|version)\s[^\n]*\n\s*)*graph\s*\[ ) )
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Signature();
}
