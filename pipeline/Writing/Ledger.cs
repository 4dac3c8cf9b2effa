using System.Text.Json;
using System.Text.Json.Nodes;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Writing;

/// <param name="Run">The id of the run that it shows, if any.</param>
internal sealed record LedgerEntry(string Kind, string Part, string Run, string Sha256);

/// <summary>A folder's record of the files that gridclear wrote there. Without one, every file counts as the user's.</summary>
internal static class Ledger
{
    public const string FileName = ".gridclear-files.json";

    /// <summary>The kind of the only files that are written in order to be found as raw input.</summary>
    public const string SampleKind = "sample";

    /// <summary>By file name. A damaged record gives nothing, which can only cause files to be kept.</summary>
    public static Dictionary<string, LedgerEntry> Read(string folder)
    {
        var file = new FileInfo(Path.Combine(folder, FileName));
        try
        {
            return
                file is { Exists: true, Length: > 0 }
                && JsonNode.Parse(SharedFile.ReadBytes(file.FullName))?["files"] is JsonObject files
                ? files.ToDictionary(named => named.Key, named => EntryOf(named.Value))
                : [];
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or JsonException
                        or InvalidOperationException
                        or ArgumentException
            )
        {
            return [];
        }
    }

    public static OutputFile ToFile(IReadOnlyDictionary<string, LedgerEntry> entries)
    {
        var files = new JsonObject();
        foreach (var (name, entry) in entries.OrderBy(named => named.Key, StringComparer.Ordinal))
            files[name] = new JsonObject
            {
                ["kind"] = entry.Kind,
                ["part"] = entry.Part,
                ["run"] = entry.Run,
                ["sha256"] = entry.Sha256,
            };
        return OutputFile.OfJson(FileName, new() { ["format_version"] = StoredJson.FormatVersion, ["files"] = files });
    }

    private static LedgerEntry EntryOf(JsonNode? json)
    {
        string Text(string key) => (string?)json?[key] ?? "";
        return new(Text("kind"), Text("part"), Text("run"), Text("sha256"));
    }
}
