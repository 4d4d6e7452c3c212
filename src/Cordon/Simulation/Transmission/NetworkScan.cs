using System.Runtime.CompilerServices;
using Cordon.Interventions;
using Cordon.Randomness;

namespace Cordon.Simulation.Transmission;

/// <summary>
/// EpiFast's loop: every contact of every infectious person is tested on every day. It posts only successes.
/// It is the reference for <see cref="NetworkAttempts"/>, in law and in speed.
/// </summary>
internal sealed class NetworkScan(Model model, Health health, Roster roster, Effects effects) : IAttemptSource
{
    private readonly double[] susceptibilityOf = [.. model.Disease.States.Select(state => state.Susceptibility)];

    public void Propose(int day, int block, int worker, Outbox outbox)
    {
        foreach (ref readonly var source in roster.Daily(block))
            Scan(source, source.Stream.At(day), outbox);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(in Spreader source, Key draws, Outbox outbox)
    {
        var (network, disease, stateOf) = (model.Network, model.Disease, health.StateOf);
        var targets = network.Targets.Slice(source.Start, source.Degree);
        bool intervened = !effects.OnTransmission.IsEmpty;
        double lastChance = 0, rate = 0;
        for (int contact = 0; contact < targets.Length; contact++)
        {
            int target = targets[contact];
            double susceptibility = susceptibilityOf[stateOf[target]];
            if (susceptibility == 0)
                continue;

            byte layer = network.LayerOf(source.Start + contact);
            double weight = network.WeightOf(source.Start + contact);
            susceptibility *= disease.OwnSusceptibility[target];
            double infectivity = source.Infectivity, factor = 1;
            if (intervened)
            {
                var (from, to) = (effects.On(source.Case.Person, layer), effects.On(target, layer));
                (infectivity, susceptibility) = (infectivity * from.Infectivity, susceptibility * to.Susceptibility);
                factor = Effects.Between(from.Contact, to.Contact);
            }

            double chance = disease.Transmissibility[layer] * infectivity * susceptibility;
            if (chance != lastChance)
                (lastChance, rate) = (chance, PortableMath.Hazard(chance) / disease.Unit);

            // The chance of infection is 1 - e^-hazard, which is below the hazard: that spares most exponentials.
            double hazard = weight * factor * rate;
            var draw = draws.At(contact);
            if (draw.Uniform < hazard && draw.Exponential < hazard)
                outbox.Post(target, source, (float)(draw.Exponential / weight), new(contact, layer));
        }
    }
}
