using System.IO.Compression;
using GridClear.Shared.Tables;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace GridClear.Pipeline.Sampling;

/// <summary>Archives and workbooks whose bytes do not depend on when they were made.</summary>
internal static class Packing
{
    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
            foreach (var file in files)
            {
                var entry = archive.CreateEntry(file.Name);
                entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(file.Bytes);
            }
        return bytes.ToArray();
    }

    public static List<(string Name, byte[] Bytes)> Unzip(byte[] zip)
    {
        using var archive = new ZipArchive(new MemoryStream(zip));
        static byte[] Content(ZipArchiveEntry entry)
        {
            using var stream = entry.Open();
            var bytes = new byte[entry.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        return [.. archive.Entries.Select(entry => (entry.FullName, Content(entry)))];
    }

    /// <param name="tabs">Whose cells are texts or numbers.</param>
    public static byte[] Workbook(params IEnumerable<(string Name, object[][] Rows)> tabs) =>
        Zip(Unzip(Write(tabs).GetAwaiter().GetResult()));

    private static async Task<byte[]> Write(IEnumerable<(string Name, object[][] Rows)> tabs)
    {
        using var bytes = new MemoryStream();
        await using var book = await Spreadsheet
            .CreateNewAsync(bytes, new() { DocumentProperties = null })
            .ConfigureAwait(false);
        foreach (var (name, rows) in tabs)
        {
            var options = new WorksheetOptions();
            options.Column(1).Width = 42;
            await book.StartWorksheetAsync(name, options).ConfigureAwait(false);
            foreach (var row in rows)
                await book.AddRowAsync(
                        Array.ConvertAll(row, cell =>
                            cell is string text
                                ? new DataCell(text.Length > 0 ? Xlsx.Fitted(text) : null)
                                : new DataCell(Convert.ToDouble(cell, null))
                        )
                    )
                    .ConfigureAwait(false);
        }
        await book.FinishAsync().ConfigureAwait(false);
        return bytes.ToArray();
    }
}
