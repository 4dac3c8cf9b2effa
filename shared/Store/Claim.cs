using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace GridClear.Shared.Store;

/// <summary>A claim as it lies on disk: that of a live run, of a shard, or of a run that was stopped.</summary>
internal sealed record StoredClaim(
    string Path,
    string RunId,
    string Name,
    DateTimeOffset Written,
    ImmutableArray<ArtifactKey> Keys
)
{
    /// <summary>Whether its process is still running. To be asked only in a cleaning's turn.</summary>
    public bool IsHeld()
    {
        if (!File.Exists(Path))
            return false;
        using var held = SharedFile.TryLock(Path, exclusively: true);
        return held is null;
    }
}

/// <summary>
/// The keys that one process uses for a run, each written down before it is looked up or computed, so that cleaning
/// spares it. The file is a line of JSON, then a key a line. The index of the whole run takes its place.
/// </summary>
internal sealed class Claim : IDisposable
{
    private const string Ending = ".keys";
    private const string LockFile = "lock";

    private readonly ArtifactStore store;
    private readonly string runId;
    private readonly CancellationToken cancellation;
    private readonly FileStream file;
    private readonly HashSet<ArtifactKey> keys = [];
    private readonly Lock gate = new();

    public Claim(ArtifactStore store, string runId, string name, CancellationToken cancellation)
    {
        (this.store, this.runId, this.cancellation) = (store, runId, cancellation);
        using var turn = TakeTurn(store, toClean: false, cancellation);
        file = new(
            Path.Combine(FolderIn(store), $"{runId}.{Guid.NewGuid():N}{Ending}"),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.Read | FileShare.Delete,
            bufferSize: 0
        );
        Append(new JsonObject { ["format_version"] = StoredJson.FormatVersion, ["name"] = name }.ToJsonString());
    }

    public ImmutableArray<ArtifactKey> Keys
    {
        get
        {
            lock (gate)
                return [.. keys.OrderBy(key => key.Hex, StringComparer.Ordinal)];
        }
    }

    public static IEnumerable<string> FilesIn(ArtifactStore store) => RunIndex.NamedById(FolderIn(store), Ending);

    public static bool WasMadeIn(ArtifactStore store) => File.Exists(Path.Combine(FolderIn(store), LockFile));

    /// <summary>Any number of runs may claim at once, but none while a cleaning decides what to remove.</summary>
    public static IDisposable TakeTurn(ArtifactStore store, bool toClean, CancellationToken cancellation) =>
        SharedFile.Lock(
            Path.Combine(Directory.CreateDirectory(FolderIn(store)).FullName, LockFile),
            toClean,
            cancellation
        );

    /// <summary>Nothing, if its run has just ended.</summary>
    public static StoredClaim? Read(string path)
    {
        try
        {
            var lines = Encoding.UTF8.GetString(SharedFile.ReadBytes(path)).Split('\n');
            return new(
                path,
                RunIndex.IdOf(path),
                NameIn(lines[0]),
                File.GetLastWriteTimeUtc(path),
                [.. lines.Where(ArtifactKey.IsOne).Select(hex => new ArtifactKey(hex))]
            );
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    public void Add(ArtifactKey key)
    {
        lock (gate)
            if (keys.Add(key))
                using (TakeTurn(store, toClean: false, cancellation))
                    Append(key.Hex);
    }

    /// <summary>To be called once an index holds these keys.</summary>
    /// <param name="withOthers">Whether the index is complete, and so also holds what shards and earlier tries claimed.</param>
    public void Release(bool withOthers)
    {
        file.Dispose();
        foreach (var path in withOthers ? FilesIn(store).Where(path => RunIndex.IdOf(path) == runId) : [file.Name])
            File.Delete(path);
    }

    public void Dispose() => file.Dispose();

    private static string FolderIn(ArtifactStore store) => Path.Combine(store.Root, "claims");

    private static string NameIn(string header)
    {
        try
        {
            return (JsonNode.Parse(header) as JsonObject)?["name"]?.ToString() ?? "";
        }
        catch (Exception failure) when (failure is JsonException or ArgumentException or InvalidOperationException)
        {
            return "";
        }
    }

    private void Append(string line) => file.Write(Encoding.UTF8.GetBytes(line + "\n"));
}
