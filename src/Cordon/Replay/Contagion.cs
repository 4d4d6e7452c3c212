using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Replay;

/// <summary>A seed has day 0, and -1 for its infector and location.</summary>
internal readonly record struct Infection(int Person, int Day, int Infector, int Location)
{
    public bool IsSeed => Infector < 0;
}

/// <summary>Everyone's health, and what a day's visits do to it.</summary>
internal sealed class Contagion
{
    private const int Never = int.MaxValue, UnitSeconds = 15 * Visit.Minute;

    // So that rounding does not decide the case where p equals the chance, as 1 - (1 - 0.3) > 0.3 would.
    private const double JustOverOne = 1 + 1e-12;

    private readonly ReplaySettings settings;
    private readonly double hazardPerSecond;
    private readonly int[] infectiousFrom;
    private readonly Grouping byLocation = new();
    private readonly Room room;
    private readonly Buffer<long> order = new();
    private readonly Buffer<Infection> successes = new();

    public Contagion(ReplaySettings settings, Condition[] states)
    {
        (this.settings, room) = (settings, new(settings.Overlap));
        hazardPerSecond = PortableMath.Hazard(settings.Infectivity * settings.Susceptibility * settings.Transmissibility) / UnitSeconds;
        infectiousFrom = Array.ConvertAll(states, state => state switch
        {
            Condition.S => Never,
            Condition.E => settings.Latent,
            Condition.I => 0,
            _ => -settings.Infectious,
        });
        for (int person = 0; person < states.Length; person++)
        {
            if (states[person] is Condition.E or Condition.I)
                Infections.Add(new(person, 0, -1, -1));
        }
    }

    /// <summary>The seeds, and then each day's cases; all in order of person.</summary>
    public List<Infection> Infections { get; } = [];

    /// <summary>The first day on which a case is infectious.</summary>
    public int Onset(Infection infection) => infectiousFrom[infection.Person];

    /// <summary>Adds the day's exposure to each susceptible person's visits, and infects where that beats the chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transmit(int day, Span<Visit> visits, int locations)
    {
        // Each location has two groups: its infectious visits, then its susceptible ones.
        for (int i = 0; i < visits.Length; i++)
        {
            ref readonly var visit = ref visits[i];
            int from = infectiousFrom[visit.Person];
            if ((from == Never || (uint)(day - from) < (uint)settings.Infectious) && visit.From < visit.To)
                byLocation.Add((2 * visit.Location) + (from == Never ? 1 : 0), i);
        }

        byLocation.Sort(2 * locations);
        for (int location = 0; location < locations; location++)
        {
            Span<int> infectious = byLocation[2 * location], susceptible = byLocation[(2 * location) + 1];
            if (infectious.IsEmpty || susceptible.IsEmpty)
                continue;
            room.Fill(visits, infectious);
            Expose(day, visits, susceptible);
        }

        Settle(day);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expose(int day, Span<Visit> visits, ReadOnlySpan<int> susceptible)
    {
        foreach (int index in susceptible)
        {
            ref var visit = ref visits[index];
            visit.Exposure += room.Exposure(visit.From, visit.To);

            // p is below its hazard, which spares most events the exponential. No exposure to a certain disease is NaN, and fails.
            double hazard = hazardPerSecond * visit.Exposure;
            if (hazard > visit.Chance && PortableMath.Chance(hazard) > visit.Chance * JustOverOne)
            {
                order.Add(((long)visit.Person << 32) + visit.From);
                successes.Add(new(visit.Person, day, room.Infector(visit.From), visit.Location));
            }
        }
    }

    /// <summary>Each person's earliest success counts.</summary>
    private void Settle(int day)
    {
        order.Items.Sort(successes.Items);
        foreach (var infection in successes.Items)
        {
            if (infectiousFrom[infection.Person] != Never)
                continue;
            infectiousFrom[infection.Person] = day + 1 + settings.Latent;
            Infections.Add(infection);
        }

        order.Clear();
        successes.Clear();
    }
}
