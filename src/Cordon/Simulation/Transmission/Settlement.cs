using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Memory;
using Cordon.Randomness;
using Cordon.Simulation.Recording;
using Cordon.Simulation.Sharing;

namespace Cordon.Simulation.Transmission;

/// <summary>The settle stage: each person with a successful attempt is infected once, by the earliest.</summary>
internal sealed class Settlement
{
    private readonly IExchange exchange;
    private readonly Health health;
    private readonly Thinning thinning;
    private readonly Mail<Attempt> mail;
    private readonly Ledger ledger;
    private readonly Scratch[] scratches;
    private readonly BlockWork settle;
    private Key ties;
    private int today;

    public Settlement(IExchange exchange, Health health, Thinning thinning, Mail<Attempt> mail, Ledger ledger)
    {
        (this.exchange, this.health, this.thinning, this.mail, this.ledger) = (exchange, health, thinning, mail, ledger);
        scratches = exchange.ForEachWorker(() => new Scratch(exchange.Blocks.PeopleOf(0).Count));
        settle = SettleBlock;
    }

    public void Begin(Key replicate) => ties = replicate.For(Purpose.Tie);

    public void Settle(int day, long attempts)
    {
        today = day;
        if (attempts > 0)
            exchange.ForEachBlock(settle, attempts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleBlock(int block, int worker)
    {
        var scratch = scratches[worker];
        scratch.Successes.Clear();
        for (int sender = 0; sender < mail.Senders; sender++)
        {
            var box = mail.From(sender)[block];
            if (box.Count > 0)
                thinning.Thin(box.Items, scratch.Successes);
            box.Clear();
        }

        if (scratch.Successes.Count == 0)
            return;

        var successes = scratch.Successes.Items;
        var earliest = successes[..MoveEarliestToFront(successes, scratch.PlaceOf, exchange.Blocks.PeopleOf(block).First)];
        var cases = scratch.Cases.Room(earliest.Length);
        for (int i = 0; i < earliest.Length; i++)
            cases[i] = health.NewCase(earliest[i].Target);
        health.Infect(block, cases);
        ledger.Enter(today, block, worker, cases, successes);
    }

    /// <summary>Returns the number of people exposed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MoveEarliestToFront(Span<Attempt> successes, ushort[] placeOf, int firstPerson)
    {
        int exposed = 0;
        for (int i = 0; i < successes.Length; i++)
        {
            // A place is believed only if it points back at its person, so the places never need clearing.
            int target = successes[i].Target;
            int place = placeOf[target - firstPerson];
            if (successes[Math.Min(place, i)].Target != target || place >= exposed)
                placeOf[target - firstPerson] = (ushort)(place = exposed++);
            else if (!IsEarlier(successes[i], successes[place]))
                continue;
            (successes[place], successes[i]) = (successes[i], successes[place]);
        }

        return exposed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsEarlier(in Attempt one, in Attempt other)
    {
        double time = thinning.TimeOf(one), otherTime = thinning.TimeOf(other);
        return time != otherTime ? time < otherTime : Lot(one) < Lot(other);
    }

    private ulong Lot(in Attempt attempt) =>
        ties.At(today).At(attempt.Target).At(attempt.Source.Person).At(attempt.Layer).At(attempt.Contact).Bits;

    private sealed class Scratch(int blockSize)
    {
        public Buffer<Attempt> Successes { get; } = new();

        public Buffer<Case> Cases { get; } = new();

        public ushort[] PlaceOf { get; } = new ushort[blockSize];
    }
}
