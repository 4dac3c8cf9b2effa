using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace GridClear.Pipeline.Parsing;

/// <summary>A worksheet and the name on its tab.</summary>
internal sealed record Tab(string Name, Sheet Sheet);

/// <summary>Reads an xlsx workbook as sheets of text. Numbers keep full precision, and dates become ISO 8601.</summary>
internal static class Workbook
{
    public const long MostUnpackedBytes = 1L << 30,
        MostCells = 50_000_000;
    public const int MostParts = 10_000;

    private const string Remedy = "Open it in a spreadsheet program and save it again as .xlsx.";

    public static bool IsOne(ZipArchive archive) =>
        archive.Entries.Any(entry =>
            entry.FullName.Replace('\\', '/').Equals("xl/workbook.xml", StringComparison.OrdinalIgnoreCase)
        );

    public static Result<ImmutableArray<Tab>> Read(string source, byte[] bytes)
    {
        try
        {
            Dictionary<(string, int, int), string> broken;
            using (var archive = new ZipArchive(new MemoryStream(bytes)))
            {
                if (
                    archive.Entries.Count > MostParts
                    || archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes
                )
                    return new Fault(
                        source,
                        $"the workbook unpacks to more than {MostUnpackedBytes >> 20} MB or {Words.Count(MostParts, "part")}. Remove the tabs that the study does not need."
                    );
                if (!IsOne(archive))
                    return new Fault(source, $"this archive is not an xlsx workbook. {Remedy}");
                if (archive.Entries.FirstOrDefault(entry => !Zips.IsIntact(entry)) is { } damaged)
                    return new Fault(
                        source,
                        $"the workbook's part {damaged.FullName.Quoted()} is damaged. Copy or download the file again."
                    );
                broken = BrokenCells.In(archive);
            }
            // The reader's settings look this code page up, which registers it.
            var fallback = TextFile.Windows1252;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(
                new MemoryStream(bytes),
                new() { FallbackEncoding = fallback }
            );
            return Tabs(source, reader, broken);
        }
        catch (Exception failure) when (failure is not (OutOfMemoryException or OperationCanceledException))
        {
            // The library fails on damaged bytes in any number of ways.
            return new Fault(source, $"the workbook cannot be read ({failure.Message.TrimEnd('.')}). {Remedy}");
        }
    }

    private static Result<ImmutableArray<Tab>> Tabs(
        string source,
        IExcelDataReader reader,
        Dictionary<(string, int, int), string> broken
    )
    {
        var (tabs, cells) = (ImmutableArray.CreateBuilder<Tab>(), 0L);
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var place = $"{source}, tab {(reader.Name ?? "").Quoted()}";
            if ((cells += (long)reader.RowCount * Math.Max(1, reader.FieldCount)) > MostCells)
                return new Fault(
                    place,
                    $"the workbook spans more than {((double)MostCells).Rounded()} cells. Delete what lies far outside its tables."
                );
            var rows = ImmutableArray.CreateBuilder<SheetRow>();
            for (var line = 1; line <= reader.RowCount && reader.Read(); line++)
            {
                string[] row =
                [
                    .. Indices(reader.FieldCount)
                        .Select(column =>
                            broken.GetValueOrDefault((reader.Name ?? "", line, column)) ?? Cell(reader, column)
                        ),
                ];
                if (Array.FindLastIndex(row, cell => cell.Length > 0) is >= 0 and var last)
                    rows.Add(new(line, row[..(last + 1)]));
            }
            tabs.Add(new(reader.Name ?? "", new(place, rows.ToImmutable(), Separator: null)));
        }
        return tabs.ToImmutable();
    }

    private static string Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            string text => text.Trim().WithJoinedAccents(),
            double number => number.Exact(),
            bool flag => flag ? "true" : "false",
            // A sum of fractions of a day may fall a moment short of the hour.
            DateTime time => time.AddMilliseconds(500).ToString("yyyy-MM-dd'T'HH:mm:ss", CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };
}
