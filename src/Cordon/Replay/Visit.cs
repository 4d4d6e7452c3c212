namespace Cordon.Replay;

/// <summary>One row of the events file. Times are seconds from the midnight that starts the day in hand.</summary>
internal record struct Visit(int Person, int Location, int Start, int Finish, double Chance, long Line)
{
    public const int Minute = 60, Day = 24 * 60 * Minute;

    /// <summary>The seconds of exposure so far. They carry over midnight, because the event has one chance.</summary>
    public long Exposure { get; set; }

    /// <summary>Where today's part starts.</summary>
    public readonly int From => Math.Max(Start, 0);

    /// <summary>Where today's part ends. There is none unless this is after <see cref="From"/>.</summary>
    public readonly int To => Math.Min(Finish, Day);

    public readonly Visit Tomorrow() => this with { Start = Start - Day, Finish = Finish - Day };
}
