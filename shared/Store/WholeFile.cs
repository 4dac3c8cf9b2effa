using System.Text.RegularExpressions;

namespace GridClear.Shared.Store;

/// <summary>Changes files by renames alone, so that the earlier file survives a kill or a full disk.</summary>
internal static partial class WholeFile
{
    public static void Write(string path, Action<Stream> write)
    {
        var draft = Draft(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".", write);
        try
        {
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

    /// <summary>Writes a hidden file of a new name, and gives its path.</summary>
    public static string Draft(string folder, Action<Stream> write)
    {
        var draft = Path.Combine(Directory.CreateDirectory(folder).FullName, $".{Guid.NewGuid():N}.tmp");
        var stream = File.Create(draft);
        try
        {
            using (stream)
                write(stream);
            return draft;
        }
        catch
        {
            File.Delete(draft);
            throw;
        }
    }

    /// <summary>Renames a file to the first free name such as <c>costs.csv.1.bak</c>, and gives that path.</summary>
    public static string SetAside(string path)
    {
        var aside = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => $"{path}.{number.Digits()}.bak")
            .First(candidate => !Path.Exists(candidate));
        File.Move(path, aside);
        return aside;
    }

    public static bool IsSetAside(string name) => AsideEnding().IsMatch(name);

    [GeneratedRegex(@"\.[0-9]+\.bak\z")]
    private static partial Regex AsideEnding();
}
