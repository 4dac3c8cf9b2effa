namespace GridClear.Pipeline.Parsing;

/// <summary>Finds a format's files, whether the study names one of them or their folder.</summary>
internal static class InputFiles
{
    /// <summary>A zip archive counts as a folder.</summary>
    public static bool IsFolder(string path) => ZippedFolder.At(path)?.IsFolder ?? Directory.Exists(path);

    public static bool IsFile(string path) => ZippedFolder.At(path)?.IsFile ?? File.Exists(path);

    /// <summary>Without hidden files, and without the lock files of an open spreadsheet.</summary>
    public static ImmutableArray<string> At(string path, params string[] endings)
    {
        IEnumerable<string> files =
            IsFolder(path) ? FilesIn(path).Where(file => Path.GetFileName(file)[0] is not ('.' or '~'))
            : IsFile(path) ? [path]
            : [];
        return
        [
            .. files
                .Where(file => endings.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))
                .Order(StringComparer.Ordinal),
        ];
    }

    /// <summary>The folder's file of this name, in any letter case, as on Windows and macOS.</summary>
    public static string? Named(string folder, string name)
    {
        var exact = Path.Combine(folder, name);
        if (IsFile(exact))
            return exact;
        var all = ZippedFolder.At(folder)?.Files() ?? (Directory.Exists(folder) ? Directory.GetFiles(folder) : []);
        return all.Order(StringComparer.Ordinal)
            .FirstOrDefault(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    public static string? Only(ImmutableArray<string> candidates, string path, Findings findings)
    {
        if (candidates is [var only])
            return only;
        findings.Fault(
            path,
            $"the input could be any of {Words.Some(candidates.Select(file => Path.GetFileName(file)))}. Name one in input.path."
        );
        return null;
    }

    private static IEnumerable<string> FilesIn(string folder) =>
        ZippedFolder.At(folder)?.Files() ?? Disk.FilesIn(folder);
}
