using System.Text.Json;
using GridClear.Shared.Domain;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Store;

/// <summary>A folder of artifacts. Each appears whole, by a rename, so a kill or a second writer loses nothing finished.</summary>
/// <param name="onUse">Hears of each key before it is opened or written.</param>
internal sealed class ArtifactStore(string root, Action<ArtifactKey>? onUse = null)
{
    public const string ManifestFile = "manifest.json",
        SealFile = "manifest.sha256";

    private static readonly TimeSpan Abandoned = TimeSpan.FromHours(1);

    /// <summary>The folders within a store into which gridclear writes unasked.</summary>
    public static ImmutableArray<string> FolderNames { get; } =
    [
        .. Enum.GetValues<Stage>().Select(stage => stage.Word()),
        "runs",
        "sweeps",
        .. BesideIndex.All.Select(kind => kind.FolderName),
        "claims",
        "tmp",
        "slurm",
    ];

    public string Root => root;

    /// <summary>Whether gridclear has stored anything here. Nothing is ever removed from any other folder.</summary>
    public bool IsInUse =>
        Claim.WasMadeIn(this)
        || RunIndex.FilesIn(this).Concat(SweepIndex.FilesIn(this)).Any(path => StoredFormat.VersionOf(path) > 0)
        || All().Any(stored => File.Exists(Path.Combine(FolderOf(stored.Stage, stored.Key), SealFile)));

    /// <summary>The readable indexes of format 1. No new ones can appear, so they are read once.</summary>
    public IReadOnlyList<RunIndex> Format1Runs => field ??= StoredFormat.RunsOfFormat(this, 1);

    private string Scratch => Path.Combine(root, "tmp");

    public string FolderOf(Stage stage, ArtifactKey key) => Path.Combine(root, stage.Word(), key.Hex);

    /// <summary>The artifact if its manifest can be read, damaged or not.</summary>
    /// <exception cref="NewerFormatException">A later version wrote it.</exception>
    public Artifact? Open(Stage stage, ArtifactKey key)
    {
        onUse?.Invoke(key);
        var folder = FolderOf(stage, key);
        if (!Directory.Exists(folder))
            return null;
        try
        {
            var (bytes, seal) = (File.ReadAllBytes(Path.Combine(folder, ManifestFile)), Path.Combine(folder, SealFile));
            StoredFormat.RefuseNewer(folder, bytes);
            return JsonSerializer.Deserialize(bytes, StoredJson.Files.Manifest) is { } manifest
                ? new(
                    key,
                    folder,
                    manifest,
                    File.Exists(seal) && File.ReadAllText(seal).Trim() == Digest.OfBytes(bytes)
                )
                : null;
        }
        catch (Exception failure) when (failure is IOException or JsonException)
        {
            return null;
        }
    }

    public Artifact? OpenIntact(Stage stage, ArtifactKey key) =>
        Open(stage, key) is { } artifact && !artifact.DamagedFiles().Any() ? artifact : null;

    /// <summary>Stores the contents, unless an intact artifact got there first, and gives the one that is stored.</summary>
    public Artifact Write(Recipe recipe, Contents contents, double timeLimitS = 0)
    {
        var (key, draft) = (recipe.Key(), NewScratchPath());
        var folder = FolderOf(recipe.Stage, key);
        onUse?.Invoke(key);
        try
        {
            var manifest = WriteFiles(draft, recipe, contents, timeLimitS);
            Directory.CreateDirectory(Path.Combine(root, recipe.Stage.Word()));
            for (var attempt = 0; ; attempt++)
                try
                {
                    Directory.Move(draft, folder);
                    return new(key, folder, manifest, ManifestIsIntact: true);
                }
                catch (IOException) when (attempt < 5)
                {
                    if (OpenIntact(recipe.Stage, key) is { } winner)
                        return winner;
                    Delete(SetAside(folder));
                }
        }
        finally
        {
            Delete(draft);
        }
    }

    public IEnumerable<(Stage Stage, ArtifactKey Key)> All() =>
        from stage in Enum.GetValues<Stage>()
        from folder in FoldersIn(Path.Combine(root, stage.Word()))
        where ArtifactKey.IsOne(folder.Name)
        select (stage, new ArtifactKey(folder.Name));

    /// <summary>The drafts that killed runs left behind. Folders of any other name are not the store's.</summary>
    public IEnumerable<string> AbandonedDrafts() =>
        FoldersIn(Scratch)
            .Where(draft => draft.Name.IsHex(32) && DateTime.UtcNow - draft.LastWriteTimeUtc > Abandoned)
            .Select(draft => draft.FullName)
            .Where(draft => HoldsOnlyItsOwn(draft) && IsInUse);

    /// <summary>Whether all in a folder is named as an artifact's files are. Other programs name folders by hashes too.</summary>
    public static bool HoldsOnlyItsOwn(string folder)
    {
        static bool IsOwn(string name) =>
            name is ManifestFile or SealFile
            || (name.Split('.') is [var table, "parquet"] && table.All(c => char.IsAsciiLetterLower(c) || c == '_'));
        try
        {
            return new DirectoryInfo(folder)
                .EnumerateFileSystemInfos()
                .All(entry => entry is FileInfo && IsOwn(entry.Name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Another process has just removed it, or it is another user's.
            return false;
        }
    }

    /// <summary>Renames an artifact's folder into a draft, so that no reader meets it half deleted.</summary>
    public string SetAside(string folder)
    {
        var aside = NewScratchPath();
        Directory.CreateDirectory(Scratch);
        try
        {
            Directory.Move(folder, aside);
        }
        catch (IOException) when (!Path.Exists(folder))
        {
            // Another process was quicker.
        }
        return aside;
    }

    public static void Delete(string draft)
    {
        try
        {
            if (Directory.Exists(draft))
                Directory.Delete(draft, recursive: true);
        }
        catch (IOException)
        {
            // Another run is deleting it too, or a later one will.
        }
    }

    private static DirectoryInfo[] FoldersIn(string folder) =>
        Directory.Exists(folder) ? new DirectoryInfo(folder).GetDirectories() : [];

    private static Manifest WriteFiles(string folder, Recipe recipe, Contents contents, double timeLimitS)
    {
        Directory.CreateDirectory(folder);
        var checksums = new Dictionary<string, string>();
        foreach (var table in contents.Tables)
        {
            var (file, bytes) = (Artifact.FileOf(table.Declared), ParquetFile.Write(table));
            File.WriteAllBytes(Path.Combine(folder, file), bytes);
            checksums[file] = Checksum.Of(bytes);
        }
        var manifest = new Manifest
        {
            FormatVersion = StoredJson.FormatVersion,
            Recipe = recipe,
            Status = contents.Status,
            TimeLimitS = contents.Status == DayStatus.TimeLimit ? timeLimitS : null,
            Search = contents.Search,
            Figures = contents.Figures,
            Digests = contents.Digests,
            Checksums = checksums,
        };
        var json = JsonSerializer.SerializeToUtf8Bytes(manifest, StoredJson.Files.Manifest);
        File.WriteAllBytes(Path.Combine(folder, ManifestFile), json);
        File.WriteAllText(Path.Combine(folder, SealFile), Digest.OfBytes(json) + "\n");
        return manifest;
    }

    private string NewScratchPath() => Path.Combine(Scratch, Guid.NewGuid().ToString("N"));
}
