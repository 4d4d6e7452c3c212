using System.Diagnostics;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Results;
using Cordon.Tables;

namespace Cordon.Replay;

/// <summary>Streams the events file through the days, and writes what came of it.</summary>
internal sealed class ReplayRun : IDisposable
{
    private readonly ReplaySettings settings;
    private readonly Cohort cohort;
    private readonly IdIndex locations = new();
    private readonly Contagion contagion;
    private readonly List<Visit> overnight = [];
    private readonly Stopwatch reading = new(), checking = new(), transmitting = new();
    private long leftOut;

    private ReplayRun(ReplaySettings settings, Cohort cohort) =>
        (this.settings, this.cohort, contagion) = (settings, cohort, new(settings, cohort.States));

    /// <param name="settings">What to replay.</param>
    /// <param name="results">Receives the files, for the caller to commit; or null for the record alone.</param>
    /// <param name="threads">With two or more, one reads tomorrow while another simulates today.</param>
    /// <param name="onDay">Called after each day.</param>
    /// <param name="cancel">Heeded between blocks of text.</param>
    public static ReplayRecord Run(ReplaySettings settings, OutputFolder? results, int threads, Action onDay, CancellationToken cancel)
    {
        var (clock, notes) = (Stopwatch.StartNew(), new List<string>());
        using var peopleFile = new TextFile(settings.People, settings.Text, notes, cancel);
        using var cohort = new Cohort(peopleFile);
        using var eventsFile = new TextFile(settings.Events, settings.Text, notes, cancel);
        using var run = new ReplayRun(settings, cohort);
        double loaded = clock.Elapsed.TotalSeconds;

        var (days, events) = run.Stream(eventsFile, threads, onDay, cancel);
        double simulated = clock.Elapsed.TotalSeconds;

        var daily = ReplayTables.Daily(run.contagion, cohort.States, settings, days);
        if (results is not null)
            ReplayTables.Write(results, daily, run.contagion.Infections, cohort.Ids, run.locations);
        var stages = new ReplayStages(
            run.reading.Elapsed.TotalSeconds, run.checking.Elapsed.TotalSeconds, run.transmitting.Elapsed.TotalSeconds);
        var record = new ReplayRecord(
            settings with { Days = days },
            [cohort.Source, eventsFile.Finish()],
            ReplaySummary.Of(daily, cohort.States.Length, run.locations.Count, events),
            notes,
            new(
                Math.Min(threads, 2),
                loaded,
                simulated - loaded,
                (simulated - loaded) / days,
                clock.Elapsed.TotalSeconds - simulated,
                stages));
        results?.Write(ResultFiles.Record, RecordJson.Write(record));
        return record;
    }

    public void Dispose() => locations.Dispose();

    private static void Timed(Stopwatch stage, Action work)
    {
        stage.Start();
        work();
        stage.Stop();
    }

    /// <summary>Reads to the end even after the last day wanted, since a later row could belong to an earlier day.</summary>
    private (int Days, long Events) Stream(TextFile file, int threads, Action onDay, CancellationToken cancel)
    {
        var faults = new Faults(file.Place);
        var (reader, diaries) = (new EventReader(file, cohort.Ids, locations, faults), new Diaries(cohort.Ids, faults));

        // One thread finishes today before it reads tomorrow, so it needs room for one day only.
        Buffer<Visit> today = new(), tomorrow = threads > 1 ? new() : today;
        Timed(reading, () => reader.Read(0, today));
        int day = 0;
        for (; reader.Reaches(day) || overnight.Count > 0; day++, (today, tomorrow) = (tomorrow, today))
        {
            int known = locations.Count;
            Action[] jobs = [() => Live(day, today, known, diaries), () => Timed(reading, () => reader.Read(day + 1, tomorrow))];
            Jobs.Run(jobs.Length, threads, () => job => jobs[job](), cancel);
            onDay();
        }

        faults.ThrowIfAny();
        if (reader.Events == 0)
            throw file.Place.Error("The table has no events.", "Check that it is the right file.");
        if (leftOut > 0)
            file.Note($"Left out {Wording.Count(leftOut, "event")} after day {settings.Days - 1}.");
        if (settings.Days > day)
            file.Note($"Nobody meets after day {day - 1}, where the events end.");
        return (settings.Days ?? day, reader.Events);
    }

    private void Live(int day, Buffer<Visit> visits, int knownLocations, Diaries diaries)
    {
        bool wanted = day < (settings.Days ?? int.MaxValue);
        leftOut += wanted ? 0 : visits.Count;
        overnight.ForEach(visit => visits.Add(visit));
        overnight.Clear();
        if (visits.Count == 0)
            return;

        Timed(checking, () => diaries.Check(visits.Items));
        if (wanted)
            Timed(transmitting, () => contagion.Transmit(day, visits.Items, knownLocations));
        foreach (ref readonly var visit in visits.Items)
        {
            if (visit.Finish > Visit.Day)
                overnight.Add(visit.Tomorrow());
        }
    }
}
