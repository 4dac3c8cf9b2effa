using GridClear.Shared.Store;

namespace GridClear.Pipeline.Writing;

/// <summary>Tells whether two paths lead to one thing, through links, mounts or a disk that ignores letter case.</summary>
internal static class SamePlace
{
    // Links may lead in a circle.
    private const int MostLinks = 40;

    public static bool Folders(string first, string second)
    {
        var (one, other) = (new DirectoryInfo(Resolved(first)), new DirectoryInfo(Resolved(second)));
        return one.FullName == other.FullName
            || (
                one.Exists
                && other.Exists
                && one.LastWriteTimeUtc == other.LastWriteTimeUtc
                && one.EnumerateFiles().FirstOrDefault(file => file.LinkTarget is null && file.Length > 0) is { } held
                && NamesIn(one).SetEquals(NamesIn(other))
                && Files(held.FullName, Path.Combine(other.FullName, held.Name))
            );
    }

    /// <summary>The test of one file against many, each of which is looked up only once.</summary>
    public static Func<string, string?> AmongFiles(IEnumerable<string> paths)
    {
        var bySize = paths
            .Order(StringComparer.Ordinal)
            .Select(path => (Path: path, File: new FileInfo(Resolved(path))))
            .Where(known => known.File.Exists)
            .ToLookup(known => known.File.Length, known => known.Path);
        return path =>
            new FileInfo(Resolved(path)) is { Exists: true } file
                ? bySize[file.Length].FirstOrDefault(known => Files(known, path))
                : null;
    }

    /// <summary>The path without links, as far as it exists.</summary>
    public static string Resolved(string path)
    {
        var links = 0;
        string Walk(string from, string rest)
        {
            var root = Path.GetPathRoot(rest) ?? "";
            var place = root.Length > 0 ? root : from;
            foreach (var name in rest[root.Length..].Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar))
            {
                var next = Path.GetFullPath(Path.Combine(place, name));
                place = new FileInfo(next).LinkTarget is { } target && links++ < MostLinks ? Walk(place, target) : next;
            }
            return Path.TrimEndingDirectorySeparator(place);
        }
        return Walk("", Path.GetFullPath(path));
    }

    private static bool Files(string input, string other)
    {
        var (one, two) = (new FileInfo(Resolved(input)), new FileInfo(Resolved(other)));
        return one.FullName == two.FullName
            || (
                one is { Exists: true, Length: > 0 }
                && two.Exists
                && (one.Length, one.LastWriteTimeUtc) == (two.Length, two.LastWriteTimeUtc)
                && SharedFile.AreOne(one.FullName, two.FullName)
            );
    }

    private static HashSet<string> NamesIn(DirectoryInfo folder) =>
        [.. folder.EnumerateFileSystemInfos().Select(entry => entry.Name)];
}
