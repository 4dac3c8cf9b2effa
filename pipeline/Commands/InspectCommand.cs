using System.CommandLine;
using System.Text.Json.Nodes;
using GridClear.Pipeline.Input;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Commands;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal, ISolver solver)
    {
        var path = new Argument<string>("PATH") { Description = "A folder of plain tables." };
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var output = StudyOptions.PathOption("--out", "DIR", "Also write what was read as plain tables.");
        var command = new Command("inspect", "Says what input files hold.") { path, json, output };
        command.SetAction(parsed =>
        {
            var study = Study.Load(
                parsed.GetRequiredValue(path),
                [],
                new(new("artifacts"), MayWrite: false, solver, terminal.Say, default),
                new Findings()
            );
            if (!study.IsOk)
                return terminal.Fail(ExitCode.BadInput, study.Faults);
            var tables = study.Value.System.Tables.All;
            var counts = new JsonObject(
                tables.Select(table => KeyValuePair.Create(table.Declared.Name, (JsonNode?)table.RowCount))
            );
            terminal.Out.WriteLine(
                parsed.GetValue(json)
                    ? counts.ToJsonString(StoredJson.Files.Options)
                    : string.Join('\n', counts.Select(count => $"{count.Key}: {count.Value} rows"))
            );
            if (parsed.GetValue(output) is { } folder)
                foreach (var table in tables)
                    ResultFiles.WriteCsv(folder, table);
            return ExitCode.Done;
        });
        return command;
    }
}
