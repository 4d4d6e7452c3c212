using static Cordon.Benchmarks.Bench;
using static Cordon.Benchmarks.Workloads;

namespace Cordon.Benchmarks;

internal static class EngineSuites
{
    private const int Million = 1_000_000;

    public static void Peers(Bench bench)
    {
        string edges = bench.Write("edges.txt", Output(bench.Yardstick, "random", Million, 20));
        string plain = bench.Write("plain.yaml", Seir("network: edges.txt"));
        string layered = bench.Write("layered.yaml", Seir(Random(Million, more: Layered), unit: 225));
        var timed = Race(
            5,
            () => Peer(bench.Yardstick, "scan", edges, 0.02, 2, 4, 20, 180, 3),
            () => Simulate(plain, 20),
            () => Simulate(plain, 1),
            () => Simulate(plain, 3, flags: ["--method", "scan"]),
            () => Simulate(layered, 20),
            () => new(Watch(bench.Yardstick, "scan", edges, 0, 1, 1, 1, 1, 1).Seconds),
            () => new(Watch("./cordon", "import", edges, "--out", bench["edges.cordon"], "--overwrite", "--threads", 1).Seconds));
        var graphTool = Peer("/usr/bin/python3", "benchmarks/graph_tool_seir.py", edges, 0.02, 2, 4, 20, 180);

        var (yardstick, cordon) = (timed[0].Seconds, timed[1].Seconds);
        Print("yardstick scan", timed[0]);
        Print("cordon, in a run of 20 replicates", timed[1], $"{yardstick / cordon:0.0} times as fast");
        Print("cordon, in a run of 1", timed[2], $"{yardstick / timed[2].Seconds:0.0} times as fast");
        Print("cordon --method scan", timed[3], $"{timed[3].Seconds / yardstick:0.00} of the yardstick's time");
        Print("cordon with weights and layers", timed[4], $"{timed[4].Seconds / cordon:0.00} of the time without");
        Print("graph-tool", graphTool, $"cordon is {graphTool.Seconds / cordon:0} times as fast");
        Print("yardstick reading the edge list", timed[5]);
        Print("cordon importing it", timed[6], $"{timed[6].Seconds / timed[5].Seconds:0.00} of the yardstick's time");
    }

    public static void Scaling(Bench bench)
    {
        // Seeds in proportion keep the two epidemics alike.
        string small = bench.Write("small.yaml", Seir(Random(Million)));
        string large = bench.Write("large.yaml", Seir(Random(10 * Million), seeds: 200));
        string fizzle = bench.Write("fizzle.yaml", Seir(Random(10 * Million), r: 0.005));
        var timed = Race(
            7,
            () => Simulate(small, 10),
            () => Simulate(large, 1),
            () => Simulate(large, 1, threads: 2),
            () => Simulate(small, 40, threads: 2),
            () => Simulate(fizzle, 1000));
        Print("1 million people", timed[0]);
        Print("10 million, one replicate", timed[1], $"{timed[1].Seconds / timed[0].Seconds:0.0} times the time");
        Print("10 million, one replicate on two threads", timed[2], $"{timed[1].Seconds / timed[2].Seconds:0.00} times as fast as one");
        Print("1 million, replicates on two threads", timed[3], $"{timed[0].Seconds / timed[3].Seconds:0.00} times as fast as one");
        Print("10 million, an outbreak that dies out", timed[4], $"1/{timed[1].Seconds / timed[4].Seconds:0} of the epidemic's time");
    }

    public static void City(Bench bench)
    {
        if (new DriveInfo(bench[""]).AvailableFreeSpace < 8e9)
            throw new IOException("The temporary folder needs 8 GB of free disk. Set TMPDIR to another.");

        string recipe = bench.Write("recipe.yaml", Seir(Random(16 * Million, 56.25, Layered)));
        var (_, seconds, peak) = Watch("./cordon", "import", recipe, "--out", bench["city.cordon"]);
        Print(
            "generating and writing the file",
            new(seconds),
            $"peak {peak / 1e9:0.0} GB; the file has {new FileInfo(bench["city.cordon"]).Length / 1e9:0.0} GB");

        string city = bench.Write("city.yaml", Seir("network: city.cordon", r: 0.0068, unit: 225, seeds: 320));
        var timed = Race(
            1, () => Simulate(city, 1, flags: ["--method", "scan"]), () => Simulate(city, 1), () => Simulate(city, 1, threads: 2));
        Print("cordon --method scan", timed[0]);
        Print("cordon", timed[1], $"{timed[0].Seconds / timed[1].Seconds:0.0} times as fast, peak {timed[1].PeakBytes / 1e9:0.0} GB");
        Print("reading and checking the file, once a run", new(timed[1].LoadSeconds));
        Print("cordon on two threads", timed[2], $"{timed[1].Seconds / timed[2].Seconds:0.00} times as fast as one");

        var small = Json("./cordon", "run", city, "--json", "--set", "disease.transmissibility=0.001", "--set", "seeds.0.count=20");
        Print("opening the file", new((double)small["timing"]!["load_seconds"]!));
        Print(
            "a small outbreak in it",
            new((double)small["timing"]!["simulate_seconds"]!, (double)small["summary"]!["infections"]!["mean"]!));
    }
}
