using GridClear.Pipeline.Parsing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Writing;

/// <summary>Why a folder must not be written to. Nothing, if it may be.</summary>
internal static class Clashes
{
    public static string? OfOutput(string folder, OutputPlan plan, Reads reads)
    {
        if (WithFolders(folder, reads) is { } clash)
            return clash;
        var inputAt = SamePlace.AmongFiles(reads.Files);
        foreach (var name in plan.NamesTakenIn(folder))
        {
            var path = Path.Combine(folder, name);
            if (inputAt(path) is { } input)
                return $"{name} would be overwritten, but the study reads it{(input == Path.GetFullPath(path) ? "" : $" as {input}")}. Choose another place.";
            if (Directory.Exists(path))
                return $"{name} is a folder, where a file is to be written. Rename it, or choose another place.";
        }
        return null;
    }

    public static string? OfStore(ArtifactStore store, Reads reads) =>
        WithFolders(store.Root, reads)
        ?? ArtifactStore
            .FolderNames.Where(name => IsInput(Path.Combine(store.Root, name), reads))
            .Select(name => $"artifacts would go into its folder {name}, which is the input's. Choose another.")
            .FirstOrDefault();

    private static string? WithFolders(string folder, Reads reads) =>
        IsInput(folder, reads) ? "this is the input's folder, whose files would be overwritten. Choose another."
        : InputBelow(folder, reads) is { } input
            ? $"this folder holds {input}, which the study would pass over once results lie there. Choose another."
        : SamePlace.Resolved(folder) is "/dev" or "/dev/fd"
            ? "this is a place of devices. Give an ordinary file or folder."
        : null;

    private static bool IsInput(string folder, Reads reads) =>
        reads.Folders.Any(input => SamePlace.Folders(input, folder));

    private static string? InputBelow(string folder, Reads reads) =>
        reads
            .Subfolders.Where(searched => SamePlace.Folders(searched, folder))
            .SelectMany(searched =>
                reads.Files.Where(file =>
                    file.StartsWith(searched + Path.DirectorySeparatorChar, StringComparison.Ordinal)
                )
            )
            .Min(StringComparer.Ordinal);
}
