namespace GridClear.Pipeline.Parsing;

/// <summary>Measures delimited text while it streams by, so that a file past the limits is never held in memory.</summary>
internal static class CsvLimits
{
    public const int MostColumns = 100_000,
        MostRows = 5_000_000,
        MostCells = 50_000_000,
        MostLineBytes = 8 << 20;

    public static Fault TooManyCells(string source) =>
        new(
            source,
            $"the table has more than {Words.Count(MostRows, "row")} or {Words.Count(MostCells, "cell")}. Cut it down to the days that the study needs."
        );

    public static Fault? Check(string source, Stream text)
    {
        var (buffer, counts, lineBytes) = (new byte[1 << 16], new long[byte.MaxValue], 0);
        for (int length; (length = text.Read(buffer)) > 0; )
        {
            var chunk = buffer.AsSpan(0, length);
            foreach (var mark in CsvSheet.Separators + "\r\n")
                counts[mark] += chunk.Count((byte)mark);
            var lines = Math.Max(counts['\r'], counts['\n']);
            if (lines > MostRows || lines + CsvSheet.Separators.Max(mark => counts[mark]) > MostCells)
                return TooManyCells(source);
            lineBytes = chunk.LastIndexOfAny("\r\n"u8) is >= 0 and var end ? length - end : lineBytes + length;
            if (lineBytes > MostLineBytes)
                return new(
                    $"{source}, line {((int)lines + 1).Digits()}",
                    $"the line is longer than {MostLineBytes >> 20} MB. Check that this is the right file."
                );
        }
        return null;
    }
}
