using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Interventions;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Simulation.Transmission;

/// <summary>
/// The one acceptance step: an attempt succeeds if its height is below the contact's true rate. Immunity, age,
/// vaccines and closed layers all act here, so nothing ever edits the network.
/// </summary>
internal sealed class Thinning(Model model, Health health, Effects effects)
{
    private readonly Disease disease = model.Disease;
    private readonly double[] susceptibilityOf = [.. model.Disease.States.Select(state => state.Susceptibility)];

    /// <summary>Adds the successful attempts to a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Thin(ReadOnlySpan<Attempt> attempts, Buffer<Attempt> successes)
    {
        // Whether a target is still susceptible is a coin toss to the processor, so this pass has no branch on it.
        var stateOf = health.StateOf;
        var kept = successes.Room(attempts.Length);
        int open = 0, count = 0;
        foreach (ref readonly var attempt in attempts)
            stateOf.Prefetch(attempt.Target);
        foreach (ref readonly var attempt in attempts)
        {
            kept[open] = attempt;
            open += susceptibilityOf[stateOf[attempt.Target]] > 0 ? 1 : 0;
        }

        foreach (ref readonly var attempt in kept[..open])
        {
            var (chance, factor) = Terms(attempt);
            double height = attempt.Height * disease.Unit;

            // x <= -ln(1 - x) <= x / (1 - x) settles nearly all without a logarithm.
            double low = chance * factor;
            bool succeeds = height < low;
            if (!succeeds & (height * (1 - chance) < low))
                succeeds = height < PortableMath.Hazard(chance) * factor;
            kept[count] = attempt;
            count += succeeds ? 1 : 0;
        }

        successes.Keep(count);
    }

    /// <summary>When a successful attempt took place, as a share of the day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TimeOf(in Attempt success)
    {
        var (chance, factor) = Terms(success);
        return success.Height * disease.Unit / (PortableMath.Hazard(chance) * factor);
    }

    /// <summary>The chance per unit of weight, and the factor on the weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Chance, double Factor) Terms(in Attempt attempt)
    {
        double susceptibility = susceptibilityOf[health.StateOf[attempt.Target]] * disease.OwnSusceptibility[attempt.Target];
        double factor = 1;
        if (effects.Any)
        {
            susceptibility *= effects.Susceptibility(attempt.Target);
            factor = Effects.Between(attempt.Factor, effects.Contact(attempt.Target, attempt.Layer));
        }

        return (factor > 0 ? disease.Transmissibility[attempt.Layer] * attempt.Infectivity * susceptibility : 0, factor);
    }
}
