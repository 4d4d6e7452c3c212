using Cordon.Memory;
using Cordon.Populations.Timed;

namespace Cordon.Populations.Storage;

/// <summary>Timed contacts in a population file. They are checked on opening.</summary>
internal static class TimedSections
{
    private const string Days = "timed.cycle";
    private const string Directed = "timed.directed";
    private const string Layers = "timed.layers";
    private const string Offsets = "timed.offsets";
    private const string Contacts = "timed.contacts";

    public static void Add(SectionWriter file, TimedContacts timed)
    {
        AddCycle(file, Days, timed.Cycle);
        file.AddNumber(Directed, timed.Directed ? 1 : 0);
        file.AddLabels(Layers, Labels.Of(timed.LayerNames));
        file.Add(Offsets, timed.Offsets);
        file.Add(Contacts, timed.Contacts);
    }

    /// <summary>Null if there are none.</summary>
    public static TimedContacts? Read(SectionReader file, int people, CancellationToken cancel)
    {
        if (!file.Has(Days))
            return null;

        var timed = new TimedContacts
        {
            Cycle = ReadCycle(file, Days),
            Directed = file.ReadNumber(Directed) != 0,
            LayerNames = NetworkSections.ReadLayers(file, Layers),
            Offsets = file.Read<long>(Offsets),
            Contacts = file.Read<TimedContact>(Contacts),
        };
        var (offsets, layers) = (timed.Offsets, Math.Max(1, timed.LayerNames.Count));
        file.Require(offsets.Length == people + 1L && offsets[0] == 0 && offsets[people] == timed.Contacts.Length, Offsets);
        for (int person = 0; person < people; person++)
        {
            cancel.ThrowIfCancellationRequested();
            file.Require(
                offsets[person + 1L] <= offsets[people] && (ulong)(offsets[person + 1L] - offsets[person]) <= int.MaxValue, Offsets);
            var before = default(TimedContact);
            foreach (var contact in timed.Of(person))
            {
                file.Require(
                    (uint)contact.Day < timed.Cycle.Days && contact.Start >= 0 && contact.Start < contact.End
                        && contact.End <= Cycle.SecondsInDay
                        && (uint)contact.Target < people && contact.Target != person && (uint)contact.Layer < layers
                        && contact.Weight is >= 0 and <= float.MaxValue && TimedContactsBuilder.Compare(before, contact) <= 0,
                    Contacts);
                before = contact;
            }
        }

        return timed;
    }

    /// <summary>Whatever has a cycle would be overlooked by a reader of networks alone, so this also raises the version.</summary>
    public static void AddCycle(SectionWriter file, string name, Cycle cycle)
    {
        file.Version = FileHeader.LatestVersion;
        file.Add(name, NativeArray.Of<long>([cycle.Days, cycle.First?.DayNumber ?? -1]));
    }

    public static Cycle ReadCycle(SectionReader file, string name)
    {
        var numbers = file.Read<long>(name);
        file.Require(
            numbers.Length == 2 && numbers[0] is > 0 and <= Cycle.Longest && numbers[1] >= -1
                && numbers[1] <= DateOnly.MaxValue.DayNumber - numbers[0],
            name);
        return new((int)numbers[0], numbers[1] < 0 ? null : DateOnly.FromDayNumber((int)numbers[1]));
    }
}
