using System.Diagnostics;
using Cordon.Cli;

namespace Cordon.Tests.Support;

/// <summary>What a command did.</summary>
internal sealed record Shell(int Exit, string Out, string Error)
{
    /// <summary>Runs the tool within this process.</summary>
    public static Shell Cordon(params string[] args) => Cordon(TestContext.Current.CancellationToken, args);

    public static Shell Cordon(CancellationToken cancel, params string[] args)
    {
        using StringWriter output = new(), error = new();
        int exit = Tool.Run(args, new Terminal(output, error, isLive: false), cancel);
        return new(exit, output.ToString(), error.ToString());
    }

    /// <summary>Starts the tool as a process of its own, after some shell commands.</summary>
    public static Process Start(string before, params string[] args) => Process.Start(
        new ProcessStartInfo("bash", ["-c", $"{before}\nexec dotnet \"$@\"", "bash", typeof(Tool).Assembly.Location, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    public static Shell Finish(Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            process.WaitForExit();
            return new(process.ExitCode, output.Result, error.Result);
        }
    }

    public Shell Succeeded()
    {
        Assert.True(Exit == 0, Error);
        return this;
    }
}
