namespace Cordon.Populations.Timed;

/// <summary>The days that visits or timed contacts are given for. They repeat to fill a run.</summary>
/// <param name="Days">From 1 to <see cref="Longest"/>.</param>
/// <param name="First">The date of the first, which a scenario's own start is set against; null if they are only numbered.</param>
internal readonly record struct Cycle(int Days, DateOnly? First = null)
{
    public const int Longest = 20_000;
    public const int SecondsInDay = 86_400;

    /// <summary>Monday to Sunday: the calendar's first date was a Monday.</summary>
    public static Cycle Week => new(7, DateOnly.MinValue);

    /// <summary>Which of these days a day of a run is.</summary>
    public int DayOf(int day, DateOnly? start) => (((start?.DayNumber - First?.DayNumber ?? 0) % Days) + Days + day) % Days;

    public long Seconds => (long)Days * SecondsInDay;

    /// <summary>Where a moment falls in the cycle. It counts from day 0 or, if there are dates, from the calendar's first.</summary>
    public long SecondOf(long moment) => (((moment - ((First?.DayNumber ?? 0L) * SecondsInDay)) % Seconds) + Seconds) % Seconds;

    /// <summary>Cuts a time at each midnight. Seconds count from the cycle's start, and go round at its end.</summary>
    public IEnumerable<(int Day, int Start, int End)> Pieces(long start, long end)
    {
        for (long midnight = start - (start % SecondsInDay); start < end; start = midnight += SecondsInDay)
            yield return ((int)(midnight / SecondsInDay % Days), (int)(start - midnight), (int)Math.Min(SecondsInDay, end - midnight));
    }
}
