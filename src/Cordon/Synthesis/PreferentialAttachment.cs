using System.Collections;
using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Synthesis;

/// <summary>
/// Barabási and Albert's growing network. It starts with m + 1 founders who all meet each other. Each newcomer then
/// meets m distinct earlier people, picked in proportion to their degrees.
/// </summary>
internal sealed record PreferentialAttachment(int ContactsPerNewcomer) : GraphModel
{
    public override int ScratchPerContact => sizeof(int);

    public override void Check(int people, Place place)
    {
        const string Setting = "The number of contacts per newcomer";
        if (ContactsPerNewcomer < 1)
            throw place.Error($"{Setting} is {Wording.Number(ContactsPerNewcomer)}.", "Give a whole number from 1 up.");
        if (ContactsPerNewcomer > people - 1)
            throw TooDense(place, Setting, ContactsPerNewcomer, people);
    }

    public override double ExpectedContacts(int people) =>
        ContactsPerNewcomer * (people - ((ContactsPerNewcomer + 1.0) / 2));

    public override Wiring Draw(int people, Key key, int threads, CancellationToken cancel)
    {
        var growth = new Growth(people, ContactsPerNewcomer, key);
        for (int newcomer = ContactsPerNewcomer + 1; newcomer < people; newcomer++)
        {
            cancel.ThrowIfCancellationRequested();
            growth.Attach(newcomer);
        }

        return growth;
    }

    /// <summary>
    /// Picking an end of a random contact picks a person by degree. Everyone has m ends from joining, which need no
    /// storage; the rest are the newcomers' picks.
    /// </summary>
    private sealed class Growth(int people, int each, Key key) : Wiring
    {
        private readonly NativeArray<int> picks = new((people - each - 1L) * each);
        private readonly BitArray taken = new(people);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Attach(int newcomer)
        {
            // The next newcomer's draws are already known, so their cache misses can overlap with this one's work.
            var (own, next, made) = (key.At(newcomer), key.At(newcomer + 1L), PicksBefore(newcomer));
            for (int draw = 0; draw < each; draw++)
                picks.Prefetch(Math.Min(made, End(next.At(draw), newcomer + 1L)));

            var chosen = picks.Slice(made, each);
            for (int count = 0, draw = 0; count < each; draw++)
            {
                long end = End(own.At(draw), newcomer);
                int partner = end < made ? picks[end] : (int)((end - made) / each);
                if (!taken[partner])
                    (taken[partner], chosen[count++]) = (true, partner);
            }

            foreach (int partner in chosen)
                taken[partner] = false;
        }

        public override void AddPartners(int person, Buffer<int> partners)
        {
            if (person > each)
            {
                partners.AddRange(picks.Slice(PicksBefore(person), each));
                return;
            }

            for (int founder = 0; founder < person; founder++)
                partners.Add(founder);
        }

        public override void Dispose()
        {
            picks.Dispose();
            base.Dispose();
        }

        private long PicksBefore(long newcomer) => (newcomer - each - 1) * each;

        private long End(Key draw, long newcomer) =>
            (long)Math.BigMul(draw.Bits, (ulong)(PicksBefore(newcomer) + (newcomer * each)), out _);
    }
}
