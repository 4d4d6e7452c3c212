using System.Text.Json.Serialization;
using Cordon.Tables;

namespace Cordon.Replay;

/// <summary>How the minutes of an event's exposure are counted.</summary>
internal enum Overlap
{
    /// <summary>The sum of the minutes shared with each infectious visitor.</summary>
    Shared,

    /// <summary>The event's length times the number of infectious people met in it.</summary>
    Whole,
}

/// <summary>What to replay. The symbols are those of the Haskell report on EpiSimdemics.</summary>
/// <param name="People">The file of ids and first states.</param>
/// <param name="Events">The file of visits, in order of day.</param>
/// <param name="Transmissibility">Rho: the chance in 15 minutes with one infectious person, where r and s are 1.</param>
internal sealed record ReplaySettings(string People, string Events, double Transmissibility)
{
    public const int MostDays = 100_000, UsualLatent = 3, UsualInfectious = 10;

    /// <summary>r.</summary>
    public double Infectivity { get; init; } = 1;

    /// <summary>s.</summary>
    public double Susceptibility { get; init; } = 1;

    /// <summary>Null runs to the last day with a visit.</summary>
    public int? Days { get; init; }

    public int Latent { get; init; } = UsualLatent;

    public int Infectious { get; init; } = UsualInfectious;

    public Overlap Overlap { get; init; }

    [JsonIgnore]
    public TableOptions Text { get; init; } = new();
}
