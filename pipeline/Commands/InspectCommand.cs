using System.CommandLine;
using GridClear.Pipeline.Input;
using GridClear.Pipeline.Input.Bzr;
using GridClear.Pipeline.Inspecting;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Commands;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal, ISolver solver)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Files, archives or folders, or a study file.",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var output = StudyOptions.PathOption("--out", "DIR", "Also write what was read as plain tables.");
        var artifacts = StudyOptions.PathOption("--artifacts", "DIR", "Where a large grid is kept once it is parsed.");
        artifacts.DefaultValueFactory = _ => "artifacts";
        var sets = new Option<string[]>("--set")
        {
            Description = "Sets a study key, as in grid.nodes=topological. May be repeated.",
            HelpName = "key=value",
        };
        var command = new Command("inspect", "Says what each file is, what it holds, and what a study still needs.")
        {
            paths,
            json,
            output,
            artifacts,
            sets,
        };
        command.SetAction(
            (parsed, cancellation) =>
            {
                var context = new InputContext(
                    StudyOptions.StoreAt(parsed.GetRequiredValue(artifacts)),
                    MayWrite: true,
                    solver,
                    terminal.Say,
                    cancellation
                );
                var findings = new Findings();
                var overrides = StudyFile.FromArguments("--set", [.. parsed.GetValue(sets) ?? []], findings);
                var (requests, named) = Disk.Watch(() =>
                    RequestsFor(parsed.GetRequiredValue(paths), overrides, context, findings)
                );
                var (inspection, opened) = Disk.Watch(() =>
                    findings.HasFaults ? new() { Errors = findings.Faults } : Inspect(requests)
                );
                // Tables beside an inspected file would be read in its place by whoever names the folder.
                var reads = requests
                    .Select(request => File.Exists(request.Path) ? Path.GetDirectoryName(request.Path) : request.Path)
                    .OfType<string>()
                    .Aggregate(named.And(opened), (all, input) => all.AndFolder(input));
                if (parsed.GetValue(output) is { } folder && inspection.Errors.IsEmpty)
                    inspection = inspection with { Errors = Write(terminal, inspection, folder, reads) };
                foreach (var note in inspection.Notes)
                    terminal.Warn(note);
                foreach (
                    var line in parsed.GetValue(json)
                        ? [inspection.ToJson()]
                        : inspection.ToLines().Select(TextTable.Printable)
                )
                    terminal.Out.WriteLine(line);
                return Task.FromResult(
                    terminal.Fail(inspection.Errors.IsEmpty ? ExitCode.Done : ExitCode.BadInput, inspection.Errors)
                );
            }
        );
        return command;
    }

    // A study file among the paths, or a folder's own, holds for them all.
    private static List<InputRequest> RequestsFor(
        string[] paths,
        ImmutableArray<Written> overrides,
        InputContext context,
        Findings findings
    )
    {
        foreach (var path in paths.Where(path => !Path.Exists(path)))
            findings.Fault(path, "there is no such file or folder. Correct the path.");
        string[] full =
        [
            .. paths
                .Where(Path.Exists)
                .Select(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))
                .Distinct(),
        ];
        var study = full.Select(StudyFile.At).FirstOrDefault(file => file is not null);
        var settings = Settings
            .Defaults.Overlaid(study is null ? [] : StudyFile.Read(study, findings), findings)
            .Overlaid(overrides, findings);
        var days = Period.Named(settings, findings);
        string InputAt(string path) =>
            study is null || StudyFile.At(path) != study ? path
            : settings.Has(Keys.InputPath) ? settings.Get(Keys.InputPath)
            : Path.GetDirectoryName(study) ?? path;
        return
        [
            .. full.Select(InputAt)
                .Distinct()
                .Select(path => new InputRequest(path, settings.With(Keys.InputPath, path), days, context)),
        ];
    }

    // Raw files make one study together. An input of another format is one by itself.
    private static Inspection Inspect(List<InputRequest> requests)
    {
        var byFormat = requests.ToLookup(request =>
            InputFormats.All.FirstOrDefault(format => format is not BzrFormat && format.Recognises(request))
        );
        return byFormat
            .SelectMany(same =>
                same.Key is { } format
                    ? same.Select(request => StudyInspection.Of(format, request))
                    : [new RawInspection(same.First()).Of(same.Select(request => request.Path))]
            )
            .Aggregate((all, next) => all.And(next));
    }

    private static ImmutableArray<Fault> Write(Terminal terminal, Inspection inspection, string folder, Reads reads)
    {
        if (inspection.Tables.IsEmpty)
            return
            [
                .. inspection.Missing.Take(1),
                new($"--out {folder}", "no tables can be written until what is missing is there."),
            ];
        if (inspection.Tables.Count(table => table.Declared.Name == InputTables.Nodes.Name) > 1)
            return [new($"--out {folder}", "the paths hold more than one system. Inspect one at a time.")];
        var plan = InputTableFiles.Plan with
        {
            Names =
            [
                .. InputTableFiles.Plan.Names.Union(
                    inspection.Tables.Select(table => OutputFile.NameOf(table.Declared))
                ),
            ],
        };
        var prepared = OutputFolder.Prepare($"--out {folder}", folder, plan, reads, store: null);
        if (!prepared.IsOk)
            return prepared.Faults;
        var written = prepared.Value.Write(inspection.Tables.Select(OutputFile.OfTable), terminal.Warn);
        terminal.Say($"Wrote {string.Join(", ", written)} to {folder}.");
        return [];
    }
}
