using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace GridClear.Shared.Store;

/// <summary>Reads the index of a run or a sweep. What it gives can be trusted, so no user of an index checks it again.</summary>
internal static class IndexFile
{
    public static Result<T> Read<T>(string path, JsonTypeInfo<T> type, Func<T, bool> isSound)
        where T : class
    {
        var damaged = new Fault(
            path,
            "this index is damaged. Run its study again, which takes what it can from the cache."
        );
        try
        {
            var bytes = File.ReadAllBytes(path);
            var version = StoredFormat.VersionIn(bytes);
            if (version > StoredJson.FormatVersion)
                return new Fault(path, StoredFormat.Refusal(version));
            return version > 0 && JsonSerializer.Deserialize(bytes, type) is { } index && isSound(index)
                ? index
                : damaged;
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or JsonException
                        or InvalidOperationException
                        or FormatException
                        or ArgumentException
            )
        {
            return damaged;
        }
    }
}
