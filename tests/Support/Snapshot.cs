using GridClear.Shared.Store;

namespace GridClear.Tests.Support;

internal static class Snapshot
{
    /// <summary>Each file below a folder, with the hash of its content.</summary>
    public static List<string> Of(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path => $"{Path.GetRelativePath(folder, path)} {Digest.OfFile(path)}"),
        ];

    /// <summary>The names that a listing of the folder shows.</summary>
    public static List<string> Names(string folder) =>
        [
            .. Directory
                .GetFiles(folder)
                .Select(Path.GetFileName)
                .Where(name => name[0] != '.')
                .Order(StringComparer.Ordinal),
        ];
}
