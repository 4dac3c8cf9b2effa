using System.Text.Json.Nodes;
using GridClear.Pipeline.Running;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>The files that every run writes.</summary>
internal static class ResultFiles
{
    public const string RunFile = "run.json";

    public static string DefaultFolder(ArtifactStore store, string study) => Path.Combine(store.Root, "results", study);

    public static string PathOf(string folder, TableSchema schema) => Path.Combine(folder, schema.Name + ".csv");

    public static ImmutableArray<Table> Tables(StoredRun run) => [Costs.Daily(run), Uplift.Daily(run)];

    public static void Write(string folder, RunOutcome outcome)
    {
        foreach (var table in Tables(outcome.Run))
            WriteCsv(folder, table);
        WriteJson(Path.Combine(folder, RunFile), Describe(outcome));
    }

    public static void WriteJson(string path, JsonObject json) =>
        WholeFile.WriteText(path, writer => writer.Write(json.ToJsonString(StoredJson.Files.Options) + "\n"));

    public static void WriteCsv(string folder, Table table) =>
        WholeFile.WriteText(PathOf(folder, table.Declared), writer => Csv.Write(writer, table));

    public static JsonObject Describe(RunOutcome outcome)
    {
        var index = outcome.Run.Index;
        static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];
        return new()
        {
            ["format_version"] = index.FormatVersion,
            ["id"] = index.Id,
            ["name"] = index.Name,
            ["synthetic"] = index.IsSynthetic,
            ["versions"] = new JsonObject
            {
                ["gridclear"] = index.Version,
                ["solver"] = outcome.Solver,
                ["dotnet"] = Environment.Version.ToString(),
            },
            ["study"] = index.Settings.DeepClone(),
            ["stages"] = new JsonObject(
                outcome.Stages.Select(stage =>
                    KeyValuePair.Create(
                        stage.Key.Word(),
                        (JsonNode?)
                            new JsonObject { ["computed"] = stage.Value.Computed, ["cached"] = stage.Value.Cached }
                    )
                )
            ),
            ["seconds"] = new JsonObject(
                outcome.Stages.Select(stage =>
                    KeyValuePair.Create(stage.Key.Word(), (JsonNode?)Math.Round(stage.Value.Seconds, 3))
                )
            ),
            ["work"] = new JsonArray([
                .. outcome.Work.Select(work => new JsonObject
                {
                    ["stage"] = work.Subject.Stage.Word(),
                    ["design"] = work.Subject.Design,
                    ["day"] = work.Subject.Day.Iso(),
                    ["rule"] = work.Subject.Rule?.Word(),
                    ["seconds"] = Math.Round(work.Seconds, 4),
                    ["peak_memory_bytes"] = work.PeakMemoryBytes,
                }),
            ]),
            ["warnings"] = Texts([.. index.Notes.Select(note => note.ToString()), .. Caveats.Of(outcome.Run)]),
            ["failures"] = Texts(index.Failures.Select(failure => failure.ToString())),
        };
    }
}
