using System.CommandLine;
using Cordon.Cli.Commands;

namespace Cordon.Cli;

/// <summary>The command line: which commands there are, and what becomes of their failures.</summary>
internal static class Tool
{
    public const int Success = 0, Failure = 1, UsersMistake = 2;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancel)
    {
        var root = new Command("cordon", "Simulates epidemics in populations of individuals.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
        ToolCommand[] commands =
        [
            new RunCommand(),
            new ExperimentCommand(),
            new CalibrateCommand(),
            new InitCommand(),
            new InspectCommand(),
            new SynthCommand(),
            new ImportCommand(),
            new ExportCommand(),
            new OutbreaksCommand(),
            new PhasesCommand(),
            new CentralityCommand(),
            new ReplayCommand(),
            new ReplayDataCommand(),
            new ReportCommand(),
        ];
        Array.ForEach(commands, root.Add);

        // An argument that starts with @ is the name of a file like any other.
        var line = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (line.Action is System.CommandLine.Invocation.ParseErrorAction)
            return Refuse(line, terminal);
        if (line.Action is not null)
            return line.Invoke(new() { Output = terminal.Out, Error = terminal.Error });

        try
        {
            ((ToolCommand)line.CommandResult.Command).Execute(line, terminal, cancel);
            return Success;
        }
        catch (Exception failure)
        {
            terminal.Error.WriteLine($"error: {Explain(failure)}");
            return failure is InputException ? UsersMistake : Failure;
        }
    }

    private static int Refuse(ParseResult line, Terminal terminal)
    {
        var command = line.CommandResult.Command;
        string help = command is ToolCommand ? $"cordon {command.Name} --help" : "cordon --help";
        var known = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(inner => inner.Name));
        string problem = line.UnmatchedTokens is [var stray, ..]
            ? $"{Wording.Quote(stray)} is not understood here. {Wording.Suggest(stray, known)}"
            : Wording.Printable(line.Errors[0].Message);
        terminal.Error.WriteLine($"error: {problem} See '{help}'.");
        return UsersMistake;
    }

    private static string Explain(Exception failure) => failure switch
    {
        InputException or UnfinishedException => failure.Message,
        OperationCanceledException => "Stopped. Nothing was written.",
        IOException or UnauthorizedAccessException => $"{failure.Message.TrimEnd('.')}. No results were kept.",
        ArgumentOutOfRangeException when failure.Message.Contains("too large for the file system", StringComparison.Ordinal) =>
            "A file has grown larger than this disk allows. No results were kept.",
        OutOfMemoryException => "There is not enough memory. Use fewer threads, fewer outputs or a larger machine.",
        _ => $"This is a fault in Cordon {Product.Version}. Please report it with the lines below.\n{failure}",
    };
}
