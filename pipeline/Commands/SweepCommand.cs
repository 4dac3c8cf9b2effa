using System.CommandLine;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Commands;

/// <summary>A sweep whose every combination has passed the checks of a study.</summary>
/// <param name="Problems">The first dates of the problems that any combination has.</param>
/// <param name="Noun">What to call one of them.</param>
internal sealed record CheckedSweep(
    string Name,
    ImmutableArray<ImmutableArray<Written>> Combinations,
    ImmutableArray<DateOnly> Problems,
    string Noun,
    Reads Reads,
    ImmutableArray<Fault> Notes
);

internal sealed class SweepCommand(Terminal terminal, RunCommand running)
{
    public static Option<string[]> VaryOption(bool required) =>
        new("--vary")
        {
            Description =
                "A study key and its values. Lists go in brackets: market.pricing=[ip],[ip,ch]. Several give every combination.",
            HelpName = "key=a,b,c",
            Required = required,
        };

    public Command Create()
    {
        var (vary, shard) = (VaryOption(required: true), StudyOptions.ShardOption());
        var command = StudyOptions.Command(
            "sweep",
            "Runs a study once for every combination of some keys' values.",
            StudyOptions.PathOption(
                "--out",
                "DIR",
                "Where to write sweep.csv. The default is results/<study> among the artifacts."
            ),
            (request, parsed, cancellation) =>
                Execute(request, parsed.GetRequiredValue(vary), parsed.GetValue(shard), cancellation)
        );
        command.Options.Insert(0, vary);
        command.Options.Add(shard);
        return command;
    }

    /// <summary>Loads each combination and lets it go again, since all their inputs together may not fit in memory.</summary>
    public Result<CheckedSweep> Check(
        StudyRequest request,
        IEnumerable<string> varied,
        bool mayWrite,
        CancellationToken cancellation
    ) =>
        Variation
            .Parse(varied)
            .Bind<CheckedSweep>(variations =>
            {
                var combinations = Variation.Combinations(variations, Directory.GetCurrentDirectory());
                var loaded = combinations
                    .Select(combination =>
                    {
                        cancellation.ThrowIfCancellationRequested();
                        return running
                            .Load(request, mayWrite, cancellation, combination)
                            .Map(study =>
                                (study.Name, study.Problems, Noun: Extent.Noun(study), study.Reads, study.Notes)
                            );
                    })
                    .ToList();
                if (loaded.SelectMany(study => study.Faults).Distinct().ToImmutableArray() is [_, ..] faults)
                    return faults;
                var overruled = request
                    .Sets.Where(set => variations.Any(variation => variation.Key == set.Split('=')[0].Trim()))
                    .Select(set => new Fault($"--set {set}", "this key is also varied, so this value is ignored."));
                return new CheckedSweep(
                    loaded[0].Value.Name,
                    combinations,
                    [.. loaded.SelectMany(study => study.Value.Problems).Distinct()],
                    loaded.Select(study => study.Value.Noun).Distinct().ToList() is [var noun] ? noun : "problem",
                    loaded.Aggregate(Reads.None, (all, study) => all.And(study.Value.Reads)),
                    [.. overruled, .. loaded.SelectMany(study => study.Value.Notes).Distinct()]
                );
            });

    private async Task<int> Execute(StudyRequest request, string[] varied, Shard? shard, CancellationToken cancellation)
    {
        var checks = Check(request, varied, mayWrite: true, cancellation);
        if (!checks.IsOk)
            return terminal.Fail(ExitCode.BadInput, checks.Faults);
        var sweep = checks.Value;
        var prepared = request.Prepare(sweep.Name, sweep.Reads, SweepFiles.Plan, shard);
        if (!prepared.IsOk)
            return terminal.Fail(ExitCode.BadInput, prepared.Faults);
        foreach (var note in sweep.Notes)
            terminal.Warn(note);

        var (files, failed) = (
            new SweepFiles(sweep.Name, [.. sweep.Combinations[0].Select(written => written.Key)]),
            0
        );
        // A problem goes to the same shard in every combination, so that what they have in common is solved once.
        var share = shard?.ShareOf(sweep.Problems);
        foreach (var (position, combination) in sweep.Combinations.Index())
        {
            terminal.Say(
                $"Run {(position + 1).Digits()} of {sweep.Combinations.Length.Digits()}: {string.Join(", ", combination.Select(written => $"{written.Key}={written.Items[0]}"))}"
            );
            var study = running.Load(request, mayWrite: true, cancellation, combination);
            if (!study.IsOk)
                return terminal.Fail(ExitCode.BadInput, study.Faults);
            var inputs = ResultFiles.HashesOf(study.Value.Reads);
            var outcome = await running.Solve(study.Value, request, cancellation, share);
            failed += outcome.Run.Index.Failures.Length;
            if (shard is null)
                files.Add([.. combination.Select(written => written.Items[0])], outcome, inputs);
        }
        if (shard is not null)
            running.SayShardEnded(shard);
        if (prepared.Value is { } folder)
        {
            files.ToIndex().Write(request.Store);
            folder.Write(files.ToFiles(), terminal.Warn);
            terminal.Out.WriteLine($"{sweep.Name}: {Words.Count(sweep.Combinations.Length, "run")}".Printable());
            Summary.Write(terminal.Out, files.Totals);
            terminal.Say($"Results are in {folder.Location}.");
        }
        return failed == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
