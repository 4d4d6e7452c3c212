using Cordon.Cli;

namespace Cordon.Tests.Outbreaks;

/// <summary>A command, run in this process.</summary>
internal sealed record Invocation(int Exit, string Out, string Error)
{
    public static Invocation Of(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int exit = Tool.Run(arguments, new Terminal(output, error, isLive: false), Graphs.Cancel);
        return new(exit, output.ToString(), error.ToString());
    }

    public static string Succeed(params string[] arguments)
    {
        var (exit, output, error) = Of(arguments);
        Assert.True(exit == 0, error);
        return output;
    }

    /// <summary>A fixed irregular network of 500 people that needs no generator.</summary>
    public static string Tangle(Scratch scratch, bool weighted = false) =>
        scratch.Write("web.csv", $"source,target{(weighted ? ",weight" : "")}\n" + string.Concat(
        from i in Enumerable.Range(1, 499)
        from j in new[] { i * i * 31 % 997 % i, i / 3 }.Distinct()
        select $"n{i},n{j}{(weighted ? $",{1 + (i * j % 7)}" : "")}\n"));
}
