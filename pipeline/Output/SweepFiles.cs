using System.Text.Json.Nodes;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>Collects a sweep's results run by run, so that no run's input stays in memory.</summary>
internal sealed class SweepFiles(string name, ImmutableArray<string> keys)
{
    private const string SweepFile = "sweep.json";

    private readonly ImmutableArray<Column> varied =
    [
        .. keys.Select(key => Column.Text(key, "the varied key's value")),
    ];
    private readonly List<SweepPoint> points = [];
    private readonly List<Table> costs = [],
        uplift = [];
    private readonly List<Table> areas = [];
    private readonly List<object[]> totals = [];
    private readonly JsonArray runs = [];

    public static OutputPlan Plan { get; } =
        new("sweep", ["sweep.csv", "sweep_uplift.csv", "sweep_areas.csv", SweepFile]);

    public Table Totals =>
        Table.FromRows(
            new(
                "totals",
                "Average daily costs",
                [
                    .. varied,
                    Column.Text("design", "the market design"),
                    Column.Integer("days", "the days averaged"),
                    Column.Number("generation", "EUR", "cost of the market schedule") with
                    {
                        Decimals = 0,
                    },
                    Column.Number("redispatch", "EUR", "cost of making that schedule fit the grid") with
                    {
                        Decimals = 0,
                    },
                    Column.Number("total", "EUR", "generation plus redispatch") with
                    {
                        Decimals = 0,
                    },
                    Column.Number("excess over nodal", "%", "how much the total exceeds that of nodal"),
                    Column.Number("worst gap", "%", "the most that any problem's cost may lie above the optimum") with
                    {
                        Decimals = 3,
                    },
                ]
            ),
            totals
        );

    public void Add(ImmutableArray<string> values, RunOutcome outcome, JsonObject inputs)
    {
        var run = outcome.Run;
        Table Labelled(Table table, string file) =>
            new(
                table.Declared with
                {
                    Name = file,
                    Columns = table.Declared.Columns.AddRange(varied),
                },
                [
                    .. Indices(table.Declared.Columns.Length).Select(table.Storage),
                    .. values.Select(value => Enumerable.Repeat(value, table.RowCount).ToArray()),
                ]
            );
        points.Add(new(values, run.Index.Id));
        costs.Add(Labelled(Costs.Daily(run), "sweep"));
        uplift.Add(Labelled(Uplift.Daily(run), "sweep_uplift"));
        if (run.System.Grid.HasAreas)
            areas.Add(Labelled(AreaAccounts.Daily(run), "sweep_areas"));
        var described = ResultFiles.Describe(outcome, inputs);
        described.Insert(
            0,
            "varied",
            new JsonObject(keys.Zip(values, (key, value) => KeyValuePair.Create(key, (JsonNode?)value)))
        );
        runs.Add(described);
        var designs = run.Days.IsEmpty ? [] : Costs.ByDesign(run, run.Days);
        totals.AddRange(
            designs.Select(
                object[] (design) =>
                    [
                        .. values,
                        design.Design,
                        design.Days,
                        design.Mean(day => day.Market),
                        design.Mean(day => day.Redispatch),
                        design.Total,
                        Costs.ExcessOverNodal(design, designs),
                        100 * design.WorstGap,
                    ]
            )
        );
    }

    public SweepIndex ToIndex()
    {
        var id = RunIndex.IdFrom([name, .. keys, .. points.Select(point => point.RunId)]);
        return new(StoredJson.FormatVersion, id, name, DateTimeOffset.UtcNow, keys, [.. points]);
    }

    public IEnumerable<OutputFile> ToFiles() =>
        [
            .. new[] { costs, uplift, areas }
                .Where(parts => parts.Count > 0)
                .Select(parts => OutputFile.OfTable(Table.Concat(parts[0].Declared, parts))),
            OutputFile.OfJson(
                SweepFile,
                new()
                {
                    ["format_version"] = StoredJson.FormatVersion,
                    ["id"] = ToIndex().Id,
                    ["name"] = name,
                    ["runs"] = runs.DeepClone(),
                }
            ),
        ];
}
