using System.Runtime.CompilerServices;
using Cordon.Memory;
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

    /// <summary>Inverts the Poisson law, and adds the attempts after those that are there already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load(
        Volley volley, in Spreader source, Key draws, double mean, double chanceOfNone, int already, int slab, double slabs, Outbox outbox)
    {
        const double Negligible = 1e-18;
        double term = already == 0 ? chanceOfNone : chanceOfNone * mean, left = draws.Uniform - (chanceOfNone * already) - term;
        for (int made = already; left >= 0 && term > Negligible; left -= term *= mean / ++made)
            volley.Add(source, draws, made, slab, slabs, outbox);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawSlab(Cohort cohort, int day, int slab, double slabs, int worker, Outbox outbox)
    {
        Span<ulong> draws = stackalloc ulong[Sieve.Width];
        var volley = volleys[worker];
        var spreaders = cohort.Spreaders.Items;
        var streams = cohort.Streams.Items;
        var quiet = cohort.Quiet.Items;
        bool overtakes = health.HasEpisodes;
        for (int first = 0; first < spreaders.Length; first += Sieve.Width)
        {
            int count = Math.Min(Sieve.Width, spreaders.Length - first);
            ulong passed = Sieve.Pass(streams.Slice(first, count), quiet.Slice(first, count), IndexOf(day, slab), draws), unusual = 0;
            if (first + (2 * Sieve.Width) <= spreaders.Length)
                Prefetch.Lines<Spreader>(spreaders.Slice(first + Sieve.Width, Sieve.Width));

            // Most who pass make exactly one attempt. Dealing with the others afterwards spares a branch that is hard to foresee.
            while (passed != 0)
            {
                int lane = Sieve.TakeLowest(ref passed);
                ref readonly var source = ref spreaders[first + lane];
                var (draw, chanceOfNone) = (new Key(draws[lane]), quiet[first + lane]);
                if (overtakes && !health.IsCurrent(source.Case))
                    continue;
                unusual |= (draw.Uniform < chanceOfNone * (1 + source.Mean) ? 0UL : 1) << lane;
                if (chanceOfNone > 0)
                    volley.Add(source, draw, 0, slab, slabs, outbox);
            }

            while (unusual != 0)
            {
                int lane = Sieve.TakeLowest(ref unusual);
                DrawFurther(spreaders[first + lane], new(draws[lane]), quiet[first + lane], slab, slabs, worker, outbox);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawFurther(in Spreader source, Key draws, double chanceOfNone, int slab, double slabs, int worker, Outbox outbox)
    {
        if (chanceOfNone > 0)
        {
            Load(volleys[worker], source, draws, source.Mean, chanceOfNone, 1, slab, slabs, outbox);
        }
        else if (!source.IsDense)
        {
            // A hub's count is the sum of several Poisson counts with smaller means.
            int pieces = (int)Math.Ceiling(source.Mean / Sieve.LargestMean);
            double mean = source.Mean / pieces, none = PortableMath.Exp(-mean);
            for (int piece = 0; piece < pieces; piece++)
                Load(volleys[worker], source, draws.At(piece), mean, none, 0, slab, slabs, outbox);
        }
        else if (slab == 0)
        {
            contactDraws[worker].Propose(source, draws, 0, outbox);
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
}
