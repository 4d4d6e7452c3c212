using System.Diagnostics;

namespace Cordon.Simulation;

internal enum Stage
{
    Progress,
    Seed,
    Intervene,
    Transmit,
    Settle,
    Record,
}

/// <summary>Where the day loop's time goes.</summary>
internal sealed class StageClock
{
    private readonly long[] ticks = new long[(int)Stage.Record + 1];
    private long last;

    public void Start() => last = Stopwatch.GetTimestamp();

    /// <summary>Charges the time since the last lap to a stage.</summary>
    public void Lap(Stage stage)
    {
        long now = Stopwatch.GetTimestamp();
        ticks[(int)stage] += now - last;
        last = now;
    }

    public double Seconds(Stage stage) => (double)ticks[(int)stage] / Stopwatch.Frequency;
}
