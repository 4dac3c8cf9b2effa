using System.Text;

namespace GridClear.Pipeline.Input.Raw;

/// <summary>What a file's first bytes say it is.</summary>
internal enum FileKind
{
    Cim,
    Workbook,
    Json,
    Text,
    Archive,
    OldWorkbook,
    Other,
}

/// <summary>A file on disk or in an archive. It is only ever read as a stream, never unpacked to disk.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Origin">The file on disk that is it or holds it.</param>
/// <param name="Inside">Its place in that file, from a slash; empty for a loose file.</param>
/// <param name="IsIntact">Whether it passes its archive's checksum.</param>
internal sealed record RawFile(
    string Name,
    string Origin,
    string Inside,
    long Length,
    Func<Stream> Open,
    Func<bool> IsIntact
)
{
    private const int SniffedBytes = 16 << 10;

    public FileKind Kind { get; init; }

    public Fault Damaged =>
        new(Name, "the file is damaged: it fails its archive's checksum. Download the archive again.");

    /// <summary>Whether it is the file at this path, or lies in that folder or archive.</summary>
    public bool IsAt(string path) =>
        (Origin + Inside + "/")
            .Replace('\\', '/')
            .StartsWith(Path.TrimEndingDirectorySeparator(path).Replace('\\', '/') + "/", StringComparison.Ordinal);

    public Result<byte[]> ReadBytes(long most)
    {
        if (Length > most)
            return new Fault(
                Name,
                $"the file is larger than {most >> 20} MB, the limit for its kind. Unpack it or cut it down, or move it out of the input."
            );
        if (!IsIntact())
            return Damaged;
        using var stream = Open();
        var bytes = new byte[Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public FileKind Sniff()
    {
        using var stream = Open();
        var start = new byte[Math.Min(Length, SniffedBytes)];
        stream.ReadExactly(start);
        if (start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..])
            return FileKind.Archive;
        if (start is [0xD0, 0xCF, 0x11, 0xE0, ..])
            return FileKind.OldWorkbook;
        var encoding = start switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        var text = encoding.GetString(start).TrimStart('\uFEFF').TrimStart();
        var isNamedXml = Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
        return text switch
        {
            // The reader says what is wrong with an XML file that has a DTD, or is cut off before its root.
            ['<', ..]
                when text.Contains("RDF", StringComparison.Ordinal)
                    || (isNamedXml && text.Contains("<!DOCTYPE", StringComparison.Ordinal)) => FileKind.Cim,
            _ when isNamedXml && Length < 100 => FileKind.Cim,
            ['<', ..] or [] => FileKind.Other,
            ['{', ..] => FileKind.Json,
            _ => text.TrimEnd('\0').Contains('\0', StringComparison.Ordinal) ? FileKind.Other : FileKind.Text,
        };
    }
}
