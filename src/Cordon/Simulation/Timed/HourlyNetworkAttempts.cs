using Cordon.Populations;
using Cordon.Populations.Timed;
using Cordon.Randomness;
using Cordon.Simulation.Transmission;

namespace Cordon.Simulation.Timed;

/// <summary>The network when states change within the day, so that each attempt needs a moment and none can be planned ahead.</summary>
internal sealed class HourlyNetworkAttempts(Model model, Roster roster, Reach reach, Encounters[] encounters) : IAttemptSource
{
    private readonly ContactNetwork network = model.Network;

    public void Propose(int day, int block, int worker, Outbox outbox)
    {
        double slabs = reach.OverCeiling;
        foreach (ref readonly var source in roster.Daily(block))
        {
            var draws = source.DrawsOn(day, "network"u8);
            bool oneByOne = source.IsDense || model.Method == Method.Scan;
            for (int slab = 0; !oneByOne && slab < Math.Min(slabs, Reach.MostSlabs); slab++)
                DrawSlab(source, draws.At(~slab), slab, encounters[worker].WindowOf(source), outbox);

            for (int contact = 0; contact < source.Degree && (oneByOne || slabs > Reach.MostSlabs); contact++)
            {
                long index = source.Start + contact;
                var allDay = new Encounter(
                    network.Targets[index], 0, Cycle.SecondsInDay, network.WeightOf(index), new(contact, network.LayerOf(index)));
                encounters[worker].Draw(source, draws.At(contact), allDay, oneByOne ? 0 : (double)Reach.MostSlabs * source.Ceiling, outbox);
            }
        }
    }

    private void DrawSlab(in Spreader source, Key draws, int slab, (int Start, int End) window, Outbox outbox)
    {
        int seconds = window.End - window.Start;
        for (int attempt = PoissonCounts.Draw(draws, source.Mean * seconds / Cycle.SecondsInDay) - 1; attempt >= 0; attempt--)
        {
            var draw = draws.At(attempt);
            int contact = network.Weighted
                ? Aim.At(network, source.Start, source.Degree, source.Weight, draw.Uniform)
                : draw.Below(source.Degree);
            if (contact >= source.Degree)
                continue;
            long index = source.Start + contact;
            float height = (float)(slab + draw.At(0).Uniform) * source.Ceiling;
            outbox.Post(
                network.Targets[index], source, height, new(contact, network.LayerOf(index)), window.Start + draw.At(1).Below(seconds));
        }
    }
}
