using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GridClear.Shared.Domain;

namespace GridClear.Shared.Store;

internal sealed record PricingEntry(PricingRule Rule, ArtifactKey Key);

/// <summary>The artifacts of one problem and design. Nodal has no redispatch, nor has a run of the market alone.</summary>
/// <param name="Date">The problem's first date.</param>
/// <param name="Days">How many consecutive days the problem has.</param>
/// <param name="BaseCase">For a flow-based split, the nodal results from which its domain was drawn.</param>
internal sealed record RunEntry(
    DateOnly Date,
    string Design,
    ArtifactKey Allocation,
    ArtifactKey? Redispatch,
    ImmutableArray<PricingEntry> Pricing,
    RunEntry? BaseCase = null,
    int Days = 1
)
{
    public IEnumerable<ArtifactKey> Keys() =>
        [
            Allocation,
            .. Redispatch is { } key ? [key] : Array.Empty<ArtifactKey>(),
            .. Pricing.Select(priced => priced.Key),
            .. BaseCase?.Keys() ?? [],
        ];
}

internal sealed record InputKeys(ArtifactKey Grid, ArtifactKey Generators, ArtifactKey Demand)
{
    public ArtifactKey Of(Stage stage) =>
        stage switch
        {
            Stage.Grid => Grid,
            Stage.Generators => Generators,
            Stage.Demand => Demand,
            _ => throw new ArgumentOutOfRangeException(nameof(stage)),
        };
}

/// <summary>A run: what was asked for, and the keys of what was finished.</summary>
/// <param name="Id">A digest of all that decides its results, so that running it again replaces its index.</param>
/// <param name="Settings">The resolved study, by section.</param>
/// <param name="Days">Every calendar day that was asked for, however they are divided into problems.</param>
internal sealed record RunIndex(
    int FormatVersion,
    string Id,
    string Name,
    string Version,
    DateTimeOffset Finished,
    JsonObject Settings,
    InputKeys Input,
    ImmutableArray<DateOnly> Days,
    ImmutableArray<string> Designs,
    ImmutableArray<RunEntry> Entries,
    ImmutableArray<Fault> Failures,
    ImmutableArray<Fault> Notes,
    bool IsSynthetic
)
{
    private const int IdDigits = 16;

    /// <summary>Artifacts that no entry names but that a rerun looks for, such as the national start of a split.</summary>
    public ImmutableArray<ArtifactKey> Intermediates
    {
        get;
        init => field = value.IsDefault ? [] : value;
    } = [];

    /// <summary>Whether redispatch was left out, as by a backtest. Such a run has no total cost.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsMarketOnly { get; init; }

    /// <summary>Whether every design has a result for every day.</summary>
    public bool IsComplete() => Entries.Sum(entry => entry.Days) >= Days.Length * Designs.Length;

    /// <summary>How many days each problem that has a result has, by its first date.</summary>
    public Dictionary<DateOnly, int> DaysOfProblems() =>
        Entries.DistinctBy(entry => entry.Date).ToDictionary(entry => entry.Date, entry => entry.Days);

    public static string IdFrom(params IEnumerable<string> parts) =>
        Digest.Of(digest => digest.Texts(parts))[..IdDigits];

    public static string IdOf(string path) => Path.GetFileName(path).Split('.')[0];

    /// <summary>The folder's files whose name begins with an id. Any others are not the store's.</summary>
    public static IEnumerable<string> NamedById(string folder, string ending) =>
        Directory.Exists(folder)
            ? Directory
                .GetFiles(folder, "*" + ending)
                .Where(path => IdOf(path).IsHex(IdDigits))
                .Order(StringComparer.Ordinal)
            : [];

    public static IEnumerable<string> FilesIn(ArtifactStore store) =>
        NamedById(FolderIn(store), ".json").Where(path => path == PathOf(store, IdOf(path)));

    public static string FolderIn(ArtifactStore store) => Path.Combine(store.Root, "runs");

    public static Result<RunIndex> Read(string path) =>
        IndexFile.Read(path, StoredJson.Files.RunIndex, index => IndexChecks.IsSound(index, IdOf(path)));

    public IEnumerable<ArtifactKey> Keys() =>
        [Input.Grid, Input.Generators, Input.Demand, .. Entries.SelectMany(entry => entry.Keys()), .. Intermediates];

    public static string PathOf(ArtifactStore store, string id) => Path.Combine(FolderIn(store), id + ".json");

    public string PathIn(ArtifactStore store) => PathOf(store, Id);

    public void Write(ArtifactStore store) =>
        WholeFile.Write(PathIn(store), stream => JsonSerializer.Serialize(stream, this, StoredJson.Files.RunIndex));

    public JsonNode? Setting(string key) =>
        key.Split('.').Aggregate<string, JsonNode?>(Settings, (node, part) => (node as JsonObject)?[part]);
}
