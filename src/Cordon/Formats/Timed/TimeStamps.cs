using System.Globalization;
using System.Text.RegularExpressions;
using Cordon.Populations.Timed;
using Cordon.Tables;

namespace Cordon.Formats.Timed;

/// <summary>The t of SocioPatterns' rows <c>t i j</c>: the second at which a short contact ends.</summary>
internal sealed partial class TimeStamps(TableReader table, int column, int? stated) : IRowTimes
{
    public const int UsualSeconds = 20;

    // No study runs for ten years, and none is from before 1980: larger stamps are Unix times.
    private const long FirstUnixTime = 315_532_800, LastUnixTime = 10_000_000_000;

    private readonly NumberReader numbers = table.Numbers();
    private readonly int seconds = stated ?? UsualSeconds;
    private long firstDay = long.MaxValue, lastDay;
    private bool? isUnix;

    public static ColumnNames Names { get; } = new("t", "time", "timestamp", "contacttime");

    public IReadOnlyList<int> Columns => [column];

    /// <summary>
    /// Whether a column goes in steps of 20, wherever they start. A few faulty cells do not count, and are refused later.
    /// </summary>
    public static bool GoInSteps(IReadOnlyList<SampleRow> rows, int column)
    {
        double[] times = [.. rows.Select(row => Roughly(row[column])).Where(double.IsFinite)];
        return times.Length * 2 > rows.Count
            && times.All(time => time >= 0 && double.IsInteger(time) && (time - times[0]) % UsualSeconds == 0);
    }

    /// <summary>Whether rows without a header start with such a time, and not with a person whose id is a round number.</summary>
    public static bool Lead(IReadOnlyList<SampleRow> rows, int column)
    {
        var readings = rows.Select(row => (Time: Roughly(row[column]), Pair: (row[column + 1], row[column + 2]))).ToHashSet();
        return GoInSteps(rows, column) && rows.Any(row => !row[column + 1].EndsWith('0'))
            && (readings.DistinctBy(row => row.Time).Count() > 4
                || (readings.Count > 2 && readings.Any(row => row.Time > 0 && readings.Contains((row.Time + UsualSeconds, row.Pair)))));
    }

    public (long Start, long End) Read()
    {
        double stamp = numbers.Read(table.Needed(column, "time"), table.Place.Line);
        if (stamp is not (>= 0 and < LastUnixTime))
        {
            throw table.Place.Error(
                $"{Wording.Quote(table.Row.Text(column))} cannot be the time of a contact.",
                "Write seconds from a midnight, or a Unix time in seconds. For clock times, use the columns start and end.");
        }

        if ((isUnix ??= stamp >= FirstUnixTime) != stamp >= FirstUnixTime)
            throw table.Place.Error("Some times up to here are Unix times and some are not.", "Count them all from one midnight.");

        // A row that ends as the clock starts adds no day before it: it goes round to the cycle's end.
        long end = (long)Math.Round(stamp);
        firstDay = Math.Min(firstDay, Math.Max(0, end - seconds) / Cycle.SecondsInDay);
        lastDay = Math.Max(lastDay, (end - 1) / Cycle.SecondsInDay);
        if (lastDay - (isUnix.Value ? firstDay : 0) >= Cycle.Longest)
            throw table.Place.Error($"The times up to here span more than {Cycle.Longest:N0} days.", "Check that they are seconds.");
        end += isUnix.Value ? (long)DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber * Cycle.SecondsInDay : 0;
        return (end - seconds, end);
    }

    public Cycle Finish()
    {
        numbers.Finish();
        var cycle = isUnix == true
            ? new Cycle((int)(lastDay - firstDay + 1), DateOnly.FromDateTime(DateTime.UnixEpoch).AddDays((int)firstDay))
            : new Cycle((int)lastDay + 1);
        table.File.Note(
            $"Each row is a contact in the {Wording.Count(seconds, "second")} before its time{(isUnix == true ? ", which is UTC" : "")}."
            + (stated is null ? $" For another length, set {table.File.Options.Setting("contact_seconds", "60")}." : ""));
        if (isUnix == false && firstDay > 0)
        {
            table.File.Note(
                $"Times count from the start of day 0, so each round of {cycle.Days} days starts with {firstDay} without contacts.");
        }

        return cycle;
    }

    /// <summary>Enough to recognise a column by; NaN for what is no number.</summary>
    private static double Roughly(string text) =>
        double.TryParse(Thousands().Replace(text, ""), NumberStyles.Float, CultureInfo.InvariantCulture, out double time)
            ? time
            : double.NaN;

    [GeneratedRegex(@"[,.'\s](?=[0-9]{3}\b)")]
    private static partial Regex Thousands();
}
