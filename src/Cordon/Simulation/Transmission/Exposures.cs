using Cordon.Interventions;
using Cordon.Simulation.Sharing;

namespace Cordon.Simulation.Transmission;

/// <summary>The transmit stage: every source proposes, and the attempts are delivered.</summary>
internal sealed class Exposures
{
    private readonly IExchange exchange;
    private readonly Health health;
    private readonly Roster roster;
    private readonly IAttemptSource[] sources;
    private readonly Outbox[] outboxes;
    private readonly BlockWork propose;
    private IAttemptSource[] active = [];
    private int today;

    public Exposures(IExchange exchange, Health health, Roster roster, Effects effects, IAttemptSource[] sources)
    {
        (this.exchange, this.health, this.roster, this.sources, propose) = (exchange, health, roster, sources, Propose);
        Mail = new(exchange);
        outboxes = [.. Enumerable.Range(0, exchange.Workers).Select(worker => new Outbox(Mail.From(worker), exchange.Blocks, effects))];
    }

    public Mail<Attempt> Mail { get; }

    public void Begin() => Array.ForEach(sources, source => source.Begin());

    /// <summary>Returns the number of attempts. Without draws there are none, and only the roster moves on.</summary>
    public long Propose(int day, bool draws = true)
    {
        if (health.Hours is not null)
            health.Foresee();
        else if (health.Infectious == 0)
            return 0;
        (today, active) = (day, draws ? sources : []);
        exchange.ForEachBlock(propose, health.Infectious);
        foreach (var source in active)
            source.Conclude(day, outboxes);
        return exchange.Deliver(Mail);
    }

    private void Propose(int block, int worker)
    {
        if (!health.HasReached(block))
            return;
        roster.Update(today, block, worker, health, active);
        foreach (var source in active)
            source.Propose(today, block, worker, outboxes[worker]);
        outboxes[worker].Send();
    }
}
