namespace Cordon.Simulation;

/// <summary>How transmission is computed. Both methods follow the same law, with different random draws.</summary>
public enum Method
{
    /// <summary>Draws only the transmissions that are attempted, at a cost that does not grow with contacts.</summary>
    Auto,

    /// <summary>Tests every contact of every infectious person on every day, as EpiFast does.</summary>
    Scan,
}
