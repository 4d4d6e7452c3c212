using System.CommandLine;
using Cordon.Populations;
using Cordon.Results;

namespace Cordon.Cli.Commands;

internal sealed class ImportCommand : ToolCommand
{
    private readonly Argument<string> source;
    private readonly Option<string> file;
    private readonly PopulationOptions population;
    private readonly Option<int> threads;
    private readonly Option<bool> overwrite, json;

    public ImportCommand()
        : base("import", "Write a population as one .cordon file, which opens at once.")
    {
        source = AddArgument("SOURCE", "A network or visits in any format, a folder, or a scenario.");
        file = AddOption<string>("--out", "The file to write.", "X.cordon", required: true);
        (population, threads, overwrite, json) = (new(this), AddThreads(), AddOverwrite(), AddJson());
    }

    public override void Execute(ParseResult line, Terminal terminal, CancellationToken cancel)
    {
        string path = line.GetRequiredValue(file);
        PopulationFile.CheckDestination(path, line.GetValue(overwrite));
        var facts = Progress.Show(terminal, progress =>
        {
            var people = population.Load(line.GetRequiredValue(source), line, line.GetValue(threads), cancel);
            progress.Begin($"Writing {Wording.Count(people.People, "person", "people")}");
            PopulationFile.Write(people, path, line.GetValue(overwrite), cancel);
            return PopulationFacts.Of(people);
        });

        terminal.Notes(facts.Notes);
        if (line.GetValue(json))
            terminal.Json(facts);
        else
            terminal.Facts(("Population", facts.Size()), ("Written to", path));
    }
}
