using System.CommandLine;
using System.Text.Json.Nodes;
using GridClear.Pipeline.Backtesting;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Commands;

internal sealed class BacktestCommand(Terminal terminal, RunCommand running)
{
    // Replaces the designs that a study asks for.
    private static readonly Written National = new(Keys.Designs.Name, ["national"], IsArray: true, "backtest", "");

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
            .Load(request, mayWrite: true, cancellation, National)
            .Bind(study => study.WithObservations(observing));
        if (!loaded.IsOk)
            return terminal.Fail(ExitCode.BadInput, loaded.Faults);
        var study = loaded.Value.NationalAlone(isMarketOnly: !redispatch);
        var prepared = Backtest.Obstacle(study) ?? request.Prepare(study.Name, study.Reads, BacktestFiles.Plan, shard);
        if (!prepared.IsOk)
            return terminal.Fail(ExitCode.BadInput, prepared.Faults);
        foreach (var note in study.Notes.Concat(observing.Notes).Concat(Ignored(request, study)))
            terminal.Warn(note);

        var inputs = ResultFiles.HashesOf(study.Reads);
        var outcome = await running.Solve(study, request, cancellation, shard?.ShareOf(study.Problems));
        if (shard is not null)
            running.SayShardEnded(shard);
        if (prepared.Value is { } folder)
            Write(outcome, folder, inputs, Backtest.Of(study, outcome.Run, observing.Notes), request.Store);
        return outcome.Run.Index.Failures.IsEmpty ? ExitCode.Done : ExitCode.Failed;
    }

    private void Write(
        RunOutcome outcome,
        OutputFolder folder,
        JsonObject inputs,
        StoredBacktest? backtest,
        ArtifactStore store
    )
    {
        backtest?.Write(store);
        var files = ResultFiles.Of(outcome, inputs).Concat(backtest is null ? [] : BacktestFiles.Of(backtest));
        folder.Write(files, terminal.Warn, outcome.Run.Index.Id);
        KeptAccounts.Store(outcome.Run, store);
        if (backtest is not null)
            BacktestFiles.Print(terminal.Out, outcome.Run, backtest);
        terminal.Say($"Results are in {folder.Location}.");
    }

    private static IEnumerable<Fault> Ignored(StudyRequest request, Study study)
    {
        foreach (var set in StudyFile.FromArguments("--set", request.Sets, new()))
            if (set.Key == Keys.Designs.Name && !set.Items.SequenceEqual(National.Items))
                yield return new(set.Place, "this is ignored, since a backtest clears only the national market.");
        if (study is { IsMarketOnly: true, Input.Observations.Redispatch.RowCount: > 0 })
            yield return new("", "The observed redispatch is not compared. Add --redispatch for that.");
    }
}
