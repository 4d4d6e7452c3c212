using Cordon.Memory;

namespace Cordon.Populations.Timed;

/// <summary>Makes <see cref="TimedContacts"/> of rows in any order.</summary>
internal static class TimedContactsBuilder
{
    /// <summary>An undirected contact must be given from both ends.</summary>
    public static TimedContacts Build(
        ReadOnlySpan<(int Person, TimedContact Contact)> rows, int people, Cycle cycle, bool directed, IReadOnlyList<string> layers)
    {
        var byPerson = RowGroups.Of(rows, people, row => row.Person);
        var (offsets, contacts) = (new NativeArray<long>(people + 1L), new NativeArray<TimedContact>(rows.Length));
        for (int person = 0; person < people; person++)
        {
            var indexes = byPerson[person];
            var own = contacts.Slice(offsets[person], indexes.Length);
            for (int i = 0; i < own.Length; i++)
                own[i] = rows[indexes[i]].Contact;
            own.Sort(Compare);
            offsets[person + 1L] = offsets[person] + own.Length;
        }

        return new() { Cycle = cycle, Directed = directed, LayerNames = layers, Offsets = offsets, Contacts = contacts };
    }

    /// <summary>The order of one person's contacts.</summary>
    public static int Compare(TimedContact a, TimedContact b) =>
        (a.Day, a.Start, a.End, a.Target, a.Layer, a.Weight).CompareTo((b.Day, b.Start, b.End, b.Target, b.Layer, b.Weight));
}
