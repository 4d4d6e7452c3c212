using Cordon.Memory;
using Cordon.Populations;
using Cordon.Randomness;
using Cordon.Tables;

namespace Cordon.Formats.Timed;

/// <summary>Numbers the rooms of all locations, and splits large locations that have none.</summary>
internal static class Rooms
{
    /// <summary>Gives each row its room's final number, and returns each room's location. Every location has at least one.</summary>
    public static NativeArray<int> Number(Span<GivenVisit> rows, int locations, Labels names, int? size, TextFile file)
    {
        var rankOfName = new ulong[names.Count];
        foreach (var (rank, name) in LabelOrder.Sort(names).Index())
            rankOfName[name] = (ulong)rank;

        var byLocation = RowGroups.Of<GivenVisit>(rows, locations, row => row.Location);
        var (locationOfRoom, scratch, split, made) = (new Buffer<int>(), new Buffer<ulong>(), 0, 0);
        for (int location = 0; location < locations; location++)
        {
            var own = byLocation[location];
            bool named = false;
            foreach (int index in names.Count > 1 ? own : [])
                named |= rows[index].Room != 0;

            // Rows that share a key share a room. Visitors are dealt to rooms in an order drawn by lot, so sizes are even.
            var keys = scratch.Room(own.Length);
            var lot = Key.Of(0).For(Purpose.Population).For("rooms").At(location);
            int rooms = 1;
            if (named || own.Length > size)
            {
                for (int i = 0; i < own.Length; i++)
                    keys[i] = named ? rankOfName[rows[own[i]].Room] : lot.At(rows[own[i]].Person).Bits;
                keys.Sort(own);
                for (int i = 1; i < own.Length; i++)
                    rooms += keys[i] == keys[i - 1] ? 0 : 1;
                rooms = named ? rooms : ((rooms - 1) / size!.Value) + 1;
            }

            for (int i = 0, room = 0; i < own.Length; i++)
            {
                room = i > 0 && keys[i] != keys[i - 1] ? (room + 1) % rooms : room;
                rows[own[i]].Room = locationOfRoom.Count + room;
            }

            locationOfRoom.Room(rooms).Fill(location);
            locationOfRoom.Keep(rooms);
            if (!named && rooms > 1)
                (split, made) = (split + 1, made + rooms);
        }

        if (split > 0)
        {
            file.Note(
                $"Split {Wording.Count(split, "location")} with more than {Wording.Count(size!.Value, "visitor")} into {made:N0} rooms.");
        }

        return NativeArray.Of<int>(locationOfRoom.Items);
    }
}
