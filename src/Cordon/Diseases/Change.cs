namespace Cordon.Diseases;

/// <summary>A person's move from one state to another.</summary>
internal readonly record struct Change(int Person, byte From, byte To, Cause Cause);

internal enum Cause : byte
{
    /// <summary>A stay was over.</summary>
    Time,

    Infection,

    /// <summary>Counts begin with everybody in the first state, and this moves a person to where they really start.</summary>
    Start,
}
