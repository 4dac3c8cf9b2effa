using System.CommandLine;
using System.Diagnostics;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Statistics;

namespace GridClear.Pipeline.Commands;

/// <summary>The commands that run a study, and differ in what they write afterwards.</summary>
internal sealed class RunCommand(Terminal terminal, ISolver solver)
{
    public Command Run() =>
        StudyOptions.Command(
            "run",
            "Clears, redispatches and prices a study's days, and prints the results.",
            StudyOptions.PathOption(
                "--out",
                "DIR",
                "Where to write costs.csv, uplift.csv and run.json. The default is results/<study> among the artifacts."
            ),
            (request, _, cancellation) => Execute(request, (_, _) => { }, cancellation)
        );

    public Command Export() =>
        StudyOptions.Command(
            "export",
            "Runs what is missing, then writes the input and the hourly results as CSV.",
            StudyOptions.PathOption("--out", "DIR", "Where to write.", required: true),
            (request, _, cancellation) =>
                Execute(
                    request,
                    (folder, outcome) => Output.Export.Write(folder, outcome.Run, cancellation),
                    cancellation
                )
        );

    public Command Report() =>
        StudyOptions.Command(
            "report",
            "Runs what is missing, then writes the paper's tables as CSV, Markdown, LaTeX and a workbook.",
            StudyOptions.PathOption("--out", "DIR", "Where to write.", required: true),
            (request, _, cancellation) =>
                Execute(request, (folder, outcome) => ReportFiles.Write(folder, outcome.Run), cancellation)
        );

    /// <summary>Solves with a progress bar, and reports what a reader of the results must know.</summary>
    public async Task<RunOutcome> Solve(Study study, StudyRequest request, CancellationToken cancellation)
    {
        var (runner, clock) = (new Runner(request.Store, solver, request.Jobs, terminal.Warn), Stopwatch.StartNew());
        var outcome = await terminal.Track(study.Name, study.Days.Length * study.Designs.Length, advance =>
            runner.Run(study, advance, cancellation)
        );
        if (outcome.WasStopped)
            throw new OperationCanceledException(cancellation);
        var (computed, cached) = (
            outcome.Stages.Values.Sum(count => count.Computed),
            outcome.Stages.Values.Sum(count => count.Cached)
        );
        terminal.Say(
            $"{study.Name}: {Words.Count(computed, "artifact")} computed and {cached.Digits()} cached, in {Terminal.Duration(clock.Elapsed)}."
        );
        foreach (var caveat in Caveats.Of(outcome.Run))
            terminal.Warn(new("", caveat));
        terminal.Fail(ExitCode.Failed, outcome.Run.Index.Failures);
        return outcome;
    }

    public async Task<int> Execute(
        StudyRequest request,
        Action<string, RunOutcome> writeMore,
        CancellationToken cancellation
    )
    {
        var loaded = request.Load(new(request.Store, MayWrite: true, solver, terminal.Say, cancellation));
        if (!loaded.IsOk)
            return terminal.Fail(ExitCode.BadInput, loaded.Faults);
        var study = loaded.Value;
        var folder = request.Out ?? ResultFiles.DefaultFolder(request.Store, study.Name);
        if (
            Folders.Prepare(
                study.Settings.Get(Keys.InputPath),
                ("--artifacts", request.Store.Root),
                ("--out", folder)
            ) is
            { } unusable
        )
            return terminal.Fail(ExitCode.BadInput, unusable);
        foreach (var note in study.Notes)
            terminal.Warn(note);

        var outcome = await Solve(study, request, cancellation);
        ResultFiles.Write(folder, outcome);
        writeMore(folder, outcome);
        Summary.Write(terminal.Out, outcome.Run);
        terminal.Say($"Results are in {folder}.");
        return outcome.Run.Index.Failures.IsEmpty ? ExitCode.Done : ExitCode.Failed;
    }
}
