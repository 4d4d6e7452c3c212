using System.Text;
using System.Text.Json;
using Cordon.Populations.Timed;
using Cordon.Tables;

namespace Cordon.Formats.Foreign;

/// <summary>EpiHiper's text files: a line of JSON that describes a table, and then the table.</summary>
internal static class EpiHiper
{
    private const int MinutesInDay = 1440;

    private static readonly ColumnNames Source = new("sourcepid"), Target = new("targetpid"), Duration = new("duration");
    private static readonly ColumnNames SourceActivity = new("sourceactivity"), TargetActivity = new("targetactivity");
    private static readonly TableKind Kind = new([Source, Target, SourceActivity, TargetActivity, Duration], (_, _) => false);
    private static readonly string[] UsualActivities = ["home", "work", "shop", "other", "school", "college", "religion"];

    public static bool IsNetwork(TextFile file) => Kind.Heads(file);

    public static bool IsTraits(TextFile file) => file.Lines.Preview() is var lines && lines.Next()
        && IsJson(lines.Text) && lines.Next() && Encoding.UTF8.GetString(lines.Text).Split(',').Contains("pid");

    /// <summary>
    /// A row is directed. Its weight is its minutes, and its layer is the activity: the first in order, if the two differ.
    /// </summary>
    public static void Read(NetworkFile network)
    {
        var (resolution, activities) = ReadDescription(network.Text);
        var table = new TableReader(network.Text, Kind);
        if (!Kind.IsNamedBy(table.Layout.Names ?? []))
            throw table.Top.Error("An EpiHiper network has a header.", "Remove the setting 'header'.");

        var (source, target, duration) = (table.Find(Source), table.Find(Target), table.Find(Duration));
        var (doing, meeting, active, factor) =
            (table.Find(SourceActivity), table.Find(TargetActivity), table.Find(new("active")), table.Find(new("weight")));
        table.NoteIgnored(source, target, duration, doing, meeting, active, factor);
        (network.SaysDirected, network.HasWeights, network.HasMinutes) = (true, network.WantsWeights, network.WantsWeights);

        var (numbers, inactive) = (table.Numbers(), 0L);
        while (table.Next())
        {
            long line = table.Place.Line;
            double minutes = network.Weight(table.Needed(duration, "duration"), numbers, line) * (double)MinutesInDay / resolution
                * (factor < 0 ? 1 : network.Weight(table.Needed(factor, "weight"), numbers, line));
            var (one, other) = (Activity(doing), Activity(meeting));
            if (minutes > float.MaxValue)
                throw table.Place.Error("This contact's duration times its weight is too large.", "Check both.");
            if (active >= 0 && table.Needed(active, "active") is [(byte)'0'])
            {
                inactive++;
            }
            else
            {
                network.Contacts.Add(
                    table.Needed(source, "source"),
                    table.Needed(target, "target"),
                    (float)minutes,
                    one.SequenceCompareTo(other) < 0 ? one : other,
                    line);
            }
        }

        numbers.Finish();
        network.Text.Note("Read as an EpiHiper network: durations become minutes, and activities become layers.");
        if (inactive > 0)
            network.Text.Note($"Dropped {Wording.Count(inactive, "inactive contact")}.");

        // A trait is feature:value, both from 1, with | before any further feature.
        byte[] Activity(int column)
        {
            var trait = table.Needed(column, "activity");
            int code = trait.StartsWith("1:"u8)
                ? Roster.Number(trait[2..(trait.IndexOf((byte)'|') is > 0 and int bar ? bar : trait.Length)])
                : -1;
            return code > 0 && code <= activities.Length ? activities[code - 1] : throw table.Place.Error(
                $"There is no activity {Wording.Quote(table.Row.Text(column))}.", $"Write one from 1:1 to 1:{activities.Length}.");
        }
    }

    private static bool IsJson(ReadOnlySpan<byte> line) => line is [(byte)'{', ..];

    private static (double Resolution, byte[][] Activities) ReadDescription(TextFile file)
    {
        var (resolution, activities) = ((double)Cycle.SecondsInDay, UsualActivities);
        if (file.Lines.Preview() is var top && top.Next() && IsJson(top.Text) && file.Lines.Next())
        {
            const string Remedy = "Restore the line that EpiHiper wrote, or remove it to take durations as seconds.";
            try
            {
                var header = JsonSerializer.Deserialize<Description>(file.Lines.Text, JsonSerializerOptions.Web)!;
                resolution = header.TimeResolution ?? resolution;
                if (header.ActivityEncoding?.Features is [{ Enums: { } values }, ..])
                    activities = Array.ConvertAll(values, value => value?.Id ?? "");
                if (header.Encoding == "binary")
                    throw file.Lines.Place.Error("This EpiHiper network is binary.", "Use its text form.");
            }
            catch (JsonException cause)
            {
                throw new InputException(file.Lines.Place, "The JSON above the header cannot be read.", Remedy, cause);
            }

            if (resolution <= 0 || activities.Length == 0 || activities.Contains(""))
                throw file.Lines.Place.Error("The JSON needs a timeResolution above 0, and an id for each activity.", Remedy);
        }

        return (resolution, Array.ConvertAll(activities, Encoding.UTF8.GetBytes));
    }

    private sealed record Description(string? Encoding, double? TimeResolution, Trait? ActivityEncoding);

    private sealed record Trait(string? Id, Trait?[]? Features, Trait?[]? Enums);
}
