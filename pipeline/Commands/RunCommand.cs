using System.CommandLine;
using System.Diagnostics;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Commands;

/// <summary>The commands that run a study, and differ in what they write afterwards.</summary>
internal sealed class RunCommand(Terminal terminal, ISolver solver)
{
    public static OutputPlan Plan { get; } = ResultFiles.Plan("run");

    public Command Run()
    {
        var shard = StudyOptions.ShardOption();
        var command = StudyOptions.Command(
            "run",
            "Clears, redispatches and prices a study's days, and prints the results.",
            StudyOptions.PathOption(
                "--out",
                "DIR",
                "Where to write costs.csv, uplift.csv and run.json. The default is results/<study> among the artifacts."
            ),
            (request, parsed, cancellation) =>
                Execute(request, Plan, (_, _) => [], cancellation, parsed.GetValue(shard))
        );
        command.Options.Add(shard);
        return command;
    }

    public Command Report() =>
        StudyOptions.Command(
            "report",
            "Runs what is missing, then writes the paper's tables as CSV, Markdown, LaTeX and a workbook.",
            StudyOptions.PathOption("--out", "DIR", "Where to write.", required: true),
            (request, _, cancellation) =>
                Execute(
                    request,
                    ReportFiles.Plan,
                    (_, run) => ReportFiles.Of(run, terminal.Warn),
                    cancellation,
                    objection: ReportFiles.Obstacle
                )
        );

    public Result<Study> Load(
        StudyRequest request,
        bool mayWrite,
        CancellationToken cancellation,
        params IReadOnlyList<Written> more
    ) => request.Load(new(request.Store, mayWrite, solver, terminal.Say, cancellation), more);

    /// <summary>Solves with a progress bar, and reports what a reader of the results must know.</summary>
    /// <param name="share">The first dates of the problems to solve, if this is a shard.</param>
    public async Task<RunOutcome> Solve(
        Study study,
        StudyRequest request,
        CancellationToken cancellation,
        IReadOnlySet<DateOnly>? share = null
    )
    {
        var runner = new Runner(
            request.Store,
            SolverChoice.For(study.Settings, solver).Value,
            request.Jobs,
            terminal.Warn
        );
        var problems = Shard.Problems(study, share).Length;
        var clock = Stopwatch.StartNew();
        var outcome = await terminal.Track(study.Name, problems * Runner.StepsPerProblem(study), advance =>
            runner.Run(study, advance, cancellation, share)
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
        foreach (
            var caveat in problems == 0
                ? [$"This shard has no {Extent.Noun(study)}, since there are more shards than {Extent.Noun(study)}s."]
                : Caveats.Of(outcome.Run)
        )
            terminal.Warn(new("", caveat));
        terminal.Fail(ExitCode.Failed, outcome.Run.Index.Failures);
        return outcome;
    }

    /// <summary>Solves only nodal, with one rule, whatever designs and rules the study asks for.</summary>
    public Task<RunOutcome> SolveNodal(
        Study study,
        PricingRule rule,
        StudyRequest request,
        CancellationToken cancellation
    ) =>
        Solve(
            study with
            {
                Designs = [Design.Nodal(study.System.Grid)],
                Settings = study.Settings.With(Keys.Designs, ["nodal"]).With(Keys.Pricing, [rule]),
            },
            request,
            cancellation
        );

    public async Task<int> Execute(
        StudyRequest request,
        OutputPlan plan,
        Func<Study, StoredRun, IEnumerable<OutputFile>> more,
        CancellationToken cancellation,
        Shard? shard = null,
        Func<Study, Fault?>? objection = null,
        Func<Study, Study>? complete = null
    )
    {
        var loaded = Load(request, mayWrite: true, cancellation);
        if (!loaded.IsOk)
            return terminal.Fail(ExitCode.BadInput, loaded.Faults);
        var study = complete?.Invoke(loaded.Value) ?? loaded.Value;
        var prepared = objection?.Invoke(study) ?? request.Prepare(study.Name, study.Reads, plan, shard);
        if (!prepared.IsOk)
            return terminal.Fail(ExitCode.BadInput, prepared.Faults);
        foreach (var note in study.Notes)
            terminal.Warn(note);

        var inputs = ResultFiles.HashesOf(study.Reads);
        var outcome = await Solve(study, request, cancellation, shard?.ShareOf(study.Problems));
        if (shard is not null)
            SayShardEnded(shard);
        if (prepared.Value is { } folder)
        {
            var files = ResultFiles.Of(outcome, inputs).Concat(more(study, outcome.Run));
            folder.Write(files, terminal.Warn, outcome.Run.Index.Id);
            KeptAccounts.Store(outcome.Run, request.Store);
            Summary.Write(terminal.Out, outcome.Run);
            terminal.Say($"Results are in {folder.Location}.");
        }
        return outcome.Run.Index.Failures.IsEmpty ? ExitCode.Done : ExitCode.Failed;
    }

    public void SayShardEnded(Shard shard) =>
        terminal.Say(
            $"Shard {shard} has ended, and writes no result files. The same command without --shard gathers all shards."
        );
}
