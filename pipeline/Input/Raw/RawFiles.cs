using System.IO.Compression;
using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Input.Raw;

/// <summary>The files under some paths, with those in archives. The archives stay open until this is disposed.</summary>
internal sealed class RawFiles(string artifacts, Findings findings) : IDisposable
{
    public const int MostNesting = 4,
        MostFolderDepth = 8,
        MostFiles = 20_000,
        MostExpansion = 200;
    public const long MostUnpackedBytes = 2L << 30,
        MostNestedBytes = 512L << 20;

    // Small files may compress as well as they like.
    private const long ExpansionFrom = 32L << 20;

    private readonly List<ZipArchive> open = [];
    private readonly List<RawFile> files = [];
    private readonly HashSet<string> seen = [];
    private long nested;
    private int count;

    public IReadOnlyList<RawFile> All => files;

    /// <summary>Adds a file, or a folder with its subfolders. A file that is here already is not added again.</summary>
    public void Add(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Directory.Exists(full))
            AddFolder(new(full), "", 0);
        else
            AddLoose(new(full), Path.GetFileName(full));
    }

    public void Dispose() => open.ForEach(archive => archive.Dispose());

    private void AddFolder(DirectoryInfo folder, string prefix, int depth) => Guarded(folder.FullName, () =>
        {
            var written = depth == 0 ? [] : Ledger.Read(folder.FullName);
            foreach (
                var entry in Disk.EntriesOf(folder, isSubfolder: depth > 0)
                    .Where(entry => !ZippedFolder.IsLitter(entry.Name) && !WholeFile.IsSetAside(entry.Name))
                    .Where(entry => written.GetValueOrDefault(entry.Name) is null or { Kind: Ledger.SampleKind })
                    .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            )
                if (entry is FileInfo file)
                    AddLoose(file, prefix + entry.Name);
                else if (depth == MostFolderDepth)
                    findings.Note(prefix + entry.Name, $"folders more than {MostFolderDepth} deep are not searched.");
                else if (!IsOutput(entry.FullName) && count <= MostFiles)
                    AddFolder((DirectoryInfo)entry, $"{prefix}{entry.Name}/", depth + 1);
        });

    // Earlier results hold tables of nodes and zones, which must not come back as input.
    private bool IsOutput(string folder) =>
        (SamePlace.Folders(folder, artifacts) && Directory.GetFiles(folder).Length == 0)
        || new ArtifactStore(folder).IsInUse
        || File.Exists(Path.Combine(folder, Output.ResultFiles.RunFile))
        || File.Exists(Path.Combine(folder, "nodes.csv"));

    private void AddLoose(FileInfo file, string name) => Guarded(name, () =>
        {
            var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            if (seen.Add(file.FullName))
                Add(new(name, file.FullName, "", target.Length, () => Disk.Open(file.FullName), () => true), 0);
        });

    private void Add(RawFile file, int nesting)
    {
        if (++count == MostFiles + 1)
            findings.Fault(
                file.Name,
                $"the input holds more than {Words.Count(MostFiles, "file")}. Set input.path to a folder with the study's files alone."
            );
        if (count > MostFiles)
            return;
        // Pipes and devices have no length, and opening one may wait for ever.
        var kind =
            file.Length == 0 && !file.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
                ? FileKind.Other
                : file.Sniff();
        if (kind == FileKind.Archive)
            AddArchive(file, nesting);
        else
            files.Add(file with { Kind = kind });
    }

    private void AddArchive(RawFile file, int nesting)
    {
        if (nesting > 0 && (nested += file.Length) > MostNestedBytes)
        {
            findings.Fault(
                file.Name,
                $"archives within archives hold more than {MostNestedBytes >> 20} MB. Unpack the outer one."
            );
            return;
        }
        var bytes = nesting == 0 ? null : findings.Take(file.ReadBytes(MostNestedBytes));
        if (nesting > 0 && bytes is null)
            return;
        var stream = bytes is null ? file.Open() : new MemoryStream(bytes);
        var archive = new ZipArchive(stream);
        open.Add(archive);
        if (Workbook.IsOne(archive))
            files.Add(file with { Kind = FileKind.Workbook });
        else if (Refusal(archive, nesting) is { } refusal)
            findings.Fault(file.Name, refusal);
        else
            foreach (
                var entry in archive.Entries.Where(entry =>
                    entry.Name.Length > 0 && !ZippedFolder.IsLitter(entry.FullName)
                )
            )
                Guarded($"{file.Name}/{entry.FullName}", () =>
                    Add(
                        new(
                            $"{file.Name}/{entry.FullName}",
                            file.Origin,
                            $"{file.Inside}/{entry.FullName}",
                            entry.Length,
                            entry.Open,
                            () => Zips.IsIntact(entry)
                        ),
                        nesting + 1
                    )
                );
    }

    private string? Refusal(ZipArchive archive, int nesting) =>
        nesting >= MostNesting ? $"archives are nested more than {MostNesting} deep. Unpack the outer ones."
        : archive.Entries.Sum(entry => (double)entry.Length)
            + files.Where(file => file.Inside.Length > 0).Sum(file => file.Length)
        > MostUnpackedBytes
            ? $"the archives unpack to more than {MostUnpackedBytes >> 20} MB. Unpack the files that the study needs."
        : archive.Entries.FirstOrDefault(entry =>
            entry.Length > ExpansionFrom && entry.Length / MostExpansion > entry.CompressedLength
        )
            is { } swollen
            ? $"{swollen.FullName.Quoted()} unpacks to more than {MostExpansion} times its size, the limit for an archive. If it is genuine, unpack it."
        : archive.Entries.Any(entry => entry.IsEncrypted) ? "the archive is encrypted. Unpack it."
        : null;

    private void Guarded(string name, Action read)
    {
        try
        {
            read();
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException or FileNotFoundException)
        {
            findings.Fault(
                name,
                $"it cannot be read ({failure.Message.TrimEnd('.')}). Check the path and its permissions."
            );
        }
        catch (Exception failure) when (Zips.IsDamage(failure))
        {
            findings.Fault(
                name,
                $"it is damaged or cut off ({failure.Message.TrimEnd('.')}). Download it again, or move it out of the input."
            );
        }
    }
}
