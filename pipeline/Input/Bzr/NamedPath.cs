namespace GridClear.Pipeline.Input.Bzr;

/// <summary>What a <c>files</c> key names: a path, which may lead into an archive, and perhaps a tab after <c>#</c>.</summary>
internal sealed record NamedPath(string Path, string Tab)
{
    public static NamedPath Of(string text) =>
        !System.IO.Path.Exists(text)
        && text.LastIndexOf('#') is var mark
        && mark > text.LastIndexOf(System.IO.Path.DirectorySeparatorChar)
            ? new(text[..mark], text[(mark + 1)..])
            : new(text, "");

    /// <summary>The file or folder itself, or the archive that it would lie in.</summary>
    public static string? OnDisk(string path)
    {
        for (var outer = path; outer is not null; outer = System.IO.Path.GetDirectoryName(outer))
            if (System.IO.Path.Exists(outer))
                return outer == path || File.Exists(outer) ? outer : null;
        return null;
    }
}
