using System.CommandLine;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running.Housekeeping;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Commands;

/// <summary>The commands that look after an artifacts folder.</summary>
internal sealed class StoreCommands(Terminal terminal)
{
    public Command Runs() => Command("runs", "Lists the stored runs and sweeps, and their size.", [], (store, _, _) =>
        {
            var listing = new Listing(store);
            terminal.Out.WriteLine(listing.Total().Printable());
            Summary.Write(terminal.Out, listing.Runs());
            Summary.Write(terminal.Out, listing.Sweeps());
            foreach (
                var fault in listing
                    .Inventory.Runs.SelectMany(run => run.Index?.Faults ?? [])
                    .Concat(listing.Inventory.Sweeps.SelectMany(sweep => sweep.Index.Faults))
            )
                terminal.Warn(fault);
            return ExitCode.Done;
        });

    public Command Clean()
    {
        var forget = new Option<string[]>("--run")
        {
            Description =
                "First forget this run, or this sweep with its runs. The first digits of the id will do. May be repeated.",
            HelpName = "ID",
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "Only say what would be removed." };
        return Command(
            "clean",
            "Removes the artifacts that no run refers to. It is safe beside a live run.",
            [forget, dryRun],
            (store, parsed, cancellation) =>
            {
                var (ids, onlyTell) = (parsed.GetValue(forget) ?? [], parsed.GetValue(dryRun));
                if (Directory.Exists(store.Root) && !store.IsInUse)
                    terminal.Warn(
                        new($"--artifacts {store.Root}", "this is no artifacts folder, so nothing in it is removed.")
                    );
                var cleaning =
                    onlyTell || !store.IsInUse
                        ? Cleaning.Plan(store, ids)
                        : Cleaning.CarryOut(store, ids, cancellation);
                if (!cleaning.IsOk)
                    return terminal.Fail(ExitCode.BadInput, cleaning.Faults);
                var (done, forgot, removed) = onlyTell
                    ? (cleaning.Value, "Would forget", "Would remove")
                    : (cleaning.Value, "Forgot", "Removed");
                foreach (var sweep in done.Sweeps)
                    terminal.Out.WriteLine($"{forgot} the sweep {sweep.Id}.");
                foreach (var run in done.Runs)
                    terminal.Out.WriteLine($"{forgot} the run {run.Id} ({run.Name.Printable()}).");
                terminal.Out.WriteLine(
                    $"{removed} {Words.Count(done.Artifacts.Length, "artifact")} and {Words.Count(done.Drafts.Length, "abandoned draft")}, {Listing.Size(done.Bytes)} in all."
                );
                return ExitCode.Done;
            }
        );
    }

    private Command Command(
        string name,
        string description,
        Option[] options,
        Func<ArtifactStore, ParseResult, CancellationToken, int> action
    )
    {
        var artifacts = StudyOptions.ArtifactsOption();
        var command = new Command(name, description) { artifacts };
        foreach (var option in options)
            command.Options.Add(option);
        command.SetAction(
            (parsed, cancellation) =>
                Task.FromResult(
                    parsed.GetRequiredValue(artifacts) is var folder && File.Exists(folder)
                        ? terminal.Fail(
                            ExitCode.BadInput,
                            new Fault(
                                $"--artifacts {folder}",
                                "this is a file. Give the folder that gridclear run writes."
                            )
                        )
                        : action(StudyOptions.StoreAt(folder), parsed, cancellation)
                )
        );
        return command;
    }
}
