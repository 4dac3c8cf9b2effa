using System.IO.Compression;
using System.Xml;

namespace GridClear.Pipeline.Parsing;

/// <summary>Tables by name: the files of a folder, as text, Parquet or workbooks, or the tabs of one workbook.</summary>
internal sealed class TableSet
{
    private static readonly string[] Endings = [".csv", ".tsv", ".txt", ".parquet", ".xlsx"];

    private static readonly string[] UnreadEndings =
    [
        ".xls",
        ".xlsm",
        ".xlsb",
        ".ods",
        ".numbers",
        ".gz",
        ".zip",
        ".feather",
        ".json",
    ];

    private readonly ILookup<string, Entry> entries;
    private readonly Findings findings;

    private TableSet(IEnumerable<Entry> all, Findings findings) =>
        (entries, this.findings) = (all.ToLookup(entry => entry.Name.Bare()), findings);

    public IEnumerable<string> Names => entries.Select(same => same.First().Name);

    public static TableSet? Open(string path, Conventions conventions, Findings findings) =>
        InputFiles.IsFolder(path)
            ? new(
                FilesIn(path)
                    .Select(file => new Entry(NameOf(file), Path.GetFileName(file), () =>
                        ReadFile(file, conventions, findings)
                    )),
                findings
            )
        : findings.Take(
            TextFile
                .ReadBytes(path)
                .Bind(bytes => Workbook.Read(Path.GetFileName(path), bytes))
                .Map(tabs => tabs.ToList())
        )
            is { } tabs
            ? new(
                tabs.Select(tab => new Entry(
                    tab.Name.Replace(".csv", "", StringComparison.OrdinalIgnoreCase),
                    tab.Sheet.Source,
                    () => tab.Sheet
                )),
                findings
            )
        : null;

    /// <summary>The folder itself, or else the workbooks at the path, if the tables' names are the wanted ones. No table is read.</summary>
    public static ImmutableArray<string> Find(string path, Func<IReadOnlySet<string>, bool> areWanted)
    {
        bool Fit(IEnumerable<string> names) => areWanted(names.Select(Spelling.Bare).ToHashSet());
        return InputFiles.IsFolder(path) && Fit(FilesIn(path).Select(NameOf))
            ? [path]
            : [.. InputFiles.At(path, ".xlsx").Where(file => Fit(TabNames(file)))];
    }

    public static IEnumerable<string> FilesIn(string path) => InputFiles.At(path, Endings);

    /// <summary>Warns of files that are named as an absent table, but are of a type that is not read.</summary>
    public static void NoteUnreadFiles(string path, List<string> absent, Findings findings)
    {
        foreach (var file in InputFiles.At(path, UnreadEndings).Select(file => Path.GetFileName(file)))
            if (absent.Exists(table => table.Bare() == file.Split('.')[0].Bare()))
                findings.Note(
                    file,
                    "files of this type are not read, so the table is ignored. Save it as CSV, xlsx or Parquet."
                );
    }

    /// <summary>Whether a file of this name in a folder would be taken for the table.</summary>
    public static bool WouldRead(string file, string table) =>
        file[0] is not ('.' or '~')
        && Endings.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase)
        && NameOf(file).Bare() == table.Bare();

    /// <summary>A file that holds one table. Of a workbook, that is the first tab that is no mere cover, with one cell a row.</summary>
    public static Result<Sheet> ReadFile(string path, Conventions conventions, Findings findings)
    {
        var name = Path.GetFileName(path);
        Sheet First(ImmutableArray<Tab> tabs)
        {
            var filled = tabs.Where(tab => !tab.Sheet.Rows.IsEmpty).ToList();
            var table = filled.Find(tab => tab.Sheet.Rows.Any(row => row.Cells.Count(cell => cell.Length > 0) > 1))
                ?? filled.FirstOrDefault();
            if (filled.Count > 1)
                findings.Note(name, $"only the tab {table?.Name.Quoted()} is read.");
            return table?.Sheet ?? new(name, [], Separator: null);
        }
        var isText = InputFiles.At(path, ".parquet", ".xlsx").IsEmpty;
        return TextFile
            .ReadBytes(path, objection: stream => isText ? CsvLimits.Check(name, stream) : null)
            .Bind(bytes =>
                bytes.AsSpan().StartsWith("PAR1"u8) ? ParquetSheet.Read(name, bytes, findings)
                : bytes.AsSpan().StartsWith("PK\u0003\u0004"u8) ? Workbook.Read(name, bytes).Map(First)
                : conventions.ReadCsv(name, bytes, findings)
            );
    }

    public bool Has(string name) => entries.Contains(name.Bare());

    /// <summary>Nothing if the table is absent, or if its faults were recorded.</summary>
    public Sheet? Read(string name)
    {
        if (entries[name.Bare()].ToList() is not [var first, ..] same)
            return null;
        if (same.Count == 1)
            return findings.Take(first.Read());
        findings.Fault(first.Source, $"{same[1].Source} could be the same table. Remove or rename one of them.");
        return null;
    }

    // Windows hides endings, so a name is easily given a second one.
    private static string NameOf(string file) =>
        Path.GetFileNameWithoutExtension(file).Replace(".csv", "", StringComparison.OrdinalIgnoreCase);

    private static List<string> TabNames(string file)
    {
        var names = new List<string>();
        try
        {
            using Stream stream = ZippedFolder.At(file)?.ReadBytes(TextFile.MostBytes) is { IsOk: true } zipped
                ? new MemoryStream(zipped.Value)
                : Disk.Open(file);
            using var archive = new ZipArchive(stream);
            if (archive.GetEntry("xl/workbook.xml") is not { } index)
                return names;
            using var xml = XmlReader.Create(
                index.Open(),
                new() { MaxCharactersInDocument = 1 << 24, CloseInput = true }
            );
            while (xml.Read())
                if (xml.LocalName == "sheet" && xml.GetAttribute("name") is { } name)
                    names.Add(name.Replace(".csv", "", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or InvalidDataException
                        or XmlException
                        or UnauthorizedAccessException
                        or NotSupportedException
            )
        {
            // Whoever reads the file says what is wrong with it.
        }
        return names;
    }

    private sealed record Entry(string Name, string Source, Func<Result<Sheet>> Read);
}
