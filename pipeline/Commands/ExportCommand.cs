using System.CommandLine;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Output.Pypsa;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Commands;

internal sealed class ExportCommand(Terminal terminal, RunCommand running)
{
    private const string Csv = "csv",
        Lp = "lp",
        Pypsa = "pypsa";

    public Command Create()
    {
        var format = new Option<string>("--format")
        {
            Description =
                "With lp, write only the model of each problem and design, for any solver to read. With pypsa, write only the nodal market, as a CSV folder of PyPSA.",
            HelpName = $"{Csv}|{Lp}|{Pypsa}",
            DefaultValueFactory = _ => Csv,
        };
        format.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: not (Csv or Lp or Pypsa) } token])
                result.AddError($"--format cannot be {token.Value.Quoted()}. Give {Csv}, {Lp} or {Pypsa}.");
        });
        var command = StudyOptions.Command(
            "export",
            "Runs what is missing, then writes the input and the results of each period as CSV.",
            StudyOptions.PathOption("--out", "DIR", "Where to write.", required: true),
            (request, parsed, cancellation) =>
                parsed.GetValue(format) == Lp ? WriteModels(request, cancellation)
                : parsed.GetValue(format) == Pypsa ? WriteNetwork(request, cancellation)
                : running.Execute(
                    request,
                    Export.Plan,
                    (study, run) => Export.Of(study, run, cancellation),
                    cancellation,
                    complete: WithObservations
                )
        );
        command.Options.Insert(1, format);
        return command;
    }

    // No solve needs them, so their faults do not stop an export.
    private Study WithObservations(Study study)
    {
        var findings = new Findings();
        var observed = study.WithObservations(findings);
        foreach (var note in findings.Notes.Concat(findings.Faults.Take(5)))
            terminal.Warn(note);
        if (observed.IsOk)
            return observed.Value;
        terminal.Warn(new("", "The observed tables have faults, so they are not exported."));
        return study with { Input = study.Input with { Observations = null } };
    }

    private async Task<int> WriteModels(StudyRequest request, CancellationToken cancellation)
    {
        var loaded = running.Load(request, mayWrite: true, cancellation);
        if (!loaded.IsOk)
            return terminal.Fail(ExitCode.BadInput, loaded.Faults);
        var study = loaded.Value;
        var folder = request.Prepare(study.Name, study.Reads, ModelFiles.Plan(study));
        if (!folder.IsOk)
            return terminal.Fail(ExitCode.BadInput, folder.Faults);
        foreach (var note in study.Notes)
            terminal.Warn(note);

        StoredRun? baseCases = study.Designs.Any(study.IsFlowBased)
            ? (await running.SolveNodal(study, PricingRule.Ch, request, cancellation)).Run
            : null;
        var written = folder.Value.Write(ModelFiles.Of(study, baseCases, cancellation), terminal.Warn);
        if (study.Designs.Any(design => design.Kind == DesignKind.Euphemia))
            terminal.Say("euphemia has no file of its own. It starts from the model of national, and adds cuts to it.");
        terminal.Say($"Wrote {Words.Count(written.Length, "model")} into {request.Out}.");
        return baseCases is { Index.Failures.IsEmpty: false } ? ExitCode.Failed : ExitCode.Done;
    }

    private async Task<int> WriteNetwork(StudyRequest request, CancellationToken cancellation)
    {
        var loaded = running.Load(request, mayWrite: true, cancellation);
        if (!loaded.IsOk)
            return terminal.Fail(ExitCode.BadInput, loaded.Faults);
        var study = loaded.Value;
        var folder = request.Prepare(study.Name, study.Reads, PypsaExport.Plan);
        if (!folder.IsOk)
            return terminal.Fail(ExitCode.BadInput, folder.Faults);
        foreach (var note in study.Notes)
            terminal.Warn(note);

        StoredRun? solved = PypsaExport.ToSolveFirst(study) is { } first
            ? (await running.SolveNodal(first, PricingRule.Ip, request, cancellation)).Run
            : null;
        var differences = new Findings();
        var written = folder.Value.Write(PypsaExport.Of(study, solved, differences, cancellation), terminal.Warn);
        foreach (var note in differences.Notes)
            terminal.Warn(note);
        terminal.Say(
            $"Wrote the nodal market as {Words.Count(written.Length, "file")} into {request.Out}. Zones and what only redispatch uses are not in it."
        );
        return solved is { Index.Failures.IsEmpty: false } ? ExitCode.Failed : ExitCode.Done;
    }
}
