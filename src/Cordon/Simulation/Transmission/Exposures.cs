using Cordon.Interventions;
using Cordon.Simulation.Sharing;

namespace Cordon.Simulation.Transmission;

/// <summary>A way in which people meet. It proposes attempts at no less than the true rate, and thinning does the rest.</summary>
internal interface IAttemptSource
{
    /// <summary>Posts the attempts that one block's people make today, each in the box of its target's block.</summary>
    void Propose(int day, int block, int worker, Outbox outbox);
}

/// <summary>The transmit stage: every source proposes, and the attempts are delivered.</summary>
internal sealed class Exposures
{
    private readonly IExchange exchange;
    private readonly Health health;
    private readonly BlockWork propose;
    private int today;

    public Exposures(IExchange exchange, Health health, Effects effects, IAttemptSource[] sources)
    {
        (this.exchange, this.health) = (exchange, health);
        Mail = new(exchange);
        Outbox[] outboxes = [.. Enumerable.Range(0, exchange.Workers).Select(worker => new Outbox(Mail.From(worker), exchange.Blocks, effects))];
        propose = (block, worker) =>
        {
            foreach (var source in sources)
                source.Propose(today, block, worker, outboxes[worker]);
            outboxes[worker].Send();
        };
    }

    public Mail<Attempt> Mail { get; }

    /// <summary>Returns the number of attempts.</summary>
    public long Propose(int day)
    {
        if (health.Infectious == 0)
            return 0;
        today = day;
        exchange.ForEachBlock(propose, health.Infectious);
        return exchange.Deliver(Mail);
    }
}
