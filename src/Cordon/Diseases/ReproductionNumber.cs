using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Diseases;

/// <summary>
/// R0 on one population: the mean number of people whom a case infects, if that case was infected by a person picked at
/// random and everybody else is susceptible. It is worked out from the contacts and the state machine, without simulating.
/// </summary>
internal sealed class ReproductionNumber(Population population, Disease disease)
{
    private const int MostSweeps = 10_000;
    private const double Settled = 1e-12;

    private readonly ContactSample sample = ContactSample.Of(population, disease);
    private readonly State[] states = disease.States;

    /// <summary>With every layer's transmissibility multiplied by a scale. Also gives the mean for the person picked at random.</summary>
    public (double R0, double IndexCase) At(double scale)
    {
        var (chances, escapes, stays) = (new double[sample.Ways.Count], new double[states.Length], new double[states.Length]);
        for (int way = 1; way < chances.Length; way++)
            chances[way] = ChanceOf(sample.Ways[way], scale, stays, escapes);

        double first = 0, second = 0;
        foreach (var (stands, neighbours) in sample.People)
        {
            // Nobody infects their own infector.
            double inward = 0, outward = 0, back = 0;
            foreach (var (from, to, count) in neighbours)
            {
                (inward, outward, back) =
                    (inward + (count * chances[from]), outward + (count * chances[to]), back + (count * chances[from] * chances[to]));
            }

            (first, second) = (first + (stands * inward), second + (stands * ((inward * outward) - back)));
        }

        return (first > 0 ? Math.Max(0, second / first) : 0, first / sample.People.Sum(person => person.Stands));
    }

    /// <summary>The scale, at most 1, that comes nearest to an R0; and what it gives.</summary>
    public (double Scale, double R0) Nearest(double r0)
    {
        // While chances are small, R0 is in proportion to the scale.
        const double Tiny = 1e-9;
        return Root.Find(scale => At(scale).R0, r0, r0 * 1e-6, Tiny * r0 / At(Tiny).R0, step: 1.2);
    }

    /// <param name="r0">The target.</param>
    /// <param name="place">What to blame if it is out of reach.</param>
    public double ScaleFor(double r0, Place place)
    {
        var (scale, reached) = Nearest(r0);
        return Math.Abs(reached - r0) <= r0 * 1e-3 ? scale : throw place.Error(
            $"No transmissibility gives an R0 of {Wording.Number(r0)} in this population: the nearest is {Wording.Number(reached)}, "
            + $"with a transmissibility of {Wording.Number(scale)}.",
            "Choose another R0. A case cannot infect more people than they meet, less their own infector.");
    }

    /// <summary>The mean of exp(-hazard * days) over a stay.</summary>
    private static double Escape(Distribution stay, double hazard)
    {
        if (double.IsInfinity(hazard))
            return stay.ChanceOf(0);
        double daily = PortableMath.Exp(-hazard), sum = 0;
        for (int days = stay.Max; days >= stay.Min; days--)
            sum = (sum * daily) + stay.ChanceOf(days);
        return sum * PortableMath.Exp(-hazard * stay.Min);
    }

    /// <summary>The chance that the source infects the target at some time in a whole illness.</summary>
    private double ChanceOf(ContactSample.Way way, double scale, double[] stays, double[] escapes)
    {
        double pair = scale * disease.OwnInfectivity[way.Source] * disease.OwnSusceptibility[way.Target] * StartOf(way.Target)
            .Susceptibility;
        for (int state = 0; state < states.Length; state++)
        {
            double hazard = 0;
            for (var part = way; states[state].IsInfectious; part = sample.Ways[part.Rest])
            {
                if (part.Weight > 0)
                {
                    hazard += part.Weight / disease.Unit * PortableMath.Hazard(
                        pair * states[state].Infectivity * disease.Transmissibility[part.Layer]);
                }

                if (part.Rest == 0)
                    break;
            }

            stays[state] = hazard > 0 ? Escape(states[state].Stay[way.Source], hazard / (states[state].InHours ? 24 : 1)) : 1;
        }

        // States stand in the order of the illness, so one sweep from the end settles all but relapses.
        Array.Fill(escapes, 1);
        for (int sweep = 0; sweep < MostSweeps && Sweep(way.Source, stays, escapes) > Settled; sweep++)
            continue;
        return 1 - escapes[StartOf(way.Source).OnInfection];
    }

    private double Sweep(int source, double[] stays, double[] escapes)
    {
        double moved = 0;
        for (int state = states.Length - 1; state >= 0; state--)
        {
            // Summed as risks, so that branches which all escape give exactly 1.
            double risk = 0;
            var next = states[state].Next?[source];
            for (int to = next?.Min ?? 0; to <= next?.Max; to++)
                risk += next.ChanceOf(to) * (1 - escapes[to]);
            double escape = stays[state] * (1 - risk);
            (moved, escapes[state]) = (Math.Max(moved, escapes[state] - escape), escape);
        }

        return moved;
    }

    /// <summary>The first susceptible state that a person can start in, or else the first of all.</summary>
    private State StartOf(int person)
    {
        var law = disease.Initial[person];
        for (int state = law.Min; state <= law.Max; state++)
        {
            if (states[state].IsSusceptible && law.ChanceOf(state) > 0)
                return states[state];
        }

        return states[0];
    }
}
