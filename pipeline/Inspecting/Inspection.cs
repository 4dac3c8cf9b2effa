using System.Text.Json.Nodes;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Inspecting;

/// <summary>A file, a tab, or an input of several files.</summary>
internal sealed record Inspected(string Name, string Kind, string Holds);

/// <summary>What some files hold, and what keeps them from being a study.</summary>
internal sealed record Inspection
{
    public ImmutableArray<Inspected> Files { get; init; } = [];
    public ImmutableArray<(string Name, double Value)> Counts { get; init; } = [];

    /// <summary>The plain tables that could be made, with their data-quality record.</summary>
    public ImmutableArray<Table> Tables { get; init; } = [];

    public bool IsSynthetic { get; init; }
    public ImmutableArray<Fault> Missing { get; init; } = [];
    public ImmutableArray<Fault> Notes { get; init; } = [];

    /// <summary>What could not be read at all.</summary>
    public ImmutableArray<Fault> Errors { get; init; } = [];

    public bool IsReady => Missing.IsEmpty && Errors.IsEmpty;

    private IEnumerable<KeyValuePair<string, double>> Totals =>
        Counts.AggregateBy(count => count.Name, 0.0, (sum, count) => sum + count.Value);

    public Inspection And(Inspection other) =>
        new()
        {
            Files = [.. Files, .. other.Files],
            Counts = [.. Counts, .. other.Counts],
            Tables = [.. Tables, .. other.Tables],
            IsSynthetic = IsSynthetic || other.IsSynthetic,
            Missing = [.. Missing, .. other.Missing],
            Notes = [.. Notes, .. other.Notes],
            Errors = [.. Errors, .. other.Errors],
        };

    public string ToJson()
    {
        static JsonArray Texts(IEnumerable<Fault> faults) => [.. faults.Select(fault => (JsonNode)fault.ToString())];
        var json = new JsonObject
        {
            ["format_version"] = StoredJson.FormatVersion,
            ["synthetic"] = IsSynthetic,
            ["ready"] = IsReady,
        };
        foreach (var (name, value) in Totals)
            json[name] = value;
        json["files"] = new JsonArray([
            .. Files.Select(file => new JsonObject
            {
                ["name"] = file.Name,
                ["kind"] = file.Kind,
                ["holds"] = file.Holds,
            }),
        ]);
        (json["missing"], json["warnings"], json["errors"]) = (Texts(Missing), Texts(Notes), Texts(Errors));
        return json.ToJsonString(StoredJson.Files.Options);
    }

    public IEnumerable<string> ToLines() =>
        [
            .. Files.Select(file => $"{file.Name}: {file.Kind}{(file.Holds.Length > 0 ? $"; {file.Holds}" : "")}"),
            .. Section(
                "In all, as read:",
                [
                    .. Totals
                        .Where(count => count.Value != 0)
                        .Select(count => $"{count.Key, -18}{count.Value.Rounded(count.Value % 1 == 0 ? 0 : 2), 12}"),
                ]
            ),
            .. Section("A study still needs:", [.. Missing.Select(fault => fault.ToString())]),
            .. IsSynthetic ? new[] { "", "These data are synthetic." } : [],
            .. IsReady ? new[] { "", "Nothing is missing for a study." } : [],
        ];

    private static string[] Section(string title, string[] lines) =>
        lines.Length == 0 ? [] : ["", title, .. lines.Select(line => $"  {line}")];
}
