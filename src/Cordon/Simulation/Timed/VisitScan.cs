using System.Runtime.CompilerServices;
using Cordon.Interventions.Movement;
using Cordon.Memory;
using Cordon.Randomness;
using Cordon.Simulation.Sharing;
using Cordon.Simulation.Transmission;

namespace Cordon.Simulation.Timed;

/// <summary>
/// EpiSimdemics's algorithm: each room takes its arrivals and departures in time order, and whoever leaves is tested against
/// all who are still there. Rooms that nobody infectious comes to are passed over. It is the reference for <see cref="VisitAttempts"/>.
/// </summary>
internal sealed class VisitScan(IExchange exchange, Health health, Roster roster, Whereabouts whereabouts, Encounters[] encounters)
    : IAttemptSource
{
    // Rooms are dealt round the blocks, whose owners get a message of each infectious visit.
    private readonly Mail<Call> calls = new(exchange);
    private readonly Sweep[] sweeps = exchange.ForEachWorker(() => new Sweep(health, whereabouts));

    public void Propose(int day, int block, int worker, Outbox outbox)
    {
        foreach (ref readonly var source in roster.Daily(block))
        {
            foreach (var presence in whereabouts.Of(source.Case.Person, sweeps[worker].Scratch))
            {
                int room = whereabouts.RoomOf(presence);
                calls.From(worker).Add(
                    room % exchange.Blocks.Count,
                    new(room, whereabouts.LocationOf(presence), source, presence, source.DrawsOn(day, "visits"u8)));
            }
        }
    }

    public void Conclude(int day, Outbox[] outboxes) => exchange.ForEachBlock(
        (block, worker) =>
        {
            var all = sweeps[worker].Collect(calls, block);
            for (int first = 0, end = 1; first < all.Length; first = end++)
            {
                while (end < all.Length && all[end].Room == all[first].Room)
                    end++;
                sweeps[worker].Run(all[first..end], encounters[worker], outboxes[worker]);
                outboxes[worker].Send();
            }
        },
        exchange.Deliver(calls));

    private readonly record struct Call(int Room, int Location, Spreader Source, Presence Presence, Key Draws);

    private sealed class Sweep(Health health, Whereabouts whereabouts)
    {
        private const long Arrives = 1L << 31;

        private readonly Buffer<Call> collected = new();
        private readonly Buffer<int> rooms = new(), places = new();
        private readonly Buffer<(int Person, Presence Presence)> exposed = new();
        private readonly Buffer<long> events = new();

        // Who is in the room now. Visitors are numbered with the infectious first.
        private readonly Buffer<int> infectious = new(), susceptible = new();

        public Buffer<Presence> Scratch { get; } = new();

        public ReadOnlySpan<Call> Collect(Mail<Call> mail, int block)
        {
            collected.Clear();
            rooms.Clear();
            for (int sender = 0; sender < mail.Senders; sender++)
            {
                foreach (var call in mail.From(sender).In(block))
                {
                    collected.Add(call);
                    rooms.Add(call.Room);
                }

                mail.From(sender).Empty(block);
            }

            rooms.Items.Sort(collected.Items);
            return collected.Items;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(ReadOnlySpan<Call> sources, Encounters encounters, Outbox outbox)
        {
            exposed.Clear();
            events.Clear();
            foreach (var visitor in whereabouts.AllIn(sources[0].Room, sources[0].Presence.Session, Scratch, health.MayBeSusceptible))
                exposed.Add(visitor);
            for (int visitor = 0; visitor < sources.Length + exposed.Count; visitor++)
            {
                var presence = visitor < sources.Length ? sources[visitor].Presence : exposed.Items[visitor - sources.Length].Presence;
                events.Add(((long)presence.Start << 32) + Arrives + visitor);
                events.Add(((long)presence.End << 32) + visitor);
            }

            events.Items.Sort();
            var placeOf = places.Room(events.Count / 2);
            foreach (long happening in events.Items)
            {
                int visitor = (int)happening & int.MaxValue;
                var (own, others) = visitor < sources.Length ? (infectious, susceptible) : (susceptible, infectious);
                if ((happening & Arrives) != 0)
                {
                    placeOf[visitor] = own.Count;
                    own.Add(visitor);
                    continue;
                }

                placeOf[own.Items[^1]] = placeOf[visitor];
                own.SwapOut(placeOf[visitor]);
                foreach (int other in others.Items)
                    Meet(sources[Math.Min(visitor, other)], exposed.Items[Math.Max(visitor, other) - sources.Length], encounters, outbox);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Meet(in Call call, in (int Person, Presence Presence) target, Encounters encounters, Outbox outbox)
        {
            var encounter = call.Presence.With(target.Person, target.Presence, call.Location);
            var draws = call.Draws.At(((long)target.Person << 17) + encounter.Start);
            if (encounters.CanSucceed(call.Source, draws, encounter.Weight) && target.Person != call.Source.Case.Person)
                encounters.Draw(call.Source, draws, encounter, 0, outbox);
        }
    }
}
