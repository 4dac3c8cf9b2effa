using System.CommandLine;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Running.Format1;
using GridClear.Pipeline.Running.Housekeeping;
using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Verifying;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Commands;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal, ISolver solver) =>
        StudyOptions.Command(
            "verify",
            "Rechecks a study's stored results, with code of its own. It solves no market and writes nothing.",
            null,
            async (request, _, cancellation) =>
            {
                var loaded = request.Load(new(request.Store, MayWrite: false, solver, terminal.Say, cancellation));
                if (!loaded.IsOk)
                    return terminal.Fail(ExitCode.BadInput, loaded.Faults);
                var study = BacktestInstead(loaded.Value, request.Store, solver) ?? loaded.Value;
                if (!ReferenceEquals(study, loaded.Value))
                    terminal.Warn(
                        new(
                            "",
                            $"The study was only backtested, so only its national market is verified, {(study.IsMarketOnly ? "without" : "with")} redispatch."
                        )
                    );
                var audit = await terminal.Track($"verifying {study.Name}", study.Problems.Length, advance =>
                    Verification.Run(
                        study,
                        request.Store,
                        SolverChoice.For(study.Settings, solver).Value,
                        request.Jobs,
                        () => advance(false),
                        cancellation
                    )
                );
                if (!audit.Failures.IsEmpty)
                {
                    terminal.Out.WriteLine($"Verification failed: {Words.Count(audit.Failures.Length, "fault")}.");
                    return terminal.Fail(ExitCode.Failed, audit.Failures);
                }
                terminal.Out.WriteLine(
                    $"Verified {Extent.Of(study)} and {Words.Count(study.Designs.Length, "design")}: all {Words.Count(audit.Checks, "check")} passed."
                );
                return ExitCode.Done;
            }
        );

    /// <summary>The study as a backtest ran it, if that is on record and the study itself is not.</summary>
    private static Study? BacktestInstead(Study study, ArtifactStore store, ISolver solver)
    {
        if (!Directory.Exists(BesideIndex.Backtests.FolderIn(store)))
            return null;
        var known = Inventory.Of(store).Runs.Select(run => run.Id).ToHashSet();
        var chosen = SolverChoice.For(study.Settings, solver).Value;
        var input = new Format1Results(study, store, chosen).Input ?? StudyPlan.KeysOf(StudyPlan.InputsOf(study));
        string IdOf(Study some) => RunId.Of(some, input, chosen);
        return known.Contains(IdOf(study)) || study.Designs.All(design => design.Kind != DesignKind.National)
            ? null
            : Array.Find([study.NationalAlone(isMarketOnly: false), study.NationalAlone(isMarketOnly: true)], some =>
                File.Exists(BesideIndex.Backtests.PathOf(store, IdOf(some)))
            );
    }
}
