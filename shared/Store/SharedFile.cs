namespace GridClear.Shared.Store;

/// <summary>Files that several processes use at once.</summary>
internal static class SharedFile
{
    private const int WouldBlockOnLinux = 11,
        WouldBlockOnMacOs = 35,
        SharingViolationOnWindows = unchecked((int)0x80070020);

    /// <summary>Reads a file that another process may still be writing.</summary>
    public static byte[] ReadBytes(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>Holds the file until disposed, or until the process ends in any way. Nothing, if another is in the way.</summary>
    public static FileStream? TryLock(string path, bool exclusively) =>
        UnlessHeld(() =>
            exclusively
                ? new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
                : new(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite)
        );

    public static FileStream Lock(string path, bool exclusively, CancellationToken cancellation) =>
        WaitFor(() => TryLock(path, exclusively), cancellation);

    /// <summary>An exclusive lock for a short task, whose file goes when it is released.</summary>
    public static FileStream LockForNow(string path) =>
        WaitFor(
            () =>
                UnlessHeld(() =>
                    new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose)
                ),
            CancellationToken.None
        );

    /// <summary>Whether two paths are one file, as hard links are. .NET shows no file's identity, but its locks follow it.</summary>
    public static bool AreOne(string first, string second)
    {
        using var reading = File.OpenRead(first);
        using var alone = UnlessHeld(() => new(second, FileMode.Open, FileAccess.Read, FileShare.None));
        return alone is null;
    }

    private static FileStream? UnlessHeld(Func<FileStream> open)
    {
        try
        {
            return open();
        }
        catch (IOException failure)
            when (failure.HResult
                == (
                    OperatingSystem.IsWindows() ? SharingViolationOnWindows
                    : OperatingSystem.IsLinux() ? WouldBlockOnLinux
                    : WouldBlockOnMacOs
                )
            )
        {
            return null;
        }
    }

    private static FileStream WaitFor(Func<FileStream?> tryLock, CancellationToken cancellation)
    {
        while (true)
        {
            if (tryLock() is { } held)
                return held;
            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(10);
        }
    }
}
