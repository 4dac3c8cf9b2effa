using System.Runtime.InteropServices;
using System.Text;
using GridClear.Pipeline.Commands;
using GridClear.Solver.Highs;

using var results = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) { AutoFlush = true };
StrayOutput.Discard();
var terminal = new Terminal(results, Console.Error, IsInteractive: !Console.IsErrorRedirected);

using var stop = new CancellationTokenSource();
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
}
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

var command = Task.Run(() => Cli.Run(args, terminal, new HighsSolver(), stop.Token));

// A solver does not listen during presolve. Artifacts appear whole or not at all, so leaving without it is safe.
await Task.WhenAny(command, Task.Delay(Timeout.Infinite, stop.Token));
if (await Task.WhenAny(command, Task.Delay(TimeSpan.FromSeconds(2))) == command)
    return await command;
terminal.AbandonBar();
return Cli.Stopped(terminal);
