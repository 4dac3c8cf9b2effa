using System.Text.Json;

namespace GridClear.Shared.Store;

internal sealed class NewerFormatException(string path, int version)
    : DamagedArtifactException($"{path}: {StoredFormat.Refusal(version)}");

/// <summary>Tells the format of a stored file, and keeps this version's hands off whatever a later one wrote.</summary>
internal static class StoredFormat
{
    public static string Refusal(int version) =>
        $"a later version of gridclear wrote this, in format {version.Digits()}, and this one reads up to format {StoredJson.FormatVersion.Digits()}. It is left as it is. Use the later version, or another folder.";

    /// <summary>The version that the first JSON object in these bytes declares, or 0.</summary>
    public static int VersionIn(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        try
        {
            while (reader.Read())
                if (
                    reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName }
                    && reader.ValueTextEquals("format_version"u8)
                )
                    return
                        reader.Read() && reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out var version)
                        ? version
                        : 0;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            // Damage is for the file's own reader to report.
        }
        return 0;
    }

    public static List<RunIndex> RunsOfFormat(ArtifactStore store, int version) =>
        [
            .. RunIndex
                .FilesIn(store)
                .Where(path => VersionOf(path) == version)
                .Select(RunIndex.Read)
                .Where(index => index.IsOk)
                .Select(index => index.Value),
        ];

    public static void RefuseNewer(string path, ReadOnlySpan<byte> json)
    {
        if (VersionIn(json) is > StoredJson.FormatVersion and var version)
            throw new NewerFormatException(path, version);
    }

    public static void RefuseNewer(string path)
    {
        var version = VersionOf(path);
        if (version > StoredJson.FormatVersion)
            throw new NewerFormatException(path, version);
    }

    /// <summary>The version that a file declares, or 0.</summary>
    public static int VersionOf(string path)
    {
        try
        {
            return File.Exists(path) ? VersionIn(SharedFile.ReadBytes(path)) : 0;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Another run has just removed it, or it is another user's.
            return 0;
        }
    }

    /// <exception cref="NewerFormatException">A later version has recorded a run in this store.</exception>
    public static void RefuseNewer(ArtifactStore store)
    {
        foreach (var path in RunIndex.FilesIn(store).Concat(SweepIndex.FilesIn(store)).Concat(Claim.FilesIn(store)))
            RefuseNewer(path);
    }
}
