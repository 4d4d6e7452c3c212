using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cordon.Diseases;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Randomness;
using Cordon.Simulation.Sharing;

namespace Cordon.Simulation.Transmission;

/// <summary>Who is infectious, by block.</summary>
internal sealed class Roster
{
    private const int Batch = 128;

    private readonly ContactNetwork network;
    private readonly Disease disease;
    private readonly int days;
    private readonly double highestChance;
    private readonly (float Infectivity, float Ceiling)[] ratesOfState;
    private readonly Buffer<Arrival>[] arrivals;

    // By block. The cohorts in use are sorted by their last day, latest first.
    private readonly List<Cohort>[] cohorts;
    private readonly Stack<Cohort>[] spare;
    private Key transmission;

    public Roster(Model model, IExchange exchange)
    {
        (network, disease, days) = (model.Network, model.Disease, model.Days);
        highestChance = disease.Transmissibility.Take(network.LayerCount).Max() * disease.HighestSusceptibility;
        ratesOfState = [.. disease.States.Select((_, state) => RatesOf(state, 1))];
        arrivals = exchange.ForEachWorker(() => new Buffer<Arrival>());
        cohorts = exchange.Blocks.Each(() => new List<Cohort>());
        spare = exchange.Blocks.Each(() => new Stack<Cohort>());
    }

    public void Begin(Key replicate)
    {
        transmission = replicate.For(Purpose.Transmission);
        for (int block = 0; block < cohorts.Length; block++)
            On(int.MaxValue, block);
    }

    /// <summary>Where a worker lists people for its next <see cref="Enrol"/>.</summary>
    public Buffer<Arrival> Arrivals(int worker) => arrivals[worker];

    /// <summary>A block's cohorts on a day, which must not be earlier than the last one asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Cohort> On(int day, int block)
    {
        var list = cohorts[block];
        while (list is [.., var soonest] && soonest.Until <= day)
        {
            soonest.Clear();
            spare[block].Push(soonest);
            list.RemoveAt(list.Count - 1);
        }

        return CollectionsMarshal.AsSpan(list);
    }

    /// <summary>Adds the worker's arrivals, who are all of this block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    public void Enrol(int block, int worker)
    {
        Span<double> quiet = stackalloc double[Batch];
        Span<Spreader> spreaders = stackalloc Spreader[Batch];
        Span<ulong> streams = stackalloc ulong[Batch];
        for (var rest = arrivals[worker].Items; !rest.IsEmpty; rest = rest[Math.Min(Batch, rest.Length)..])
        {
            var arrived = rest[..Math.Min(Batch, rest.Length)];
            Describe(arrived, spreaders, streams, quiet);
            Sieve.ToChancesOfNone(quiet[..arrived.Length]);
            for (int first = 0, end = 1; first < arrived.Length; first = end++)
            {
                while (end < arrived.Length && arrived[end].Until == arrived[first].Until)
                    end++;
                CohortOf(block, Math.Min(arrived[first].Until, days)).Add(spreaders[first..end], streams[first..end], quiet[first..end]);
            }
        }

        arrivals[worker].Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Describe(ReadOnlySpan<Arrival> arrived, Span<Spreader> spreaders, Span<ulong> streams, Span<double> means)
    {
        var (contacts, key, weighted, alike) = (network, transmission, network.Weighted, disease.OwnInfectivity.IsOne);
        foreach (ref readonly var arrival in arrived)
        {
            contacts.Offsets.Prefetch(arrival.Case.Person);
            contacts.Offsets.Prefetch(arrival.Case.Person + 1L);
        }

        foreach (ref readonly var arrival in weighted ? arrived : [])
            contacts.RowWeights.Prefetch(arrival.Case.Person);

        for (int i = 0; i < arrived.Length; i++)
        {
            ref readonly var arrival = ref arrived[i];
            ref var spreader = ref spreaders[i];
            int person = arrival.Case.Person;
            spreader.Case = arrival.Case;
            (spreader.Start, spreader.Degree) = contacts.Row(person);
            spreader.Weight = weighted ? RoundedDown(contacts.RowWeights[person]) : spreader.Degree;
            (spreader.Infectivity, spreader.Ceiling) = alike ? ratesOfState[arrival.State] : RatesOf(arrival.State, disease.OwnInfectivity[person]);
            means[i] = spreader.IsDense ? double.PositiveInfinity : spreader.Weight > 0 ? spreader.Mean : 0;

            // Draws go by days since infection, so paired scenarios share them even where one delays the infection.
            streams[i] = key.At(((long)arrival.Case.Episode << 32) + person).Bits - (arrival.Case.InfectedOn * Key.Stride);
        }
    }

    // Cutting off the bits that a float lacks makes the conversion exact.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float RoundedDown(double weight) => (float)BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(weight) & (-1L << 29));

    // The ceiling is rounded up, so that no true rate lies above it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (float Infectivity, float Ceiling) RatesOf(int state, double own)
    {
        float infectivity = (float)(disease.States[state].Infectivity * own);
        double chance = highestChance * infectivity;
        return (infectivity, chance > 0 ? float.BitIncrement((float)(PortableMath.Hazard(chance) / disease.Unit)) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cohort CohortOf(int block, int until)
    {
        var list = cohorts[block];
        int place = list.Count;
        for (; place > 0 && list[place - 1].Until <= until; place--)
        {
            if (list[place - 1].Until == until)
                return list[place - 1];
        }

        var cohort = spare[block].TryPop(out var used) ? used : new();
        cohort.Until = until;
        list.Insert(place, cohort);
        return cohort;
    }
}
