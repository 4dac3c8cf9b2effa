using System.CommandLine;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Commands;

internal static class Cli
{
    public static async Task<int> Run(
        IReadOnlyList<string> arguments,
        Terminal terminal,
        ISolver solver,
        CancellationToken cancellation
    )
    {
        var running = new RunCommand(terminal, solver);
        var sweeping = new SweepCommand(terminal, running);
        var keeping = new StoreCommands(terminal);
        var root = new RootCommand("Compares national, zonal and nodal electricity markets, and their pricing rules.")
        {
            running.Run(),
            new BacktestCommand(terminal, running).Create(),
            sweeping.Create(),
            new ExportCommand(terminal, running).Create(),
            running.Report(),
            new ZonesCommand(terminal, running).Create(),
            VerifyCommand.Create(terminal, solver),
            InspectCommand.Create(terminal, solver),
            SampleCommand.Create(terminal),
            new SubmitCommand(terminal, sweeping).Create(),
            ExplainCommand.Create(terminal, solver),
            keeping.Runs(),
            keeping.Clean(),
        };
        root.Options.OfType<VersionOption>().Single().Action = new ShowVersion();
        var parsed = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            terminal.Fail(ExitCode.BadInput, [.. parsed.Errors.Select(error => new Fault("", error.Message))]);
            terminal.Say(
                parsed.CommandResult.Command == root
                    ? $"The commands are {string.Join(", ", root.Subcommands.Select(command => command.Name))}. See gridclear --help."
                    : $"See gridclear {parsed.CommandResult.Command.Name} --help."
            );
            return ExitCode.BadInput;
        }
        try
        {
            return await parsed.InvokeAsync(
                new()
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                },
                cancellation
            );
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return Stopped(terminal);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return terminal.Fail(
                ExitCode.Failed,
                new Fault(
                    "",
                    $"{failure.Message.TrimEnd('.')}. Check free space and permissions, and run again: what was finished is kept."
                )
            );
        }
        catch (NewerFormatException newer)
        {
            return terminal.Fail(ExitCode.BadInput, new Fault("", newer.Message));
        }
        catch (Exception failure) when (failure is DamagedArtifactException or SolverException)
        {
            return terminal.Fail(ExitCode.Failed, new Fault("", failure.Message));
        }
        catch (Exception failure)
        {
            return terminal.Fail(ExitCode.Failed, Product.Defect("", failure));
        }
    }

    public static int Stopped(Terminal terminal)
    {
        terminal.Say("Stopped. What was finished is kept, and the same command goes on from there.");
        return ExitCode.Stopped;
    }

    private sealed class ShowVersion : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine($"gridclear {Product.Version}");
            return ExitCode.Done;
        }
    }
}
