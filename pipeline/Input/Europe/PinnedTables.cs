using System.IO.Compression;
using GridClear.Pipeline.Input.OpenData;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The tables in the published files. Their content is known to the byte, so reading them cannot fail.</summary>
internal sealed class PinnedTables(IReadOnlyDictionary<RemoteFile, byte[]> files)
{
    public byte[] BytesOf(RemoteFile file) => files[file];

    public Sheet SheetOf(RemoteFile file) =>
        file.Name.EndsWith(".xlsx", StringComparison.Ordinal)
            ? Workbook.Read(file.Name, files[file]).Value[0].Sheet
            : new Conventions().ReadCsv(file.Name, files[file], new()).Value;

    /// <param name="heading">Tells the row of headings from the titles above it.</param>
    public List<Record> Rows(RemoteFile file, string heading)
    {
        var sheet = SheetOf(file);
        var header = sheet.FindRow(row => row.Cells.Contains(heading));
        var cellOf = sheet.Rows[header].Cells.Positions();
        return [.. sheet.Rows.Skip(header + 1).Select(row => new Record(cellOf, sheet, row))];
    }

    /// <summary>The map's tables quote their cells with apostrophes, and have quotation marks within them.</summary>
    public List<Record> MapRows(RemoteFile file) =>
        Record.In(file.Name, Array.ConvertAll(files[file], letter => letter switch
                {
                    (byte)'\'' => (byte)'"',
                    (byte)'"' => (byte)'\'',
                    _ => letter,
                }));

    public List<Record> ZippedRows(RemoteFile file, string name)
    {
        using var archive = new ZipArchive(new MemoryStream(files[file]));
        return Record.In(file, archive, name);
    }
}
