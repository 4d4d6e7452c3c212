using System.Runtime.CompilerServices;
using Cordon.Randomness;
using Cordon.Simulation.Sharing;

namespace Cordon.Simulation.Transmission;

/// <summary>
/// Pays for transmissions, not for contacts. All of a spreader's contacts together have a Poisson number of points
/// below the ceiling, mostly none; each is aimed at one contact by weight. Rates above the ceiling are covered by more
/// slabs of the same height, each with its own draws, so a slab that is not needed changes nothing.
/// </summary>
internal sealed class NetworkAttempts : IAttemptSource
{
    // Above these slabs, and for dense spreaders, each contact gets a draw of its own.
    private const int MostSlabs = 8;

    private readonly Health health;
    private readonly Roster roster;
    private readonly Reach reach;
    private readonly ContactDraws[] contactDraws;
    private readonly Volley[] volleys;

    public NetworkAttempts(Model model, IExchange exchange, Health health, Roster roster, Reach reach)
    {
        (this.health, this.roster, this.reach) = (health, roster, reach);
        contactDraws = exchange.ForEachWorker(() => new ContactDraws(model, health, reach));
        volleys = exchange.ForEachWorker(() => new Volley(model.Network));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(int day, int block, int worker, Outbox outbox)
    {
        var cohorts = roster.On(day, block);
        if (cohorts.IsEmpty)
            return;

        double slabs = reach.OverCeiling;
        contactDraws[worker].Forget();
        foreach (var cohort in cohorts)
        {
            for (int slab = 0; slab < slabs && slab < MostSlabs; slab++)
                DrawSlab(cohort, day, slab, slabs, worker, outbox);
            if (slabs > MostSlabs)
                DrawAboveSlabs(cohort, day, worker, outbox);
        }

        volleys[worker].Fire(outbox);
    }

    private static long IndexOf(int day, int slab) => ((long)slab << 32) + day;

    /// <summary>Inverts the Poisson law, given that the draw has passed the chance of none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountAttempts(double mean, double chanceOfNone, double uniform)
    {
        double term = chanceOfNone * mean;
        double left = uniform - chanceOfNone - term;
        int count = 1;
        while (left >= 0 && term > 0)
        {
            term *= mean / ++count;
            left -= term > 1e-18 ? term : 1;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawSlab(Cohort cohort, int day, int slab, double slabs, int worker, Outbox outbox)
    {
        Span<ulong> draws = stackalloc ulong[Sieve.Width];
        var volley = volleys[worker];
        var spreaders = cohort.Spreaders.Items;
        var streams = cohort.Streams.Items;
        var quiet = cohort.Quiet.Items;
        for (int first = 0; first < spreaders.Length; first += Sieve.Width)
        {
            int count = Math.Min(Sieve.Width, spreaders.Length - first);
            for (ulong passed = Sieve.Pass(streams.Slice(first, count), quiet.Slice(first, count), IndexOf(day, slab), draws); passed != 0;)
            {
                int lane = Sieve.TakeLowest(ref passed);
                ref readonly var source = ref spreaders[first + lane];
                var (draw, chanceOfNone) = (new Key(draws[lane]), quiet[first + lane]);
                if (!health.IsCurrent(source.Case))
                    continue;
                if (chanceOfNone > 0)
                    Load(volley, source, draw, CountAttempts(source.Mean, chanceOfNone, draw.Uniform), slab, slabs);
                else if (!source.IsDense)
                    LoadInPieces(volley, source, draw, slab, slabs);
                else if (slab == 0)
                    contactDraws[worker].Propose(source, draw, 0, outbox);
            }

            if (volley.IsFull)
                volley.Fire(outbox);
        }
    }

    private void DrawAboveSlabs(Cohort cohort, int day, int worker, Outbox outbox)
    {
        for (int i = 0; i < cohort.Spreaders.Count; i++)
        {
            ref readonly var source = ref cohort.Spreaders.Items[i];
            if (source.Mean > 0 && !source.IsDense && health.IsCurrent(source.Case))
            {
                var draw = new Key(cohort.Streams.Items[i]).At(IndexOf(day, MostSlabs));
                contactDraws[worker].Propose(source, draw, (double)MostSlabs * source.Ceiling, outbox);
            }
        }
    }

    /// <summary>A hub's count is the sum of several Poisson counts with smaller means.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LoadInPieces(Volley volley, in Spreader source, Key draws, int slab, double slabs)
    {
        int pieces = (int)Math.Ceiling(source.Mean / Sieve.LargestMean);
        double mean = source.Mean / pieces, chanceOfNone = PortableMath.Exp(-mean);
        for (int piece = 0; piece < pieces; piece++)
        {
            var draw = draws.At(piece);
            if (draw.Uniform >= chanceOfNone)
                Load(volley, source, draw, CountAttempts(mean, chanceOfNone, draw.Uniform), slab, slabs);
        }
    }

    /// <summary>Gives each attempt its height and its point along the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load(Volley volley, in Spreader source, Key draws, int attempts, int slab, double slabs)
    {
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            double height = slab + draws.At(2 * attempt).Uniform;
            if (height < slabs)
                volley.Add(source, (float)(height * source.Ceiling), draws.At((2 * attempt) + 1).Uniform * source.Weight);
        }
    }
}
