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
    public static FileStream? TryLock(string path, bool exclusively)
    {
        try
        {
            return exclusively
                ? new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
                : new(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite);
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

    public static FileStream Lock(string path, bool exclusively, CancellationToken cancellation)
    {
        while (true)
        {
            if (TryLock(path, exclusively) is { } held)
                return held;
            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(10);
        }
    }
}
