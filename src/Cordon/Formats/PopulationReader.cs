using System.Text;
using System.Text.RegularExpressions;
using Cordon.Formats.Foreign;
using Cordon.Formats.Timed;
using Cordon.Populations;
using Cordon.Tables;

namespace Cordon.Formats;

/// <summary>
/// Makes a population of text files: a network in any format, timed contacts, visits, and tables of people and locations.
/// </summary>
internal static partial class PopulationReader
{
    public static Population Read(NetworkSource source, int threads, CancellationToken cancel)
    {
        source = PopulationFolder.Expand(source);
        using var draft = new PopulationDraft(source, cancel);
        if (source.Network is not null)
            ReadByForm(draft.Open(source.Network, source.Header), draft);
        if (source.Contacts is not null)
            ReadContacts(draft.Open(source.Contacts, source.Network is null ? source.Header : null), draft, needsTimes: true);
        if (source.Visits is not null)
            ReadVisits(draft.Open(source.Visits), draft);
        if (draft.Visits is null && (source.Locations is not null || source.RoomSize is not null))
        {
            throw new Place(source.Locations ?? source.Network)
                .Error("Locations and room sizes have no meaning without visits.", "Leave them out.");
        }

        if (source.People is not null)
        {
            var people = draft.Open(source.People);
            if (EpiHiper.IsTraits(people))
                people.Lines.Next();
            draft.People = PeopleTable.Read(people, draft.Roster);
        }

        if (source.Locations is not null)
            draft.Visits!.Locations = PeopleTable.ReadLocations(draft.Open(source.Locations), draft.Visits.Places);
        return draft.Build(threads);
    }

    /// <summary>Whether the population will have minutes, by the top of its files.</summary>
    public static bool HasMinutes(NetworkSource source)
    {
        source = PopulationFolder.Expand(source);
        return (source.Visits ?? source.Contacts) is not null || source.ContactSeconds is not null
            || PopulationFolder.Is(source.Network!, source, file =>
        {
            using var roster = new Roster();
            using var network = new NetworkFile(file, source, roster);
            return EpiHiper.IsNetwork(file)
                ? network.WantsWeights
                : HasVisits(file) || (ReaderFor(file) == EdgeTable.Read && EdgeTable.IsTimed(network));
        });
    }

    /// <summary>An edge table may also say where and when each contact was.</summary>
    private static bool HasVisits(TextFile file) => (Rti.Kind.Heads(file) || VisitTable.Heads(file)) && !EdgeColumns.Kind.Heads(file);

    private static void ReadByForm(TextFile file, PopulationDraft draft)
    {
        if (HasVisits(file))
            ReadVisits(file, draft);
        else
            ReadContacts(file, draft, needsTimes: draft.Source is { ContactSeconds: not null, Contacts: null });
    }

    private static void ReadVisits(TextFile file, PopulationDraft draft)
    {
        if (draft.Visits is not null)
            throw file.Place.Error($"{Wording.Printable(draft.Visits.File.Place.File!)} holds visits too.", "Join them in one table.");
        if (Rti.Kind.Heads(file))
            Rti.Read(file, draft);
        else
            VisitTable.Read(file, draft);
    }

    private static void ReadContacts(TextFile text, PopulationDraft draft, bool needsTimes)
    {
        if (draft.Timed is not null)
        {
            throw text.Place.Error(
                $"{Wording.Printable(draft.Timed.Text.Place.File!)} holds timed contacts too.", "Join them in one table.");
        }

        var file = draft.AddContacts(text, needsTimes);
        (EpiHiper.IsNetwork(text) ? EpiHiper.Read : ReaderFor(text))(file);
        if (needsTimes && file.Timed is null)
        {
            throw text.Place.Error(
                "These contacts have no times.", "Give rows of t i j, or add a column 'day'; or name the file as the network.");
        }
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
