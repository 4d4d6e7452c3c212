using System.Diagnostics;

namespace Cordon.Tests.Commands;

/// <summary>What only a process of its own can show.</summary>
[Trait("Needs", "Process")]
public sealed class ProcessTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void Tables_are_the_same_bytes_with_any_vector_width_and_any_threads()
    {
        // Real weights take a kernel of their own.
        var random = new Random(7);
        scratch.Write("real.csv", "source,target,weight\n" + string.Concat(
            Enumerable.Range(0, 60_000).Select(_ => $"{random.Next(6000)},{random.Next(6000)},{random.NextDouble():F3}\n")));
        string[] scenarios =
        [
            scratch.Write("busy.yaml", Busy.Epidemic.Replace("3000", "30000") + Busy.Policy),
            scratch.Write(
                "real.yaml",
                "days: 90\npopulation: { network: real.csv }\ndisease: { model: covid, transmissibility: 0.04 }\nseeds: [{ count: 9 }]"),
        ];
        (string Setting, int Threads)[] machines =
            [(
                "DOTNET_MaxVectorTBitWidth=512",
                1), ("DOTNET_EnableAVX512=0", 2), ("DOTNET_EnableAVX2=0", 3), ("DOTNET_EnableHWIntrinsic=0", 1)];

        Assert.All(scenarios, scenario => Assert.Single(machines.Select(machine =>
        {
            Shell.Finish(Shell.Start(
                $"export {machine.Setting}", "run", scenario, "--out", scratch["out"], "--overwrite", "--threads", $"{machine.Threads}",
                "--set", "output=[infections, sources, transitions]")).Succeeded();
            return string.Concat(Directory.GetFiles(scratch["out"], "*.csv").Order().Select(File.ReadAllText));
        }).Distinct()));
    }

    [Fact]
    public void An_interrupt_leaves_nothing_behind()
    {
        var process = Shell.Start("", "run", scratch.Write("long.yaml", Busy.Epidemic + "replicates: 1000000"), "--out", scratch["out"]);
        Assert.StartsWith("Simulating", process.StandardError.ReadLine());
        using (var kill = Process.Start("bash", ["-c", $"kill -TERM {process.Id}"]))
            kill.WaitForExit();

        Assert.Equal(new(1, "", "error: Stopped. Nothing was written.\n"), Shell.Finish(process));
        Assert.False(Path.Exists(scratch["out"]));
    }

    [Fact]
    public void A_disk_that_takes_no_more_leaves_the_earlier_results_as_they_were()
    {
        string scenario = scratch.Write("busy.yaml", Busy.Epidemic + "output: [transitions]");
        Shell.Cordon("run", scenario, "--out", scratch["out"]).Succeeded();
        string earlier = Contents();

        // A limit on the size of files stands in for a full disk. The runtime's double mapping of code would exceed it.
        const string Limit = "trap '' XFSZ; ulimit -f 100; export DOTNET_EnableWriteXorExecute=0";
        var run = Shell.Finish(Shell.Start(Limit, "run", scenario, "--out", scratch["out"], "--overwrite", "--seed", "2"));

        Assert.Equal((1, ""), (run.Exit, run.Out));
        Assert.EndsWith("No results were kept.\n", run.Error);
        Assert.Equal(earlier, Contents());

        string Contents() => string.Concat(Directory.GetFileSystemEntries(scratch["out"]).Order().Select(File.ReadAllText));
    }

    public void Dispose() => scratch.Dispose();
}
