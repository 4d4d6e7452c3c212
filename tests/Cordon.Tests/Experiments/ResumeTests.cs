using System.Diagnostics;
using Cordon.Experiments;
using Cordon.Randomness;
using Cordon.Results;

namespace Cordon.Tests.Experiments;

public sealed class ResumeTests : IDisposable
{
    private const string Design = Desk.Village + Desk.TwoByTwo + "output: [infections]\n";

    private readonly Desk desk = new();

    [Theory]
    [Trait("Needs", "Process")]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void A_process_that_is_killed_at_random_moments_goes_on_to_the_same_bytes(string format)
    {
        string design = desk.Write("design.yaml", Design + "precision: { within: 0.01%, most_replicates: 100 }");
        string[] command = ["experiment", design, "--format", format, "--threads", "2", "--out"];
        Desk.Run([.. command, desk["whole"]]);

        int kills = 0;
        for (; kills < 4; kills++)
        {
            var start = new ProcessStartInfo("dotnet", [typeof(Cli.Tool).Assembly.Location, .. command, desk["cut"], "--resume"])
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
        Desk.Run([.. command, desk["cut"], "--resume"]);
        desk.AssertSame("whole", "cut");
    }

    [Fact]
    public void Rows_that_were_written_after_the_last_bookmark_are_dropped()
    {
        string design = Stopped();
        File.AppendAllText(desk["cut/.unfinished/daily.csv"], "3,on,on,0,1");
        File.AppendAllText(desk["cut/.unfinished/journal"], "half an entry");
        var result = Desk.Json("experiment", design, "--out", desk["cut"], "--resume");
        Assert.InRange((int)result["timing"]!["runs_resumed"]!, 1, 19);

        Desk.Run("experiment", design, "--out", desk["whole"]);
        desk.AssertSame("whole", "cut");
    }

    [Fact]
    public void A_stop_while_the_files_move_into_place_is_finished_too()
    {
        string design = Stopped();
        Directory.CreateDirectory(desk["cut/effects.csv"]);
        Assert.Equal(1, Desk.Try("experiment", design, "--out", desk["cut"], "--resume").Exit);
        Assert.True(File.Exists(desk["cut/daily.csv"]) && !File.Exists(desk["cut/run.json"]));

        Directory.Delete(desk["cut/effects.csv"]);
        Desk.Run("experiment", design, "--out", desk["cut"], "--resume");
        Desk.Run("experiment", design, "--out", desk["whole"]);
        desk.AssertSame("whole", "cut");
    }

    [Theory]
    [InlineData("Add --resume")]
    [InlineData("a change in the settings", "--resume", "--seed", "2")]
    [InlineData("a change in --method", "--resume", "--method", "scan")]
    [InlineData("a change in --format", "--resume", "--format", "parquet")]
    [InlineData("exclude each other", "--resume", "--overwrite")]
    public void Other_inputs_are_refused_and_the_work_is_kept(string message, params string[] flags)
    {
        string design = Stopped();
        Assert.Contains(message, Desk.Refusal(["experiment", design, "--out", desk["cut"], .. flags]), StringComparison.Ordinal);
        Assert.True((int)Desk.Json("experiment", design, "--out", desk["cut"], "--resume")["timing"]!["runs_resumed"]! > 0);
    }

    [Fact]
    public void A_changed_network_is_refused_even_when_the_results_are_complete()
    {
        string design = desk.Write("design.yaml", $"days: 3\npopulation: {{ network: {desk.Star(5)} }}\n"
            + "disease: { model: sir, infectious: 1 }\nfactors: { disease.transmissibility: [0, 1] }");
        string[] command = ["experiment", design, "--out", desk["out"], "--resume"];
        Assert.Equal(Desk.Run(command), Desk.Run(command));
        desk.Star(6);
        Assert.Contains("a change in the population's files", Desk.Refusal(command), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("journal")]
    [InlineData("daily.csv")]
    [InlineData("bookmark.json")]
    public void Damaged_work_is_refused_and_can_be_overwritten(string file)
    {
        string design = Stopped();
        File.WriteAllText(desk[$"cut/.unfinished/{file}"], "{");
        Assert.Contains("--overwrite", Desk.Refusal("experiment", design, "--out", desk["cut"], "--resume"), StringComparison.Ordinal);
        Desk.Run("experiment", design, "--out", desk["cut"], "--overwrite");
        Desk.Run("experiment", design, "--out", desk["whole"]);
        desk.AssertSame("whole", "cut");
    }

    [Fact]
    public void Two_processes_cannot_write_to_one_folder()
    {
        using var first = new ResumableFolder(desk["out"], overwrite: false, resume: false);
        Assert.Contains(
            "Another process",
            Desk.Refusal("experiment", desk.Write("design.yaml", Design), "--out", desk["out"]),
            StringComparison.Ordinal);
    }

    public void Dispose() => desk.Dispose();

    /// <summary>Leaves 20 runs half done in the folder "cut".</summary>
    private string Stopped()
    {
        string design = desk.Write("design.yaml", Design + "replicates: 5");
        Desk.StopAfter(
            700,
            (onDays, stop) =>
                new ExperimentRun(Experiment.Load(design), new() { Folder = desk["cut"], Threads = 1 }) { OnDays = onDays }.Execute(stop));
        return design;
    }
}
