namespace Cordon.Interventions;

/// <summary>What an intervention does, at full strength, to each person whom it covers.</summary>
internal sealed record Impact
{
    public double Infectivity { get; init; } = 1;

    public double Susceptibility { get; init; } = 1;

    /// <summary>The chance that a person is fully protected.</summary>
    public double Protects { get; init; }

    public (int Layer, double Factor)[] Contacts { get; init; } = [];

    /// <summary>Factors on the chances of going from one state to another.</summary>
    public (int From, int To, double Factor)[] Branches { get; init; } = [];
}
