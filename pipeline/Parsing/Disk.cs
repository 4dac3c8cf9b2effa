using System.Runtime.CompilerServices;

namespace GridClear.Pipeline.Parsing;

/// <summary>
/// The readers' only way to a user's file or folder. It notes each use, so that no reader has to declare what it reads.
/// </summary>
internal static class Disk
{
    private static readonly AsyncLocal<StrongBox<Reads>?> Noted = new();

    public static (T Value, Reads Reads) Watch<T>(Func<T> load)
    {
        var noted = new StrongBox<Reads>(Reads.None);
        Noted.Value = noted;
        try
        {
            var value = load();
            return (value, noted.Value ?? Reads.None);
        }
        finally
        {
            Noted.Value = null;
        }
    }

    public static FileStream Open(string path)
    {
        var stream = File.OpenRead(path);
        Note(reads => reads with { Files = reads.Files.Add(Full(path)) });
        return stream;
    }

    /// <summary>For a file that was opened only to find that it is no input.</summary>
    public static void Dismiss(string path) => Note(reads => reads with { Files = reads.Files.Remove(Full(path)) });

    public static string[] FilesIn(string folder)
    {
        Note(reads => reads.AndFolder(Full(folder)));
        return Directory.GetFiles(folder);
    }

    public static FileSystemInfo[] EntriesOf(DirectoryInfo folder, bool isSubfolder)
    {
        var path = Full(folder.FullName);
        Note(reads => isSubfolder ? reads with { Subfolders = reads.Subfolders.Add(path) } : reads.AndFolder(path));
        return folder.GetFileSystemInfos();
    }

    private static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static void Note(Func<Reads, Reads> add)
    {
        if (Noted.Value is { } noted)
            lock (noted)
                noted.Value = add(noted.Value ?? Reads.None);
    }
}
