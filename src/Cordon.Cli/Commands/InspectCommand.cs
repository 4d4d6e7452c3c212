using System.CommandLine;
using Cordon.Populations;
using Cordon.Results;
using Cordon.Scenarios;
using Cordon.Simulation;
using Cordon.Tables;
using Cordon.Web.Reports;

namespace Cordon.Cli.Commands;

internal sealed class InspectCommand : ToolCommand
{
    private readonly Argument<string> file;
    private readonly PopulationOptions population;
    private readonly Option<int> threads;
    private readonly Option<string> folder;
    private readonly Option<bool> overwrite, json;

    public InspectCommand()
        : base("inspect", "Say how a network, visits, a population file or a scenario is understood, and check all of it.")
    {
        file = AddArgument("FILE", "A network or visits in any format, a folder, a .cordon file or a scenario.");
        folder = AddOption<string>("--out", "A folder for a report with plots of ages, households and contacts.", "DIR");
        (population, threads, overwrite, json) = (new(this), AddThreads(), AddOverwrite(), AddJson());
    }

    public override void Execute(ParseResult line, Terminal terminal, CancellationToken cancel)
    {
        string path = line.GetRequiredValue(file);
        var text = population.TextOf(path, line);
        var rules = text.Tree.Entries.Count > 1 ? new Scenario(text).Rules : null;
        using var report = line.GetValue(folder) is { } name
            ? new OutputFolder(name, line.GetValue(overwrite), isResult: _ => false)
            : null;
        var profile = Progress.Show(terminal, _ =>
        {
            if (PopulationFile.Recognises(path))
                PopulationFile.Verify(path, cancel);
            var people = population.Load(path, line, line.GetValue(threads), cancel);
            return Profile.Of(people, rules?.Bind(people, Method.Auto), cancel);
        });

        report?.Write(
            ResultFiles.Report,
            PopulationReport.Render(
                Path.GetFileName(Path.TrimEndingDirectorySeparator(path)), profile.People, profile.Structure, profile.Facts()));
        report?.Commit(cancel);
        terminal.Warnings(profile.Warnings);
        if (line.GetValue(json))
            terminal.Json(profile);
        else
            terminal.Facts([.. profile.Facts(), .. PopulationReport.Facts(profile.Structure)]);
    }
}
