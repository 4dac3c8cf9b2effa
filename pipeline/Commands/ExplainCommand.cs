using System.CommandLine;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Running.Explaining;
using GridClear.Pipeline.Running.Housekeeping;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Commands;

internal static class ExplainCommand
{
    public static Command Create(Terminal terminal, ISolver solver) =>
        StudyOptions.Command(
            "explain",
            "Says what a run would compute, and which change causes it. It solves nothing and writes nothing.",
            null,
            async (request, _, cancellation) =>
            {
                var loaded = request.Load(new(request.Store, MayWrite: false, solver, terminal.Say, cancellation));
                if (!loaded.IsOk)
                    return terminal.Fail(ExitCode.BadInput, loaded.Faults);
                var study = loaded.Value;
                var forecast = await Forecast.Of(
                    study,
                    request.Store,
                    SolverChoice.For(study.Settings, solver).Value,
                    request.Jobs,
                    cancellation
                );
                WriteCounts(terminal.Out, study, forecast);
                if (!forecast.Missing.IsEmpty)
                    WriteCauses(terminal.Out, study, request.Store, forecast);
                return ExitCode.Done;
            }
        );

    private static void WriteCounts(TextWriter writer, Study study, Forecast forecast)
    {
        var outcome = forecast.Missing.IsEmpty
            ? "nothing: all is cached"
            : Words.Count(forecast.Missing.Length, "artifact")
                + (
                    forecast.Waiting.IsEmpty
                        ? ""
                        : $", and then up to {forecast.Waiting.Length.Digits()} more that depend on them"
                );
        writer.WriteLine($"{study.Name.Printable()}: a run would compute {outcome}.");
        var unfinished = forecast.Missing.Select(job => job.Subject?.Day).OfType<DateOnly>().Distinct().Count();
        if (unfinished > 0)
            writer.WriteLine(
                $"The study has {Extent.Of(study)}. Solves are missing in {Words.Count(unfinished, Extent.Noun(study))}."
            );
        Summary.Write(
            writer,
            Report
                .Of<Stage>("stages", "Artifacts by stage", [.. Enum.GetValues<Stage>()])
                .Text("stage", stage => stage.Word())
                .Number("cached", "", 0, stage =>
                    forecast.Cached.Count(artifact => artifact.Manifest.Recipe.Stage == stage)
                )
                .Number("to compute", "", 0, stage => forecast.Missing.Count(job => job.Recipe.Stage == stage))
                .Number("then at most", "", 0, stage => forecast.Waiting.Count(subject => subject.Stage == stage))
                .ToTable()
        );
    }

    private static void WriteCauses(TextWriter writer, Study study, ArtifactStore store, Forecast forecast)
    {
        var settings = Runner.SettingsOf(study);
        var earlier = Causes.Nearest(
            Inventory.Of(store).Runs.Select(run => run.Readable).OfType<RunIndex>(),
            study.Name,
            settings,
            forecast
        );
        if (earlier is not null)
        {
            var changes = SettingChange.Between(earlier.Settings, settings);
            writer.WriteLine(
                $"\nThe nearest run is {earlier.Id} ({earlier.Name.Printable()}). {(changes.IsEmpty ? "Its settings are the same." : "Since then:")}"
            );
            foreach (var change in changes)
                writer.WriteLine($"  {change}".Printable());
        }
        writer.WriteLine("\nTo compute:");
        var causes = new Causes(store, earlier, study.System);
        foreach (var jobs in forecast.Missing.GroupBy(job => (job.Recipe.Stage, Cause: causes.Of(job))))
            writer.WriteLine(
                $"  {jobs.Key.Stage.Word()}{Scope(study.System, [.. jobs.Select(job => job.Subject).OfType<Subject>()])}: {jobs.Key.Cause}".Printable()
            );
    }

    private static string Scope(PowerSystem system, List<Subject> subjects) =>
        subjects.Count == 0
            ? ""
            : (
                subjects[0].Rule is null
                    ? ""
                    : $" by {Words.Some(subjects.Select(subject => subject.Rule).OfType<PricingRule>().Distinct().Select(rule => rule.Word()))}"
            )
                + $" of {Words.Some(subjects.Select(subject => subject.Design).Distinct(), 8)} on {Period.Spans([.. subjects.Select(subject => subject.Day).Distinct().Order().SelectMany(system.DatesOf)])}";
}
