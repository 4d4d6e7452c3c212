using Cordon.Diseases;
using Cordon.Experiments;
using Cordon.Results.Exports;
using Cordon.Scenarios;
using Cordon.Simulation;
using Cordon.Simulation.Recording;
using static Cordon.Benchmarks.Bench;
using static Cordon.Benchmarks.Workloads;

namespace Cordon.Benchmarks;

internal static class StudySuite
{
    private const int Million = 1_000_000;

    /// <summary>The example's 16 cells as one experiment on all cores, and each as a run of its own on one thread.</summary>
    public static void Design(Bench bench)
    {
        string design = bench.Write("design.yaml", File.ReadAllText("examples/30-four-interventions.yaml"));
        Output(
            "./cordon",
            "import",
            bench.Write(
                "million.yaml",
                Output("./cordon", "experiment", design, "--show-cell", 0, "--set", $"population.generate.people={Million}")),
            "--out", bench["town.cordon"]);
        string[] town = ["--set", "population={ network: town.cordon, minutes: true }", "--set", "seeds.0.count=200"];

        var timing = Json("./cordon", ["experiment", design, .. town, "--json", "--out", bench["out"]])["timing"]!;
        var experiment = new Experiment(
            town.Where(part => part != "--set").Aggregate(ScenarioText.Load(design), (text, setting) => text.With(setting, setting)));
        var options = new RunOptions { Threads = 1, Population = experiment.ScenarioOf(0).LoadPopulation() };

        // The runs alone are timed warm and write nothing, while the experiment compiles and writes its tables.
        experiment.ScenarioOf(experiment.Cells - 1).With("replicates=2").Run(options);
        double alone = Enumerable.Range(0, experiment.Cells)
            .Sum(cell => experiment.ScenarioOf(cell).Run(options).Record.Timing.SimulateSeconds);
        double together = (double)timing["simulate_seconds"]!;
        Print("400 runs, each alone on one thread", new(alone));
        Print(
            $"the experiment on {Environment.ProcessorCount} threads",
            new(together),
            $"{together * Environment.ProcessorCount / alone:0.00} times that sum over the cores");

        // What the machine itself loses when all cores are busy, with no experiment in between.
        var clock = System.Diagnostics.Stopwatch.StartNew();
        Populations.Jobs.Run(experiment.Cells, Environment.ProcessorCount, () => cell => experiment.ScenarioOf(cell).Run(options), default);
        Print(
            "whole cells side by side, writing nothing",
            new(clock.Elapsed.TotalSeconds),
            $"{clock.Elapsed.TotalSeconds * Environment.ProcessorCount / alone:0.00} times");
    }

    public static void Others(Bench bench)
    {
        string file = bench.Write(
            "many.yaml", Seir(Random(5000), seeds: 10) + "output: [vulnerability]\nfactors: { disease.transmissibility: [0.02, 0.03] }");
        foreach (int replicates in (int[])[100, 10_000])
        {
            var (_, seconds, peak) = Watch(
                "./cordon", "experiment", file, "--replicates", replicates, "--out", bench["out"], "--overwrite");
            Print($"2 cells of {replicates:N0} replicates", new(seconds), $"peak {peak / 1e6:0} MB");
        }

        Trees();
        string run = bench.Write("run.yaml", Seir(Random(Million)));
        Output("./cordon", "run", run, "--replicates", 10, "--checkpoint", 120, "--out", bench["first"]);
        var timed = Race(3, () => Simulate(run, 10), () => Simulate(run, 10, flags: ["--from", bench["first/day-120.checkpoint"]]));
        Print("a million people for 180 days", timed[0]);
        Print(
            "the same from a checkpoint of day 120",
            timed[1],
            $"the file has {new FileInfo(bench["first/day-120.checkpoint"]).Length / 10 / 1e6:0.0} MB a replicate");
    }

    private static void Trees()
    {
        var scenario = Scenario.Parse(Seir(Random(Million, 0)));
        var model = scenario.Rules.Bind(scenario.LoadPopulation(), Method.Auto);
        foreach (int depth in (int[])[Million, Million / 4, Million])
        {
            var history = new History(model, 0);
            for (int person = 0; person < depth; person++)
                history.Infections.Add(new(new(person, 0, 1), person == 0 ? Infection.Nobody : new Case(person - 1, 0, 1), 0));
            foreach (var export in new IExport[] { new Newick(model, Stream.Null), new GraphMlTree(model, Stream.Null) })
            {
                var clock = System.Diagnostics.Stopwatch.StartNew();
                export.Add(history);
                export.Finish();
                Print($"{export.GetType().Name}, a chain {depth:N0} deep", new(clock.Elapsed.TotalSeconds));
            }
        }
    }
}
