using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cordon.Memory;

namespace Cordon.Populations.Timed;

/// <summary>
/// Who is in which room, and when. A <see cref="Session"/> is one room on one day of the cycle. Each visitor takes its
/// lowest free seat on arriving, so there are as many seats as people at its fullest, and a seat and a moment name at
/// most one person. That is all the index that transmission needs.
/// </summary>
internal sealed class Visits
{
    public required Cycle Cycle { get; init; }

    /// <summary>The visits as given. One that passes midnight is stored as one for each day.</summary>
    public required long Count { get; init; }

    /// <summary>In ordinal order; empty if the visits have none, which acts as one unnamed activity.</summary>
    public required IReadOnlyList<string> Activities { get; init; }

    /// <summary>The locations' ids and attributes, held as a population without contacts so that expressions work on them.</summary>
    public required Population Locations { get; init; }

    /// <summary>Each room's location. A location's rooms are consecutive.</summary>
    public required NativeArray<int> LocationOfRoom { get; init; }

    /// <summary>By day and then by room, with one more that closes the last.</summary>
    public required NativeArray<Session> Sessions { get; init; }

    /// <summary>The sessions of day d are from <c>FirstSessionOn[d]</c> to <c>FirstSessionOn[d + 1]</c>.</summary>
    public required NativeArray<int> FirstSessionOn { get; init; }

    /// <summary>By session, then by seat, then by time.</summary>
    public required NativeArray<Entry> Entries { get; init; }

    /// <summary>Person p's visits are from <c>Offsets[p]</c> to <c>Offsets[p + 1]</c> of <see cref="Schedules"/>.</summary>
    public required NativeArray<uint> Offsets { get; init; }

    /// <summary>By person, then by day, then by time.</summary>
    public required NativeArray<Visit> Schedules { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Visit> Of(int person) => Schedules.Slice(Offsets[person], (int)(Offsets[person + 1L] - Offsets[person]));

    /// <summary>A person's visits on one day of the cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Visit> Of(int person, int day)
    {
        var all = Of(person);
        return Cycle.Days == 1 ? all : all[Before(all, FirstSessionOn[day])..Before(all, FirstSessionOn[day + 1])];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Entry> At(int session) =>
        Entries.Slice(Sessions[session].First, (int)(Sessions[session + 1L].First - Sessions[session].First));

    public int LocationOf(int session) => LocationOfRoom[Sessions[session].Room];

    /// <summary>A room's session on a day of the cycle, or -1 if nobody comes then.</summary>
    public int SessionOf(int room, int day)
    {
        var (low, high) = (FirstSessionOn[day], FirstSessionOn[day + 1]);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = Sessions[middle].Room < room ? (middle + 1, high) : (low, middle);
        }

        return low < FirstSessionOn[day + 1] && Sessions[low].Room == room ? low : -1;
    }

    /// <summary>The last person to have taken a seat by a moment, who may have left it since; or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastIn(int session, int seat, int second)
    {
        // Every seat has an entry, which narrows the search to one place where nobody's seat is taken over.
        var entries = At(session);
        ulong sought = new Entry(seat, second, Entry.MostPeople - 1).Bits;
        int low = seat, high = entries.Length - Sessions[session].Seats + seat;
        while (low < high)
        {
            int middle = high - ((high - low) / 2);
            (low, high) = entries[middle].Bits <= sought ? (middle, high) : (low, middle - 1);
        }

        return entries[low].Seat == seat && entries[low].Start <= second ? entries[low].Person : -1;
    }

    /// <summary>The visit that an entry of a session belongs to.</summary>
    public Visit VisitOf(Entry entry, int session)
    {
        foreach (var visit in Of(entry.Person))
        {
            if (visit.Session == session && visit.Start == entry.Start)
                return visit;
        }

        throw new InvalidDataException("An entry is in nobody's schedule.");
    }

    /// <summary>How many of a person's visits are on days before the one that starts with a session.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Before(ReadOnlySpan<Visit> visits, int session)
    {
        var (low, high) = (0, visits.Length);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = visits[middle].Session < session ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

/// <summary>One room on one day of the cycle.</summary>
/// <param name="First">Where its entries start.</param>
/// <param name="Seats">The most people who are in it at once.</param>
/// <param name="Room">Its room.</param>
internal readonly record struct Session(uint First, int Seats, int Room);

/// <summary>A visit as its room sees it. Its bits order by seat and then by time.</summary>
internal readonly record struct Entry(ulong Bits)
{
    public const int MostSeats = 1 << 17, MostPeople = 1 << 30;

    public Entry(int seat, int start, int person)
        : this(((ulong)seat << 47) | ((ulong)start << 30) | (uint)person)
    {
    }

    public int Seat => (int)(Bits >> 47);

    public int Start => (int)(Bits >> 30) & 0x1FFFF;

    public int Person => (int)Bits & (MostPeople - 1);
}

/// <summary>A visit within one day, as its visitor sees it. It lasts from the second <see cref="Start"/> up to <see cref="End"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Visit(int Session, ulong Bits)
{
    public Visit(int session, int start, int end, int seat, byte activity)
        : this(session, (uint)start | ((ulong)end << 17) | ((ulong)seat << 34) | ((ulong)activity << 56))
    {
    }

    public int Start => (int)Bits & 0x1FFFF;

    public int End => (int)(Bits >> 17) & 0x1FFFF;

    public int Seat => (int)(Bits >> 34) & 0x1FFFF;

    public byte Activity => (byte)(Bits >> 56);
}
