using Cordon.Memory;
using Cordon.Populations;
using Cordon.Populations.Timed;
using Cordon.Tables;

namespace Cordon.Formats.Timed;

/// <summary>A file's timed contacts in the order they were read, between the codes of a <see cref="Roster"/>.</summary>
/// <param name="file">The file.</param>
/// <param name="roster">Gives the codes.</param>
/// <param name="joins">Whether a pair's rows that adjoin or overlap are one contact, as a sensor's readings are.</param>
internal sealed class TimedList(TextFile file, Roster roster, bool joins)
{
    private const int RowsBetweenChecks = 1 << 16, MostRows = 1_000_000_000;

    // A contact is held as read, by day, and from both ends twice over.
    private const double PeakBytes = 32 + 32 + (4 * 28);

    private readonly Buffer<(long Start, int Seconds, int Source, int Target, float Weight, byte Layer)> rows = new();
    private readonly LayerCodes layers = new(file.Place);

    public Cycle Cycle { get; set; }

    /// <summary>Whether a row's weight is its minutes, and not the one given.</summary>
    public bool HasTimes { get; init; }

    public long SelfLoops { get; private set; }

    /// <summary>The time is as for <see cref="Cycle.SecondOf"/>. A row of no length only names its people.</summary>
    public void Add(
        ReadOnlySpan<byte> source,
        ReadOnlySpan<byte> target,
        float weight,
        ReadOnlySpan<byte> layer,
        (long Start, long End) time,
        Place place)
    {
        var (from, to) = (roster.Add(source, place), roster.Add(target, place));
        if (rows.Count % RowsBetweenChecks == 0)
            CheckSize(rows.Count);
        if (time.End <= time.Start)
            return;
        if (from == to)
            SelfLoops++;
        else
            rows.Add((time.Start, (int)(time.End - time.Start), from, to, weight, layer.IsEmpty ? (byte)0 : layers.Add(layer, place.Line)));
    }

    /// <summary>Call once the roster is closed.</summary>
    public (TimedContacts Contacts, RepeatCounts Repeats) Build(int people, bool directed, Repeats repeats)
    {
        if (rows.Count == 0)
            throw file.Place.Error("There are no contacts in this table.", "Add a row for each contact.");

        string[] names = layers.Close();
        var pieces = CutAtMidnight(directed).Items;
        pieces.Sort();
        var counts = default(RepeatCounts);
        if (joins)
            pieces = Joined(pieces);
        else if (!directed && repeats != Repeats.Separate)
            counts = MergeMirrors(ref pieces, repeats);

        var ends = new Buffer<(int Person, TimedContact Contact)>();
        foreach (var piece in pieces)
        {
            var contact = new TimedContact(
                piece.Day, piece.Start, piece.End, piece.To, piece.Layer, HasTimes ? (piece.End - piece.Start) / 60f : piece.Weight);
            ends.Add((piece.From, contact));
            if (!directed)
                ends.Add((piece.To, contact with { Target = piece.From }));
        }

        return (TimedContactsBuilder.Build(ends.Items, people, Cycle, directed, names), counts);
    }

    /// <summary>Counts the rows that have a reverse, and makes each such pair one if the rule says so.</summary>
    private static RepeatCounts MergeMirrors(ref Span<Piece> pieces, Repeats rule)
    {
        var (merged, matched, given) = (new Buffer<Piece>(), 0L, pieces.Length);
        for (int first = 0, end; first < pieces.Length; first = end)
        {
            int reversed = 0;
            for (end = first; end < pieces.Length && pieces[end].CompareTo(pieces[first]) == 0; end++)
                reversed += pieces[end].Reversed ? 1 : 0;
            int pairs = Math.Min(reversed, end - first - reversed);
            merged.AddRange(pieces[(first + pairs)..end]);
            matched += 2 * pairs;
        }

        bool mirrored = matched > 0 && (rule == Repeats.Mirrored || matched == given);
        if (mirrored)
            pieces = merged.Items;
        return new(given, matched, mirrored);
    }

    private Span<Piece> Joined(Span<Piece> pieces)
    {
        int last = 0, overlaps = 0;
        foreach (var piece in pieces[1..])
        {
            ref var before = ref pieces[last];
            if ((piece.From, piece.To, piece.Layer, piece.Day) == (before.From, before.To, before.Layer, before.Day)
                && piece.Start <= before.End)
            {
                (overlaps, before.End) = (overlaps + (piece.Start < before.End ? 1 : 0), Math.Max(before.End, piece.End));
            }
            else
            {
                pieces[++last] = piece;
            }
        }

        if (overlaps > 0)
            file.Note($"{Wording.Count(overlaps, "row overlaps", "rows overlap")} another of the same pair; that time counts once.");
        return pieces[..(last + 1)];
    }

    private Buffer<Piece> CutAtMidnight(bool directed)
    {
        var pieces = new Buffer<Piece>();
        foreach (var row in rows.Items)
        {
            var (from, to, first) = (roster.PersonOf(row.Source), roster.PersonOf(row.Target), Cycle.SecondOf(row.Start));
            bool reversed = !directed && to < from;
            foreach (var (day, start, end) in Cycle.Pieces(first, first + row.Seconds))
            {
                if (pieces.Count % RowsBetweenChecks == 0)
                    CheckSize(pieces.Count);
                pieces.Add(new(reversed ? to : from, reversed ? from : to, day, start, end, row.Weight, layers[row.Layer], reversed));
            }
        }

        return pieces;
    }

    private void CheckSize(int contacts)
    {
        if (contacts > MostRows)
            throw file.Place.Error($"There are more than {Wording.Count(MostRows, "timed contact")}.", "Give fewer days.");
        Limits.CheckMemory(file.Place, contacts * PeakBytes);
    }

    /// <summary>A contact within one day. An undirected one starts from its lower end, and sorts with its mirror.</summary>
    private record struct Piece(int From, int To, int Day, int Start, int End, float Weight, byte Layer, bool Reversed) : IComparable<Piece>
    {
        public readonly int CompareTo(Piece other) =>
            (From, To, Layer, Day, Start, End, Weight)
                .CompareTo((other.From, other.To, other.Layer, other.Day, other.Start, other.End, other.Weight));
    }
}
