using static Cordon.Benchmarks.Bench;

namespace Cordon.Benchmarks;

internal static class TownSuite
{
    /// <summary>Times whole processes, writing the file included.</summary>
    public static void Run(Bench bench)
    {
        (int People, string Form, int Threads)[] towns =
            [(200_000, "network", 1), (2_000_000, "network", 1), (2_000_000, "network", 2), (200_000, "visits", 2)];
        Output("./cordon", "--version");
        foreach (var (people, form, threads) in towns)
        {
            string file = bench["town.cordon"];
            var (_, seconds, peak) = Watch("./cordon", "synth", "--people", people, "--form", form, "--threads", threads, "--out", file);
            Print(
                $"{people:N0} people, {form}, threads: {threads}",
                new(seconds),
                $"{peak / 1e6:N0} MB of memory, {new FileInfo(file).Length / 1e6:N0} MB of disk");
            File.Delete(file);
        }
    }
}
