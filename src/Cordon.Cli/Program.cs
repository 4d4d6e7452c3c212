using System.Runtime.InteropServices;
using Cordon.Cli;

// A first signal lets the work stop and clean up after itself, and a second one ends the process.
using var stop = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return Tool.Run(args, new Terminal(Console.Out, Console.Error, isLive: !Console.IsErrorRedirected), stop.Token);

void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
