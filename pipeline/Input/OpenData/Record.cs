using System.Globalization;
using System.IO.Compression;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.OpenData;

/// <summary>A row of a pinned file. Its content is known to the byte, so it needs none of a user's table's checks.</summary>
internal sealed record Record(Dictionary<string, int> CellOf, Sheet Sheet, SheetRow Row)
{
    public string Id => Row[0];

    public string Place => Sheet.Place(Row);

    public string this[string heading] => Row[CellOf[heading]];

    public static List<Record> In(string source, byte[] bytes)
    {
        var sheet = new Conventions().ReadCsv(source, bytes, new()).Value;
        var cellOf = sheet.Rows[0].Cells.Positions();
        return [.. sheet.Rows.Skip(1).Select(row => new Record(cellOf, sheet, row))];
    }

    public static List<Record> In(RemoteFile file, ZipArchive archive, string name)
    {
        using var bytes = new MemoryStream();
        using (var entry = archive.Entries.Single(entry => entry.FullName == name).Open())
            entry.CopyTo(bytes);
        return In($"{file.Name}, {name}", bytes.ToArray());
    }

    public double Number(string heading) => double.Parse(this[heading], CultureInfo.InvariantCulture);

    public double NumberOrNaN(string heading) =>
        double.TryParse(this[heading], CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
