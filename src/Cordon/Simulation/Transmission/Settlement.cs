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
            foreach (var attempts in mail.From(sender).RunsIn(block))
                thinning.Thin(attempts, scratch.Successes);
            mail.From(sender).Empty(block);
        }

        if (scratch.Successes.Count == 0)
            return;

        var successes = scratch.Successes.Items;
        var earliest = successes[..MoveEarliestToFront(successes, scratch, exchange.Blocks.PeopleOf(block).First)];
        var cases = scratch.Cases.Room(earliest.Length);
        for (int i = 0; i < earliest.Length; i++)
            cases[i] = health.NewCase(earliest[i].Target);
        health.Infect(block, cases, earliest);
        ledger.Enter(today, block, worker, cases, successes);
    }

    /// <summary>Returns the number of people exposed. Few are exposed twice, so only those are looked up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MoveEarliestToFront(Span<Attempt> successes, Scratch scratch, int firstPerson)
    {
        var seen = scratch.Seen;
        int exposed = successes.Length;
        for (int i = 0; i < exposed;)
        {
            if (seen[successes[i].Target - firstPerson])
            {
                exposed--;
                (successes[i], successes[exposed]) = (successes[exposed], successes[i]);
            }
            else
            {
                seen[successes[i++].Target - firstPerson] = true;
            }
        }

        var firsts = successes[..exposed];
        var rivals = successes[exposed..];
        foreach (ref readonly var rival in rivals)
            seen[rival.Target - firstPerson] = false;
        for (int i = 0; i < firsts.Length && !rivals.IsEmpty; i++)
        {
            if (!seen[firsts[i].Target - firstPerson])
                scratch.PlaceOf[firsts[i].Target - firstPerson] = i;
        }

        foreach (ref var rival in rivals)
        {
            ref var first = ref firsts[scratch.PlaceOf[rival.Target - firstPerson]];
            if (IsEarlier(rival, first))
                (first, rival) = (rival, first);
        }

        foreach (ref readonly var first in firsts)
            seen.Words[(first.Target - firstPerson) >> 6] = 0;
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

        public BitSet Seen { get; } = new(blockSize);

        public int[] PlaceOf { get; } = new int[blockSize];
    }
}
