using System.Text.Json.Nodes;
using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>The files that every run writes.</summary>
internal static class ResultFiles
{
    public const string RunFile = "run.json";

    public static string DefaultFolder(ArtifactStore store, string study) => Path.Combine(store.Root, "results", study);

    public static string PathOf(string folder, TableSchema schema) => Path.Combine(folder, OutputFile.NameOf(schema));

    /// <summary>The plan of a command that writes these files, and more of its own.</summary>
    public static OutputPlan Plan(string command, params IEnumerable<string> more) =>
        new(
            "results",
            [
                OutputFile.NameOf(OutputTables.Costs),
                OutputFile.NameOf(OutputTables.Uplift),
                OutputFile.NameOf(OutputTables.Areas),
                RunFile,
                .. more,
            ]
        )
        {
            Part = command,
        };

    public static ImmutableArray<Table> Tables(StoredRun run) =>
        [
            Costs.Daily(run),
            Uplift.Daily(run),
            .. run.System.Grid.HasAreas && !run.Index.IsMarketOnly ? [AreaAccounts.Daily(run)] : Array.Empty<Table>(),
        ];

    public static IEnumerable<OutputFile> Of(RunOutcome outcome, JsonObject inputs) =>
        [.. Tables(outcome.Run).Select(OutputFile.OfTable), OutputFile.OfJson(RunFile, Describe(outcome, inputs))];

    /// <summary>The SHA-256 of each file that a study read, by its path. To be taken before the files can change.</summary>
    public static JsonObject HashesOf(Reads reads) =>
        new(
            reads
                .Files.Order(StringComparer.Ordinal)
                .Where(File.Exists)
                .Select(path => KeyValuePair.Create(path, (JsonNode?)Digest.OfFile(path)))
        );

    public static JsonObject Describe(RunOutcome outcome, JsonObject inputs)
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
            ["inputs"] = inputs,
            ["tables"] = new JsonObject(
                StoredInput.Stages.Select(stage =>
                    KeyValuePair.Create(stage.Word(), (JsonNode?)index.Input.Of(stage).Hex)
                )
            ),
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
