using System.CommandLine;
using GridClear.Pipeline.Backtesting;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Commands;

internal sealed class BacktestCommand(Terminal terminal, RunCommand running)
{
    /// <summary>Replaces the designs that a study asks for.</summary>
    public static Written NationalAlone { get; } = new(Keys.Designs.Name, ["national"], IsArray: true, "backtest", "");

    public Command Create()
    {
        var shard = StudyOptions.ShardOption();
        var redispatch = new Option<bool>("--redispatch")
        {
            Description = "Redispatch the market too, and compare that volume by month. This takes much longer.",
        };
        var command = StudyOptions.Command(
            "backtest",
            "Clears a study's national market, and sets its prices and output beside the observed ones.",
            StudyOptions.PathOption(
                "--out",
                "DIR",
                "Where to write backtest.csv and the other results. The default is results/<study> among the artifacts."
            ),
            (request, parsed, cancellation) =>
                Execute(request, parsed.GetValue(redispatch), parsed.GetValue(shard), cancellation)
        );
        command.Options.Add(redispatch);
        command.Options.Add(shard);
        return command;
    }

    private async Task<int> Execute(StudyRequest request, bool redispatch, Shard? shard, CancellationToken cancellation)
    {
        var observing = new Findings();
        var loaded = running
            .Load(request, mayWrite: true, cancellation, NationalAlone)
            .Bind(study => study.WithObservations(observing));
        if (!loaded.IsOk)
            return terminal.Fail(ExitCode.BadInput, loaded.Faults);
        var study = loaded.Value with { IsMarketOnly = !redispatch };
        var prepared = Backtest.Obstacle(study) ?? request.Prepare(study.Name, study.Reads, BacktestFiles.Plan, shard);
        if (!prepared.IsOk)
            return terminal.Fail(ExitCode.BadInput, prepared.Faults);
        foreach (var note in study.Notes.Concat(observing.Notes).Concat(Ignored(request, study)))
            terminal.Warn(note);

        var inputs = ResultFiles.HashesOf(study.Reads);
        var outcome = await running.Solve(study, request, cancellation, shard?.ShareOf(study.Problems));
        var run = outcome.Run;
        if (shard is not null)
            running.SayShardEnded(shard);
        if (prepared.Value is { } folder)
        {
            var backtest =
                run.Days.IsEmpty || study.Input.Observations is not { } observed
                    ? null
                    : new Backtest(run, observed).ToStored(observing.Notes);
            backtest?.Write(request.Store);
            var files = ResultFiles.Of(outcome, inputs).Concat(backtest is null ? [] : BacktestFiles.Of(backtest));
            folder.Write(files, terminal.Warn, run.Index.Id);
            if (backtest is not null)
                BacktestFiles.Print(terminal.Out, run, backtest);
            terminal.Say($"Results are in {folder.Location}.");
        }
        return run.Index.Failures.IsEmpty ? ExitCode.Done : ExitCode.Failed;
    }

    private static IEnumerable<Fault> Ignored(StudyRequest request, Study study)
    {
        foreach (var set in StudyFile.FromArguments("--set", request.Sets, new()))
            if (set.Key == Keys.Designs.Name && !set.Items.SequenceEqual(NationalAlone.Items))
                yield return new(set.Place, "this is ignored, since a backtest clears only the national market.");
        if (study is { IsMarketOnly: true, Input.Observations.Redispatch.RowCount: > 0 })
            yield return new("", "The observed redispatch is not compared. Add --redispatch for that.");
    }
}
