namespace GridClear.Pipeline.Commands;

internal static class Folders
{
    /// <summary>Makes the folders, and finds out before any solve whether they can be written, and spare the input.</summary>
    public static Fault? Prepare(string input, params (string Option, string Folder)[] folders)
    {
        foreach (var (option, folder) in folders)
            try
            {
                if (input.Length > 0 && Resolved(folder) == Resolved(input))
                    return new(
                        $"{option} {folder}",
                        "this is the input's folder, whose files would be overwritten. Choose another."
                    );
                File.Create(
                        Path.Combine(Directory.CreateDirectory(folder).FullName, $".{Guid.NewGuid():N}.tmp"),
                        1,
                        FileOptions.DeleteOnClose
                    )
                    .Dispose();
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
            {
                return new(
                    $"{option} {folder}",
                    $"nothing can be written here ({failure.Message.TrimEnd('.')}). Choose another folder."
                );
            }
        return null;
    }

    private static string Resolved(string path)
    {
        var folder = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        return folder.LinkTarget is not null && folder.ResolveLinkTarget(returnFinalTarget: true) is { } target
                ? Resolved(target.FullName)
            : folder.Parent is { } parent ? Path.Combine(Resolved(parent.FullName), folder.Name)
            : folder.FullName;
    }
}
