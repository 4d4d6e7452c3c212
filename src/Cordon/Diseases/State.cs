using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Diseases;

/// <summary>One state of a disease, with other states named by their index.</summary>
internal sealed class State
{
    /// <summary>A stay that no run outlasts.</summary>
    public const int ForGood = Distribution.Largest;

    public const int None = -1;

    public State(ByPerson<Distribution>? stay, ByPerson<Distribution>? next)
    {
        Stay = stay ?? new(Distribution.Fixed(ForGood));
        Next = next;
        FixedStay = FixedValue(Stay);
        FixedNext = next is null ? None : FixedValue(next);
    }

    public required string Name { get; init; }

    public required double Infectivity { get; init; }

    public required double Susceptibility { get; init; }

    public required bool Symptomatic { get; init; }

    public required bool IsInfected { get; init; }

    /// <summary>Where an infection leads, or <see cref="None"/>.</summary>
    public required int OnInfection { get; init; }

    /// <summary>In days, or <see cref="InHours"/>.</summary>
    public ByPerson<Distribution> Stay { get; }

    public required bool InHours { get; init; }

    public ByPerson<Distribution>? Next { get; }

    /// <summary>The stay when it is the same for all and needs no draw, else <see cref="None"/>.</summary>
    public int FixedStay { get; }

    /// <summary>The next state when it is the same for all and needs no draw, else <see cref="None"/>.</summary>
    public int FixedNext { get; }

    public bool IsInfectious => Infectivity > 0;

    public bool IsSusceptible => OnInfection != None;

    /// <summary>The one value that a law gives everybody, or <see cref="None"/>.</summary>
    public static int FixedValue(ByPerson<Distribution> law) =>
        law.Values.All(value => value.IsFixed && value.Min == law.Values[0].Min) ? law.Values[0].Min : None;
}
