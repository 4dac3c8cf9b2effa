using System.CommandLine;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Verifying;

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
                var study = loaded.Value;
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
}
