using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using GridClear.Shared.Domain;

namespace GridClear.Shared.Store;

internal sealed record PricingEntry(PricingRule Rule, ArtifactKey Key);

/// <summary>The artifacts of one day and design. Nodal has no redispatch.</summary>
/// <param name="BaseCase">For a flow-based split, the nodal results from which its domain was drawn.</param>
internal sealed record RunEntry(
    DateOnly Date,
    string Design,
    ArtifactKey Allocation,
    ArtifactKey? Redispatch,
    ImmutableArray<PricingEntry> Pricing,
    RunEntry? BaseCase = null
);

internal sealed record InputKeys(ArtifactKey Grid, ArtifactKey Generators, ArtifactKey Demand);

/// <summary>A run: what was asked for, and the keys of what was finished.</summary>
/// <param name="Id">A digest of the study, so that running it again replaces its index.</param>
/// <param name="Settings">The resolved study, by section.</param>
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
    public static string FolderIn(ArtifactStore store) => Path.Combine(store.Root, "runs");

    public static Result<RunIndex> Read(string path) => ReadVersioned(path, StoredJson.Files.RunIndex);

    public static Result<T> ReadVersioned<T>(string path, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            var bytes = File.ReadAllBytes(path);
            using var document = JsonDocument.Parse(bytes);
            return document.RootElement.GetProperty("format_version").GetInt32() > StoredJson.FormatVersion
                ? new Fault(path, "a later version of gridclear wrote this. Open it with that version.")
                : JsonSerializer.Deserialize(bytes, type) ?? throw new JsonException();
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
            )
        {
            return new Fault(
                path,
                "this index is damaged. Run its study again, which takes what it can from the cache."
            );
        }
    }

    public string PathIn(ArtifactStore store) => Path.Combine(FolderIn(store), Id + ".json");

    public void Write(ArtifactStore store) =>
        WholeFile.Write(PathIn(store), stream => JsonSerializer.Serialize(stream, this, StoredJson.Files.RunIndex));

    public JsonNode? Setting(string key) =>
        key.Split('.').Aggregate<string, JsonNode?>(Settings, (node, part) => (node as JsonObject)?[part]);
}
