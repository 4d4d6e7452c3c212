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
    private const int LookAhead = 16;

    private readonly ContactNetwork network;
    private readonly Disease disease;
    private readonly int days;
    private readonly double highestChance;
    private readonly float[] ceilingOfState;
    private readonly Buffer<Arrival>[] arrivals;

    // By block. The cohorts in use are sorted by their last day, latest first.
    private readonly List<Cohort>[] cohorts;
    private readonly Stack<Cohort>[] spare;
    private Key transmission;

    public Roster(Model model, IExchange exchange)
    {
        (network, disease, days) = (model.Network, model.Disease, model.Days);
        highestChance = disease.Transmissibility.Take(network.LayerCount).Max() * disease.HighestSusceptibility;
        ceilingOfState = [.. disease.States.Select(state => CeilingOf((float)state.Infectivity))];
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enrol(int block, int worker)
    {
        var arrived = arrivals[worker].Items;
        for (int i = 0; i < Math.Min(LookAhead, arrived.Length); i++)
            Prefetch(arrived[i].Case.Person);

        Cohort? cohort = null;
        for (int i = 0; i < arrived.Length; i++)
        {
            if (i + LookAhead < arrived.Length)
                Prefetch(arrived[i + LookAhead].Case.Person);
            int until = Math.Min(arrived[i].Until, days);
            if (cohort is null || cohort.Until != until)
                cohort = CohortOf(block, until);
            Add(cohort, arrived[i].Case, arrived[i].State);
        }

        arrivals[worker].Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(int person)
    {
        network.Offsets.Prefetch(person);
        if (network.Weighted)
            network.RowWeights.Prefetch(person);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Cohort cohort, Case infection, int state)
    {
        ref var spreader = ref cohort.Spreaders.Append();
        spreader.Case = infection;
        (spreader.Start, spreader.Degree) = network.Row(infection.Person);
        spreader.Weight = network.Weighted ? network.RowWeights[infection.Person] : spreader.Degree;
        spreader.Infectivity = (float)(disease.States[state].Infectivity * disease.OwnInfectivity[infection.Person]);
        spreader.Ceiling = disease.OwnInfectivity.IsOne ? ceilingOfState[state] : CeilingOf(spreader.Infectivity);

        // Draws go by days since infection, so paired scenarios share them even where one delays the infection.
        var key = transmission.At(((long)infection.Episode << 32) + infection.Person);
        cohort.Streams.Add(key.Bits - (infection.InfectedOn * Key.Stride));
    }

    // Rounded up, so that no true rate lies above it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float CeilingOf(float infectivity) => highestChance * infectivity is > 0 and var chance
        ? float.BitIncrement((float)(PortableMath.Hazard(chance) / disease.Unit))
        : 0;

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
