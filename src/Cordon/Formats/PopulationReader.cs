using System.Text;
using System.Text.RegularExpressions;
using Cordon.Formats.Timed;
using Cordon.Populations;
using Cordon.Tables;

namespace Cordon.Formats;

/// <summary>Makes a population of text files: a network in any format, visits, and tables of people and locations.</summary>
internal static partial class PopulationReader
{
    public static Population Read(NetworkSource source, int threads, CancellationToken cancel)
    {
        using var draft = new PopulationDraft(source, cancel);
        if (source.Network is not null)
        {
            draft.Network = new NetworkFile(draft.Open(source.Network, source.Header), source, draft.Roster);
            ReaderFor(draft.Network.Text)(draft.Network);
        }

        if (source.Visits is not null)
            VisitTable.Read(draft.Open(source.Visits), draft);
        if (source.People is not null)
            draft.People = PeopleTable.Read(draft.Open(source.People), draft.Roster);
        if (source.Locations is not null && draft.Visits is { } visits)
            visits.Locations = PeopleTable.ReadLocations(draft.Open(source.Locations), visits.Places);
        return draft.Build(threads);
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
