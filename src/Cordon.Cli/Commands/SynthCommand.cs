using System.CommandLine;
using Cordon.Populations;
using Cordon.Results;
using Cordon.Scenarios;
using Cordon.Scenarios.Yaml;
using Cordon.Synthesis.Towns;

namespace Cordon.Cli.Commands;

internal sealed class SynthCommand : ToolCommand
{
    // Each stands for the key of the same name under generate, so there is one reader and one set of messages.
    private readonly Option<string>[] keys;
    private readonly Option<string> file;
    private readonly Option<string[]> settings;
    private readonly Option<int> threads;
    private readonly Option<bool> overwrite, json;

    public SynthCommand()
        : base("synth", "Generate a town with households, schools, workplaces and shops, as a .cordon file.")
    {
        keys =
        [
            AddOption<string>("--people", "The town's population.", "N", required: true),
            AddOption<string>("--profile", "Its ages, households and places. By default spain.", "spain|us|FILE"),
            AddOption<string>(
                "--form", "A network of an average day (the default), a week of visits, or some of each.", "network|visits|both"),
            AddOption<string>("--seed", "Picks one town of many. By default 1.", "N"),
        ];
        settings = AddOption<string[]>("--set", "Change a figure of the profile, as in work.graph=emails.csv.", "KEY.PATH=VALUE");
        file = AddOption<string>("--out", "The file to write.", "X.cordon", required: true);
        (threads, overwrite, json) = (AddThreads(), AddOverwrite(), AddJson());
    }

    public override void Execute(ParseResult line, Terminal terminal, CancellationToken cancel)
    {
        var text = new ScenarioText(new(new("synth")), "town", "", null);
        foreach (var key in keys.Where(key => line.GetValue(key) is not null))
            text.Tree.Set(new(key.Name[2..], new(key.Name)), new Scalar(new(key.Name), line.GetValue(key)!, isQuoted: true));
        text = (line.GetValue(settings) ?? []).Aggregate(text, (earlier, setting) => earlier.With(setting, $"--set {setting}"));

        string path = line.GetRequiredValue(file);
        var recipe = TownReader.Read(text.Tree, "");
        PopulationFile.CheckDestination(path, line.GetValue(overwrite));
        TownSize.Of(recipe).CheckDisk(FreeBytes(path));
        var facts = Progress.Show(terminal, progress =>
        {
            progress.Begin($"Generating {Wording.Count(recipe.People, "person", "people")}");
            var town = Town.Generate(recipe, line.GetValue(threads), cancel);
            progress.Begin("Writing");
            PopulationFile.Write(town, path, line.GetValue(overwrite), cancel);
            return PopulationFacts.Of(town);
        });

        terminal.Notes(facts.Notes);
        if (line.GetValue(json))
            terminal.Json(facts);
        else
            terminal.Facts(("Population", facts.Size()), ("Written to", path));
    }

    /// <summary>A disk that will not say how much room it has is given the benefit of the doubt.</summary>
    private static long FreeBytes(string path)
    {
        var folder = new FileInfo(path).Directory;
        while (folder is { Exists: false })
            folder = folder.Parent;
        try
        {
            return folder is null ? long.MaxValue : new DriveInfo(folder.FullName).AvailableFreeSpace;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return long.MaxValue;
        }
    }
}
