namespace Cordon.Outbreaks;

/// <summary>How final sizes are computed. All methods follow the same law, with different random draws.</summary>
public enum OutbreakMethod
{
    /// <summary>512 runs in one search where they overlap enough, and otherwise the best method for one at a time.</summary>
    Auto,

    /// <summary>Day by day. It is the only method that also gives durations.</summary>
    Naive,

    /// <summary>Each case draws how many contacts it reaches, and then which. Not for weighted networks.</summary>
    FastSir,

    /// <summary><see cref="Naive"/> or <see cref="FastSir"/>, whichever has less work to do.</summary>
    Hybrid,
}

/// <summary>What a method turns out to run.</summary>
internal enum Algorithm
{
    Naive,
    Fastsir,

    /// <summary><see cref="ContactSearch"/>.</summary>
    Contacts,

    /// <summary><see cref="LaneSearch"/>.</summary>
    Lanes,
}
