namespace Cordon.Tests.Replay;

/// <summary>Runs <c>cordon replay</c> on tables given as text, with | for a line end.</summary>
internal sealed class Replayer : IDisposable
{
    public const string Header = "Day Person Location StartTime FinishTime Chance|";

    public Scratch Scratch { get; } = new();

    public Shell Run(string people, string events, params string[] flags)
    {
        Scratch.Write("people.csv", people.Replace('|', '\n'));
        Scratch.Write("events.csv", events.Replace('|', '\n'));
        return Run(flags);
    }

    /// <summary>On the files that are there.</summary>
    public Shell Run(string[] flags) => Shell.Cordon(
    [
        "replay", "--people", Scratch["people.csv"], "--events", Scratch["events.csv"], "--out", Scratch["out"], "--overwrite",
        .. flags.Contains("--transmissibility") ? flags : [.. flags, "--transmissibility", "0.5"],
    ]);

    public void Generate(params string[] flags) =>
        Shell.Cordon(["replay-data", "--out", Scratch.Folder, "--overwrite", .. flags]).Succeeded();

    public string Text(string file) => File.ReadAllText(Scratch[file]);

    /// <summary>A result table without its header.</summary>
    public string[] Rows(string table) => File.ReadAllLines(Scratch[$"out/{table}.csv"])[1..];

    public void Dispose() => Scratch.Dispose();
}
