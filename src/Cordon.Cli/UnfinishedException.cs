using Cordon.Results;

namespace Cordon.Cli;

/// <summary>A stop or a failed write that left work which <c>--resume</c> can finish.</summary>
internal sealed class UnfinishedException(string folder, Exception cause) : Exception(
    $"{(cause is OperationCanceledException ? "Stopped" : cause.Message.TrimEnd('.'))}. "
    + $"The work so far is kept in {Wording.Printable(folder)}: repeat the command with --resume to go on.",
    cause)
{
    public static T Guard<T>(string? folder, Func<T> job)
    {
        try
        {
            return job();
        }
        catch (Exception cause) when (cause is OperationCanceledException or IOException)
        {
            if (folder is not null && ResumableFolder.HasWork(folder))
                throw new UnfinishedException(folder, cause);
            throw;
        }
    }
}
