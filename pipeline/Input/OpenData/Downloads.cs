namespace GridClear.Pipeline.Input.OpenData;

/// <summary>Gets all the published files of a study.</summary>
internal static class Downloads
{
    public static readonly StudyKey<bool> FromPublishers = new(
        "open_data.download",
        ValueKinds.Flag,
        true,
        "Whether files that are in neither the artifacts nor `GRIDCLEAR_MIRROR` are fetched from their publishers."
    );

    public static bool AreIn(string folder, ImmutableArray<RemoteFile> files) =>
        files.All(file => File.Exists(Path.Combine(folder, file.Name)));

    /// <summary>Nothing, if it recorded faults. An input folder that holds them all is the only place to be searched.</summary>
    public static Dictionary<RemoteFile, byte[]>? Fetch(
        ImmutableArray<RemoteFile> wanted,
        InputRequest request,
        Findings findings
    )
    {
        var context = request.Context;
        var isLocal = AreIn(request.Path, wanted);
        var mirror = Environment.GetEnvironmentVariable(Downloader.MirrorVariable)?.Trim();
        var patient = new Downloader(
            Path.Combine(context.Store.Root, "downloads"),
            isLocal ? [request.Path]
                : mirror is { Length: > 0 } ? [mirror]
                : [],
            context.Say
        )
        {
            MayKeep = context.MayWrite && !isLocal,
            MayAskPublisher = request.Settings.Get(FromPublishers) && !isLocal,
        };
        // Once one file has failed, the user need not sit through the same waits for each of the others.
        var hasty = patient with { Attempts = 1, Patience = TimeSpan.FromSeconds(5) };
        var files = new Dictionary<RemoteFile, byte[]>();
        foreach (var file in wanted)
        {
            var download = (findings.HasFaults ? hasty : patient).Get(file, context.Cancellation);
            if (findings.Take(download.GetAwaiter().GetResult()) is { } bytes)
                files[file] = bytes;
        }
        return findings.HasFaults ? null : files;
    }
}
