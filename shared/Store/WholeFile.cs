namespace GridClear.Shared.Store;

internal static class WholeFile
{
    /// <summary>Writes beside the target and renames, so that the earlier file survives a kill or a full disk.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".").FullName;
        var draft = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = File.Create(draft))
                write(stream);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, bufferSize: 1 << 16);
            write(writer);
        });
}
