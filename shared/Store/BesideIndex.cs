using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace GridClear.Shared.Store;

/// <summary>A kind of file that is derived from a run's results, has the run's id, and goes when the run is forgotten.</summary>
internal sealed record BesideIndex(string FolderName)
{
    public const string Ending = ".json.gz";

    public static BesideIndex Backtests { get; } = new("backtests");

    public static BesideIndex Accounts { get; } = new("accounts");

    public static ImmutableArray<BesideIndex> All => [Backtests, Accounts];

    public string FolderIn(ArtifactStore store) => Path.Combine(store.Root, FolderName);

    public string PathOf(ArtifactStore store, string id) => Path.Combine(FolderIn(store), id + Ending);

    /// <param name="damaged">What to say if it is missing or cannot be read.</param>
    public Result<T> Read<T>(ArtifactStore store, string id, JsonTypeInfo<T> type, string damaged)
        where T : class
    {
        var path = PathOf(store, id);
        try
        {
            var json = Unpacked(SharedFile.ReadBytes(path));
            if (StoredFormat.VersionIn(json) is > StoredJson.FormatVersion and var version)
                return new Fault(path, StoredFormat.Refusal(version));
            return JsonSerializer.Deserialize(json, type) is { } stored ? stored : new Fault(path, damaged);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or InvalidDataException or JsonException)
        {
            return new Fault(path, damaged);
        }
    }

    public void Write<T>(ArtifactStore store, string id, T value, JsonTypeInfo<T> type) =>
        WholeFile.Write(PathOf(store, id), file =>
        {
            using var packed = new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true);
            JsonSerializer.Serialize(packed, value, type);
        });

    // Reading to the end checks gzip's checksum, so no altered digit passes.
    private static byte[] Unpacked(byte[] bytes)
    {
        using var packed = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        using var json = new MemoryStream();
        packed.CopyTo(json);
        return json.ToArray();
    }
}
