using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace GridClear.Pipeline.Parsing;

/// <summary>The one place where bytes become text.</summary>
internal static class TextFile
{
    public const long MostBytes = 512L << 20;

    static TextFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Windows1252 => Encoding.GetEncoding(1252);

    public static Encoding? Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? Encoding
            .GetEncodings()
            .Select(info => info.GetEncoding())
            .FirstOrDefault(encoding => encoding.WebName.Bare() == name.Bare());

    /// <param name="objection">Looks at the stream before it is read into memory.</param>
    public static Result<byte[]> ReadBytes(
        string path,
        long mostBytes = MostBytes,
        Func<Stream, Fault?>? objection = null
    )
    {
        if (ZippedFolder.At(path) is { Inside.Length: > 0 } zipped)
            return zipped
                .ReadBytes(mostBytes)
                .Bind<byte[]>(bytes => objection?.Invoke(new MemoryStream(bytes)) is { } fault ? fault : bytes);
        try
        {
            using var stream = Disk.Open(path);
            if (!stream.CanSeek)
                return new Fault(path, "this is a pipe or a device. Save what it gives as a file.");
            if (stream.Length > mostBytes)
                return new Fault(
                    path,
                    $"the file is larger than {mostBytes >> 20} MB. Cut it down to what the study needs."
                );
            if (objection?.Invoke(stream) is { } fault)
                return fault;
            var bytes = new byte[stream.Length];
            stream.Position = 0;
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new Fault(
                path,
                $"the file cannot be read ({failure.Message.TrimEnd('.')}). Check the path and its permissions."
            );
        }
    }

    /// <summary>Follows a byte-order mark, then tries UTF-16 and UTF-8, and last the legacy encoding. Lines end in line feeds.</summary>
    public static Result<string> Decode(string source, ReadOnlySpan<byte> bytes, Encoding? legacy, Findings findings)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };
        if (encoding is null && legacy is null && StrayByte(bytes) is >= 0 and var stray)
            return new Fault(
                $"{source}, line {(bytes[..stray].Count((byte)'\n') + 1).Digits()}",
                "the text is UTF-8, but for a character in this line. Type that again, or set input.encoding if the file is not UTF-8."
            );
        var text = (encoding ?? legacy ?? Windows1252).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        if (text.Contains('\0', StringComparison.Ordinal))
            return new Fault(
                source,
                "this is not a text file. Save it as CSV, or give it the ending of its real format."
            );
        if (encoding is null && legacy is null)
            findings.Note(
                source,
                "the text is not UTF-8, and was read as Windows-1252. If names look wrong, set input.encoding."
            );
        return text.Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n')
            .Replace('\uFFFE', '\uFFFD')
            .WithJoinedAccents();
    }

    // Where text that is mostly UTF-8 first breaks its rules. Read as a legacy encoding, every accent in it would be wrong.
    private static int StrayByte(ReadOnlySpan<byte> bytes)
    {
        var (first, lead) = (-1, 0);
        for (var at = 0; at < bytes.Length; )
        {
            var isValid = Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done;
            lead +=
                !isValid ? -1
                : length > 1 ? 1
                : 0;
            first = first < 0 && !isValid ? at : first;
            at += length;
        }
        return lead >= 0 ? first : -1;
    }
}
