namespace GridClear.Pipeline.Parsing;

/// <summary>Finds a format's files, whether the study names one of them or their folder.</summary>
internal static class InputFiles
{
    /// <summary>Without hidden files, and without the lock files of an open spreadsheet.</summary>
    public static ImmutableArray<string> At(string path, params string[] endings) => [.. (
                Directory.Exists(path) ? Disk.FilesIn(path).Where(file => Path.GetFileName(file)[0] is not ('.' or '~'))
                : File.Exists(path) ? [path]
                : []
            ).Where(file => endings.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase)).Order(StringComparer.Ordinal)];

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
}
