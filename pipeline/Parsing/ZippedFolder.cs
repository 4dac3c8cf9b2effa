using System.IO.Compression;

namespace GridClear.Pipeline.Parsing;

/// <summary>
/// A place in a zip archive, named by a path that goes on through it: <c>tables.zip/nodes.csv</c>. Nothing is unpacked to
/// disk. An archive that holds just one folder stands for that folder.
/// </summary>
/// <param name="Inside">With forward slashes; empty for the archive itself.</param>
internal sealed record ZippedFolder(string Archive, string Inside)
{
    public const int MostFiles = 20_000;

    public static ZippedFolder? At(string path)
    {
        for (
            var outer = Path.TrimEndingDirectorySeparator(path);
            !string.IsNullOrEmpty(outer);
            outer = Path.GetDirectoryName(outer)
        )
            if (outer.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) && File.Exists(outer))
                return new(outer, path[outer.Length..].Replace('\\', '/').Trim('/'));
        return null;
    }

    /// <summary>What editors, archivers and spreadsheet programs leave behind.</summary>
    public static bool IsLitter(string name) =>
        name.Split('/', '\\').Any(part => part is ['.', not '.', ..] or ['~', '$', ..] or "__MACOSX");

    public bool IsFile => Names().Contains(Inside);

    public bool IsFolder =>
        Inside.Length == 0 || Names().Exists(name => name.StartsWith(Prefix, StringComparison.Ordinal));

    private string Prefix => Inside.Length == 0 ? "" : $"{Inside}/";

    public IEnumerable<string> Files() =>
        Names()
            .Where(name =>
                name.StartsWith(Prefix, StringComparison.Ordinal) && !name.AsSpan(Prefix.Length).Contains('/')
            )
            .Select(name => Path.Join(Archive, name));

    public Result<byte[]> ReadBytes(long mostBytes)
    {
        var place = Path.Join(Archive, Inside);
        try
        {
            using var archive = new ZipArchive(Disk.Open(Archive));
            if (Entries(archive).FindAll(entry => entry.Name == Inside) is not [var (_, found)])
                return new Fault(
                    place,
                    "the archive does not hold this file exactly once. Correct the path, or pack the files again."
                );
            if (found.Length > mostBytes)
                return new Fault(
                    place,
                    $"the file is larger than {mostBytes >> 20} MB. Cut it down to what the study needs."
                );
            if (found.IsEncrypted || !Zips.IsIntact(found))
                return new Fault(place, "the file is damaged or encrypted. Unpack the archive, or copy it again.");
            using var stream = found.Open();
            var bytes = new byte[found.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException || Zips.IsDamage(failure))
        {
            return new Fault(Archive, $"the archive cannot be read ({failure.Message.TrimEnd('.')}). Copy it again.");
        }
    }

    private static List<(string Name, ZipArchiveEntry Entry)> Entries(ZipArchive archive)
    {
        var entries = archive
            .Entries.Select(entry => (Name: entry.FullName.Replace('\\', '/').WithJoinedAccents(), Entry: entry))
            .Where(entry => !entry.Name.EndsWith('/') && !IsLitter(entry.Name))
            .ToList();
        if (entries.Count is 0 or > MostFiles)
            return [];
        var shared = entries.Min(entry => entry.Name.AsSpan().CommonPrefixLength(entries[0].Name));
        var root = entries[0].Name.AsSpan(0, shared).LastIndexOf('/') + 1;
        return entries.ConvertAll(entry => (entry.Name[root..], entry.Entry));
    }

    // A damaged archive lists nothing. The reader of raw files, which is tried last, says what is wrong with it.
    private List<string> Names()
    {
        try
        {
            using var stream = Disk.Open(Archive);
            using var archive = new ZipArchive(stream);
            return Entries(archive).ConvertAll(entry => entry.Name);
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException || Zips.IsDamage(failure))
        {
            return [];
        }
    }
}
