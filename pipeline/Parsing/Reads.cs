namespace GridClear.Pipeline.Parsing;

/// <summary>What loading a study looked at, by full path. Output must stay out of all of it.</summary>
/// <param name="Folders">The input's own folders, in which any new file could become input.</param>
/// <param name="Subfolders">Those that were searched below them, and are passed over once they hold results.</param>
internal sealed record Reads(
    ImmutableHashSet<string> Files,
    ImmutableHashSet<string> Folders,
    ImmutableHashSet<string> Subfolders
)
{
    public static Reads None { get; } = new([], [], []);

    public Reads And(Reads other) =>
        new(Files.Union(other.Files), Folders.Union(other.Folders), Subfolders.Union(other.Subfolders));

    public Reads AndFolder(string path) => this with { Folders = Folders.Add(path) };
}
