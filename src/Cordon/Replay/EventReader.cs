using System.Runtime.CompilerServices;
using Cordon.Formats;
using Cordon.Formats.Timed;
using Cordon.Memory;
using Cordon.Tables;

namespace Cordon.Replay;

/// <summary>Reads the events file a day at a time. Faulty rows are counted and left out.</summary>
internal sealed class EventReader
{
    private readonly TableReader table;
    private readonly EventCells cells;
    private readonly IdIndex people, locations;
    private readonly Faults faults;
    private readonly int dayAt, personAt, locationAt, startAt, finishAt, chanceAt;

    // The row that showed a day to be over is the first of a later one.
    private Visit? waiting;
    private int lastDay = -1;
    private long overnight;
    private bool hasEnded;

    public EventReader(TextFile file, IdIndex people, IdIndex locations, Faults faults)
    {
        (table, int[] at) = Columns.Open(file);
        (cells, this.people, this.locations, this.faults) = (new(table), people, locations, faults);
        (dayAt, personAt, locationAt, startAt, finishAt, chanceAt) = (at[0], at[1], at[2], at[3], at[4], at[5]);
    }

    public static NamedColumns Columns { get; } = new(
        ("Day", new("day")),
        ("Person", new("person", "personid", "pid", "id")),
        ("Location", new("location", "locationid", "lid", "place")),
        ("StartTime", TimeColumns.Starts),
        ("FinishTime", TimeColumns.Ends),
        ("Chance", new("chance")));

    public long Events { get; private set; }

    /// <summary>Whether the file has a row on this day or a later one, once the days up to it have been read.</summary>
    public bool Reaches(int day) => day <= lastDay;

    /// <summary>Replaces the visits with those of a day. Call it for each day in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int day, Buffer<Visit> visits)
    {
        visits.Clear();
        if (hasEnded || day < lastDay)
            return;
        if (waiting is { } first)
            visits.Add(first);

        var row = table.Row;
        while (table.Next())
        {
            int itsDay = EventCells.Day(row[dayAt]), person = people.Find(row[personAt]), location = locations.Find(row[locationAt]);
            int start = cells.Time(row[startAt]), finish = cells.Time(row[finishAt]);
            double chance = cells.Chance(row[chanceAt]);
            if (location < 0 && !row[locationAt].IsEmpty)
                location = locations.Add(row[locationAt]);
            if (itsDay < day || person < 0 || location < 0 || start < 0 || finish < start || chance < 0)
            {
                Refuse(day);
                continue;
            }

            var visit = new Visit(person, location, start, finish, chance, table.Place.Line);
            lastDay = itsDay;
            Events++;
            overnight += finish > Visit.Day ? 1 : 0;
            if (itsDay > day)
            {
                waiting = visit;
                return;
            }

            visits.Add(visit);
        }

        hasEnded = true;
        cells.Finish();
        foreach (string doubt in Lookalikes.In(locations.ToLabels(), "location", "locations"))
            table.File.Note(doubt);
        if (overnight > 0)
        {
            table.File.Note(
                $"{Wording.Count(overnight, "visit runs", "visits run")} past midnight; each minute counts on the day on which it falls.");
        }
    }

    private void Refuse(int today)
    {
        var row = table.Row;
        int day = EventCells.Day(row[dayAt]), start = cells.Time(row[startAt]), finish = cells.Time(row[finishAt]);
        Check(day < 0, Fault.Day, () => $"{Quoted(dayAt)} is not a day.");
        Check(day >= 0 && day < today, Fault.OutOfOrder, () => $"Day {day} comes after day {today}.");
        Check(people.Find(row[personAt]) < 0, Fault.UnknownPerson, () => $"There is no person {Quoted(personAt)}.");
        Check(row[locationAt].IsEmpty, Fault.NoLocation, () => "This row has no location.");
        Check(start < 0 || finish < 0, Fault.Time, () => $"{Quoted(start < 0 ? startAt : finishAt)} is not a time.");
        Check(
            finish >= 0 && finish < start,
            Fault.Backwards,
            () => $"This visit ends at {Quoted(finishAt)}, before it starts at {Quoted(startAt)}.");
        Check(cells.Chance(row[chanceAt]) < 0, Fault.Chance, () => $"{Quoted(chanceAt)} is not a chance.");

        string Quoted(int column) => Wording.Quote(row.Text(column));

        void Check(bool isFaulty, Fault kind, Func<string> problem)
        {
            if (isFaulty)
                faults.Add(kind, table.Place.Line, problem);
        }
    }
}
