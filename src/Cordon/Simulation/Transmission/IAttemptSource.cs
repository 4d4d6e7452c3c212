namespace Cordon.Simulation.Transmission;

/// <summary>A way in which people meet. It proposes attempts at no less than the true rate, and thinning does the rest.</summary>
internal interface IAttemptSource
{
    /// <summary>Forgets the last replicate.</summary>
    void Begin()
    {
    }

    /// <summary>A chance to draw, at once, the attempts of whole stretches that begin today.</summary>
    void Plan(ReadOnlySpan<Spreader> spreaders, int day, int block, int worker)
    {
    }

    /// <summary>Posts the attempts that one block's people make today.</summary>
    void Propose(int day, int block, int worker, Outbox outbox);

    /// <summary>A chance to post more, once every block has proposed.</summary>
    void Conclude(int day, Outbox[] outboxes)
    {
    }
}
