namespace GridClear.Pipeline.Writing;

/// <summary>What a command may write, as it is known before anything is solved.</summary>
/// <param name="Kind">Files of one kind belong together, and replace each other. Those of another kind are left alone.</param>
/// <param name="Names">Every file that it may write. One that it then does not write must not stay to pass for its own.</param>
internal sealed record OutputPlan(string Kind, ImmutableArray<string> Names)
{
    /// <summary>Tells apart the commands that share a kind. Their files stay side by side while they are of one run.</summary>
    public string Part { get; init; } = "";

    /// <summary>Other names that must not stay, since whoever reads the folder would take them for a part of it.</summary>
    public Func<string, bool> Excludes { get; init; } = _ => false;

    /// <summary>The entries of a folder that are in the way.</summary>
    public IEnumerable<string> NamesTakenIn(string folder) =>
        Directory.Exists(folder)
            ? Names
                .Where(name => Path.Exists(Path.Combine(folder, name)))
                .Union(new DirectoryInfo(folder).EnumerateFiles().Select(file => file.Name).Where(Excludes))
            : [];
}
