using System.Text.Json;

namespace GridClear.Shared.Store;

/// <summary>One combination: a value for each varied key, as the user wrote it, and the run that it gave.</summary>
internal sealed record SweepPoint(ImmutableArray<string> Values, string RunId);

/// <summary>A study run once for every combination of some keys' values.</summary>
internal sealed record SweepIndex(
    int FormatVersion,
    string Id,
    string Name,
    DateTimeOffset Finished,
    ImmutableArray<string> Keys,
    ImmutableArray<SweepPoint> Points
)
{
    public static string FolderIn(ArtifactStore store) => Path.Combine(store.Root, "sweeps");

    public static IEnumerable<string> FilesIn(ArtifactStore store) =>
        RunIndex.NamedById(FolderIn(store), ".json").Where(path => path == PathOf(store, RunIndex.IdOf(path)));

    public static string PathOf(ArtifactStore store, string id) => Path.Combine(FolderIn(store), id + ".json");

    public static Result<SweepIndex> Read(string path) =>
        IndexFile.Read(path, StoredJson.Files.SweepIndex, index => IndexChecks.IsSound(index, RunIndex.IdOf(path)));

    public void Write(ArtifactStore store) =>
        WholeFile.Write(PathOf(store, Id), stream =>
            JsonSerializer.Serialize(stream, this, StoredJson.Files.SweepIndex)
        );
}
