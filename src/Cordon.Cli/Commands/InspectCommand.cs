using System.CommandLine;
using Cordon.Populations;
using Cordon.Scenarios;
using Cordon.Simulation;

namespace Cordon.Cli.Commands;

internal sealed class InspectCommand : ToolCommand
{
    private readonly Argument<string> file;
    private readonly PopulationOptions population;
    private readonly Option<int> threads;
    private readonly Option<bool> json;

    public InspectCommand()
        : base("inspect", "Say how a network, visits, a population file or a scenario is understood, and check all of it.")
    {
        file = AddArgument("FILE", "A network or visits in any format, a folder, a .cordon file or a scenario.");
        (population, threads, json) = (new(this), AddThreads(), AddJson());
    }

    public override void Execute(ParseResult line, Terminal terminal, CancellationToken cancel)
    {
        string path = line.GetRequiredValue(file);
        var text = population.TextOf(path, line);
        var rules = text.Tree.Entries.Count > 1 ? new Scenario(text).Rules : null;
        var profile = Progress.Show(terminal, _ =>
        {
            if (PopulationFile.Recognises(path))
                PopulationFile.Verify(path, cancel);
            var people = population.Load(path, line, line.GetValue(threads), cancel);
            return Profile.Of(people, rules?.Bind(people, Method.Auto), cancel);
        });

        terminal.Warnings(profile.Warnings);
        if (line.GetValue(json))
            terminal.Json(profile);
        else
            terminal.Facts(profile.Facts());
    }
}
