using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Populations;

namespace Cordon.Interventions.Signals;

/// <summary>Those whom a member of a group has a contact with. It costs the contacts of those who join and leave.</summary>
/// <param name="group">Whose contacts.</param>
/// <param name="network">The contacts, which no intervention changes here.</param>
/// <param name="layers">The layers that count; none for all.</param>
internal sealed class Contacts(Group group, ContactNetwork network, IReadOnlyList<string> layers)
    : Group(new(network.People), group)
{
    private readonly bool[] counts = [.. Layers.Of(network).Select(layer => layers.Count == 0 || layers.Contains(layer))];
    private readonly NativeArray<int> links = new(network.People);
    private readonly Buffer<int> touched = new();

    protected override void Restart(Morning morning)
    {
        foreach (int person in Members.Members())
            links[person] = 0;
        base.Restart(morning);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Follow(Morning morning)
    {
        foreach (var flip in group.Flips)
        {
            foreach (int person in flip.Joined)
                Link(person, 1);
            foreach (int person in flip.Left)
                Link(person, -1);
        }

        foreach (int person in touched.Items)
            Set(person, links[person] > 0);
        touched.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link(int person, int change)
    {
        var (start, degree) = network.Row(person);
        var room = touched.Room(degree);
        int count = 0;
        for (long contact = start; contact < start + degree; contact++)
        {
            room[count] = network.Targets[contact];
            count += counts[network.LayerOf(contact)] & network.WeightOf(contact) > 0 ? 1 : 0;
        }

        foreach (int target in room[..count])
            links[target] += change;
        touched.Keep(count);
    }
}

/// <summary>Everybody in a household, or any other unit, that holds a member of a group.</summary>
internal sealed class Housemates(Group group, Units units) : Group(new(group.Members.People), group)
{
    private readonly int[] membersIn = new int[units.Count];

    protected override void Restart(Morning morning)
    {
        base.Restart(morning);
        Array.Clear(membersIn);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Follow(Morning morning)
    {
        foreach (var flip in group.Flips)
        {
            foreach (int person in flip.Joined)
                membersIn[units.Of(person)]++;
            foreach (int person in flip.Left)
                membersIn[units.Of(person)]--;
        }

        foreach (var flip in group.Flips)
        {
            foreach (int person in new Bits(flip.Word, flip.JoinedMask | flip.LeftMask))
                Redo(person, units.Of(person));
        }
    }

    private void Redo(int person, int unit)
    {
        // Someone with no household lives alone.
        bool holdsMember = membersIn[unit] > 0;
        if (unit == units.Missing)
        {
            Set(person, group.Members[person]);
        }
        else if (Members[person] != holdsMember)
        {
            foreach (int housemate in units.PeopleOf(unit))
                Set(housemate, holdsMember);
        }
    }
}
