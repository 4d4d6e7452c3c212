using System.Diagnostics;
using Cordon.Experiments;
using Cordon.Randomness;

namespace Cordon.Tests.Experiments;

public sealed class ResumeTests : IDisposable
{
    private const string Design = Lab.Village + Lab.TwoByTwo + "output: [infections]\n";

    private readonly Lab lab = new();

    [Theory]
    [Trait("Needs", "Process")]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void A_process_that_is_killed_at_random_moments_goes_on_to_the_same_bytes(string format)
    {
        string design = lab.Write("design.yaml", Design + "precision: { within: 0.01%, most_replicates: 200 }");
        string[] command = ["experiment", design, "--format", format, "--threads", "2", "--out"];
        Lab.Run([.. command, lab["whole"]]);

        int kills = 0;
        for (; kills < 5; kills++)
        {
            var start = new ProcessStartInfo("dotnet", [typeof(Cli.Tool).Assembly.Location, .. command, lab["cut"], "--resume"])
            {
                RedirectStandardError = true,
                RedirectStandardOutput = true,
            };
            using var process = Process.Start(start)!;
            process.StandardError.ReadLine();
            if (process.WaitForExit(Key.Of(format.Length).At(kills).Below(60 << kills)))
                break;
            process.Kill();
            process.WaitForExit();
        }

        Assert.NotEqual(0, kills);
        Lab.Run([.. command, lab["cut"], "--resume"]);
        lab.AssertSame("whole", "cut");
    }

    [Fact]
    public void Rows_that_were_written_after_the_last_bookmark_are_dropped()
    {
        string design = Stopped();
        File.AppendAllText(lab["cut/.unfinished/daily.csv"], "3,on,on,0,1");
        File.AppendAllText(lab["cut/.unfinished/journal"], "half an entry");
        var result = Lab.Json("experiment", design, "--out", lab["cut"], "--resume");
        Assert.InRange((int)result["timing"]!["runs_resumed"]!, 1, 19);

        Lab.Run("experiment", design, "--out", lab["whole"]);
        lab.AssertSame("whole", "cut");
    }

    [Fact]
    public void A_stop_while_the_files_move_into_place_is_finished_too()
    {
        string design = Stopped();
        Directory.CreateDirectory(lab["cut/effects.csv"]);
        Assert.Equal(1, Lab.Try("experiment", design, "--out", lab["cut"], "--resume").Exit);
        Assert.True(File.Exists(lab["cut/daily.csv"]) && !File.Exists(lab["cut/run.json"]));

        Directory.Delete(lab["cut/effects.csv"]);
        Lab.Run("experiment", design, "--out", lab["cut"], "--resume");
        Lab.Run("experiment", design, "--out", lab["whole"]);
        lab.AssertSame("whole", "cut");
    }

    [Theory]
    [InlineData("Add --resume")]
    [InlineData("a change in the experiment's settings", "--resume", "--seed", "2")]
    [InlineData("a change in --method", "--resume", "--method", "scan")]
    [InlineData("a change in --format", "--resume", "--format", "parquet")]
    [InlineData("exclude each other", "--resume", "--overwrite")]
    public void Other_inputs_are_refused_and_the_work_is_kept(string message, params string[] flags)
    {
        string design = Stopped();
        Assert.Contains(message, Lab.Refusal(["experiment", design, "--out", lab["cut"], .. flags]), StringComparison.Ordinal);
        Assert.True((int)Lab.Json("experiment", design, "--out", lab["cut"], "--resume")["timing"]!["runs_resumed"]! > 0);
    }

    [Fact]
    public void A_changed_network_is_refused_even_when_the_results_are_complete()
    {
        string design = lab.Write("design.yaml", $"days: 3\npopulation: {{ network: {lab.Star(5)} }}\n"
            + "disease: { model: sir, infectious: 1 }\nfactors: { disease.transmissibility: [0, 1] }");
        string[] command = ["experiment", design, "--out", lab["out"], "--resume"];
        Assert.Equal(Lab.Run(command), Lab.Run(command));
        lab.Star(6);
        Assert.Contains("a change in the population's files", Lab.Refusal(command), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("journal")]
    [InlineData("daily.csv")]
    [InlineData("bookmark.json")]
    public void Damaged_work_is_refused_and_can_be_overwritten(string file)
    {
        string design = Stopped();
        File.WriteAllText(lab[$"cut/.unfinished/{file}"], "{");
        Assert.Contains("--overwrite", Lab.Refusal("experiment", design, "--out", lab["cut"], "--resume"), StringComparison.Ordinal);
        Lab.Run("experiment", design, "--out", lab["cut"], "--overwrite");
        Lab.Run("experiment", design, "--out", lab["whole"]);
        lab.AssertSame("whole", "cut");
    }

    [Fact]
    public void Two_processes_cannot_write_to_one_folder()
    {
        using var first = new ResumableFolder(lab["out"], overwrite: false, resume: false);
        Assert.Contains("Another process", Lab.Refusal("experiment", lab.Write("design.yaml", Design), "--out", lab["out"]), StringComparison.Ordinal);
    }

    public void Dispose() => lab.Dispose();

    /// <summary>Leaves 20 runs half done in the folder "cut".</summary>
    private string Stopped()
    {
        string design = lab.Write("design.yaml", Design + "replicates: 5");
        using var stop = new CancellationTokenSource();
        int days = 0;
        var run = new ExperimentRun(Experiment.Load(design), new() { Folder = lab["cut"], Threads = 1 })
        {
            OnDays = more =>
            {
                if ((days += more) > 700)
                    stop.Cancel();
            },
        };
        Assert.ThrowsAny<OperationCanceledException>(() => run.Execute(stop.Token));
        return design;
    }
}
