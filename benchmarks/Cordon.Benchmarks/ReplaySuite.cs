using System.Text.Json.Nodes;
using static Cordon.Benchmarks.Bench;

namespace Cordon.Benchmarks;

/// <summary>Whole processes are timed, from start to exit, on a file that has just been written and so is cached.</summary>
internal static class ReplaySuite
{
    public static void Run(Bench bench)
    {
        foreach (int locations in new[] { 10_000, 1000, 100, 10 })
        {
            Generate(bench, locations, days: 60);

            // The transmissibility falls as rooms fill, so that each epidemic lasts the run and people are exposed throughout.
            double rho = 8e-7 * locations;
            var timed = Race(
                3, () => CountWords(bench), () => Replay(bench, rho, 1), () => Replay(bench, rho, 2), () => Replay(bench, rho, 1, "whole"));
            Print($"{locations:N0} locations: wc -w on {new FileInfo(bench["events.csv"]).Length >> 20} MB", timed[0]);
            foreach (var (what, replay) in timed[1..].Zip(
                ["1 thread", "2 threads", "1 thread, --overlap whole"], (replay, what) => (what, replay)))
            {
                Print($"  {what}", replay, $"{replay.Seconds / timed[0].Seconds:0.00} times wc; {replay.PeakBytes >> 20} MB");
            }
        }

        Generate(bench, 10_000, days: 15);
        var brief = Replay(bench, 0.008, 1);
        Print("10,000 locations, 15 days, 1 thread", brief, $"{brief.PeakBytes >> 20} MB");
    }

    private static void Generate(Bench bench, int locations, int days) =>
        Output("./cordon", "replay-data", "--people", 100_000, "--locations", locations, "--days", days, "--out", bench[""], "--overwrite");

    private static Timed CountWords(Bench bench) => new(Watch("env", "LC_ALL=C", "wc", "-w", bench["events.csv"]).Seconds);

    private static Timed Replay(Bench bench, double rho, int threads, string overlap = "shared")
    {
        var (output, seconds, peak) = Watch(
            "./cordon", "replay", "--people", bench["people.csv"], "--events", bench["events.csv"], "--transmissibility", rho,
            "--overlap", overlap, "--threads", threads, "--out", bench["out"], "--overwrite", "--json");
        return new(seconds, (double)JsonNode.Parse(output)!["summary"]!["infections"]!, peak);
    }
}
