using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Memory;
using Cordon.Populations;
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

    // Inverting the Poisson law takes time in proportion to its mean, and loses its tail if that is large.
    private const double LargestMean = 8;

    // Enough shots for their cache misses to overlap, and few enough that the lines are still there when read.
    private const int Volley = 192;

    private const double TwoTo63 = 1UL << 63;

    private readonly ContactNetwork network;
    private readonly Health health;
    private readonly Roster roster;
    private readonly Reach reach;
    private readonly ContactDraws[] contactDraws;
    private readonly Buffer<Shot>[] volleys;

    public NetworkAttempts(Model model, IExchange exchange, Health health, Roster roster, Reach reach)
    {
        (network, this.health, this.roster, this.reach) = (model.Network, health, roster, reach);
        contactDraws = exchange.ForEachWorker(() => new ContactDraws(model, health, reach));
        volleys = exchange.ForEachWorker(() => new Buffer<Shot>());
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
            SetQuietChances(cohort);
            for (int slab = 0; slab < slabs && slab < MostSlabs; slab++)
                DrawSlab(cohort, day, slab, slabs, worker, outbox);
            if (slabs > MostSlabs)
                DrawAboveSlabs(cohort, day, worker, outbox);
        }

        Fire(volleys[worker], outbox);
    }

    private static long IndexOf(int day, int slab) => ((long)slab << 32) + day;

    /// <summary>For those who have joined since yesterday. A threshold of 0 sends a spreader the long way every day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SetQuietChances(Cohort cohort)
    {
        var joined = cohort.Spreaders.Items[cohort.Quiet.Count..];
        var quiet = cohort.Quiet.Room(joined.Length);
        for (int i = 0; i < joined.Length; i++)
        {
            double mean = joined[i].Mean;
            quiet[i] = !(mean > 1e-15) ? ulong.MaxValue
                : joined[i].IsDense || mean > LargestMean ? 0
                : (ulong)double.ConvertToIntegerNative<long>(PortableMath.Exp(-mean) * TwoTo63) << 1;
        }

        cohort.Quiet.Keep(joined.Length);
    }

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
                var (draw, threshold) = (new Key(draws[lane]), quiet[first + lane]);
                if (!health.IsCurrent(source.Case) || threshold == ulong.MaxValue)
                    continue;
                if (threshold != 0)
                    Load(volley, source, draw, CountAttempts(source.Mean, (long)(threshold >> 1) / TwoTo63, draw.Uniform), slab, slabs);
                else if (!source.IsDense)
                    LoadInPieces(volley, source, draw, slab, slabs);
                else if (slab == 0)
                    contactDraws[worker].Propose(source, draw, 0, outbox);
            }

            if (volley.Count >= Volley)
                Fire(volley, outbox);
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
    private void LoadInPieces(Buffer<Shot> volley, in Spreader source, Key draws, int slab, double slabs)
    {
        int pieces = (int)Math.Ceiling(source.Mean / LargestMean);
        double mean = source.Mean / pieces, chanceOfNone = PortableMath.Exp(-mean);
        for (int piece = 0; piece < pieces; piece++)
        {
            var draw = draws.At(piece);
            if (draw.Uniform >= chanceOfNone)
                Load(volley, source, draw, CountAttempts(mean, chanceOfNone, draw.Uniform), slab, slabs);
        }
    }

    /// <summary>Gives each attempt its height and its point along the row, and asks for the memory that comes next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Load(Buffer<Shot> volley, in Spreader source, Key draws, int attempts, int slab, double slabs)
    {
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            double height = slab + draws.At(2 * attempt).Uniform;
            if (height >= slabs)
                continue;

            ref var shot = ref volley.Append();
            (shot.Source, shot.Start, shot.Degree, shot.Infectivity) = (source.Case, source.Start, source.Degree, source.Infectivity);
            shot.Height = (float)(height * source.Ceiling);
            var aim = draws.At((2 * attempt) + 1);
            if (network.Weighted)
            {
                shot.Goal = aim.Uniform * source.Weight;
                network.PrefetchWeights(source.Start, source.Degree);
            }
            else
            {
                shot.Contact = aim.Below(source.Degree);
                network.PrefetchContact(source.Start + shot.Contact);
            }
        }
    }

    /// <summary>Each pass reads what the one before asked for, so the cache misses of a whole volley overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fire(Buffer<Shot> volley, Outbox outbox)
    {
        var contacts = network;
        if (contacts.Weighted)
        {
            foreach (ref var shot in volley.Items)
            {
                shot.Contact = Aim.At(contacts, shot.Start, shot.Degree, shot.Goal);
                contacts.PrefetchContact(shot.Start + shot.Contact);
            }
        }

        foreach (ref readonly var shot in volley.Items)
        {
            long contact = shot.Start + shot.Contact;
            outbox.Post(contacts.Targets[contact], shot.Source, shot.Height, shot.Infectivity, shot.Contact, contacts.LayerOf(contact));
        }

        volley.Clear();
    }

    /// <summary>An attempt that does not know its target yet.</summary>
    private struct Shot
    {
        public Case Source;
        public long Start;
        public double Goal;
        public int Degree;
        public int Contact;
        public float Height;
        public float Infectivity;
    }
}
