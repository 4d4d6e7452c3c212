using System.CommandLine;
using Cordon.Scenarios;
using Cordon.Simulation;
using Cordon.Web.Reports;

namespace Cordon.Cli.Commands;

internal sealed class RunCommand : ToolCommand
{
    private readonly Argument<string> file;
    private readonly Option<string?> folder, seed, replicates;
    private readonly Option<string[]> settings;
    private readonly Option<Method> method;
    private readonly Option<int> threads;
    private readonly Option<bool> overwrite, json;

    public RunCommand()
        : base("run", "Simulate a scenario.")
    {
        file = AddArgument("SCENARIO", "A YAML file. 'cordon init' writes one to start from.");
        folder = AddOption<string?>("--out", "The folder for tables, run.json and report.html. Without it, only a summary is printed.", "DIR");
        seed = AddOption<string?>("--seed", "In place of the scenario's.", "N");
        replicates = AddOption<string?>("--replicates", "In place of the scenario's.", "N");
        settings = AddOption<string[]>("--set", "Change one setting of the scenario. It can be repeated.", "key.path=value");
        method = AddChoice<Method>("--method", "'scan' tests every contact every day, as a slow reference.");
        AddChoice<Format>("--format", "The format of the tables.");
        (threads, overwrite, json) = (AddThreads(), AddOverwrite(), AddJson());
    }

    private enum Format
    {
        Csv,
    }

    public override void Execute(ParseResult line, Terminal terminal, CancellationToken cancel)
    {
        var scenario = new Scenario(TextOf(line));
        var options = new RunOptions
        {
            Threads = line.GetValue(threads),
            Method = line.GetValue(method),
            Folder = line.GetValue(folder),
            Overwrite = line.GetValue(overwrite),
        };

        var (record, files) = Progress.Show(terminal, progress =>
        {
            var run = new ScenarioRun(scenario, options)
            {
                OnReady = model => progress.Begin(
                    $"Simulating {Wording.Count(scenario.Rules.Replicates, "replicate")} of {Wording.Count(model.Population.People, "person", "people")}",
                    (long)scenario.Rules.Replicates * model.Days),
                OnDays = progress.Advance,
                Report = RunReport.Render,
            };
            return (run.Execute(cancel), run.Files);
        });

        terminal.Notes(record.Population.Notes);
        terminal.Warnings(record.Warnings);
        if (line.GetValue(json))
            terminal.Json(new { record.Version, record.Population, record.Summary, record.Timing, record.Warnings, Out = options.Folder, Files = files });
        else
            terminal.Facts(RunFacts.Of(record, files.Count > 0 ? $"{options.Folder}: {Wording.List(files)}" : null));
    }

    private ScenarioText TextOf(ParseResult line)
    {
        var text = ScenarioText.Load(line.GetRequiredValue(file));
        foreach (string setting in line.GetValue(settings) ?? [])
            text = text.With(setting, $"--set {setting}");
        foreach (var option in new[] { seed, replicates }.Where(option => line.GetValue(option) is not null))
            text = text.With(option.Name[2..], line.GetValue(option)!, option.Name);
        return text;
    }
}
