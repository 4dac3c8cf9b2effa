using System.Text;

namespace GridClear.Pipeline.Parsing;

/// <summary>What a study says about spellings that a file cannot settle itself.</summary>
internal sealed record Conventions(
    DecimalMark Decimal = DecimalMark.Auto,
    DateOrder DateOrder = DateOrder.Auto,
    TimeZoneInfo? TimeZone = null,
    Encoding? Encoding = null
)
{
    public Result<Sheet> ReadCsv(string source, byte[] bytes, Findings findings) =>
        CsvLimits.Check(source, new MemoryStream(bytes)) is { } fault
            ? fault
            : TextFile.Decode(source, bytes, Encoding, findings).Bind(text => CsvSheet.Parse(source, text));

    /// <summary>The order that the dates prove, or else the stated one.</summary>
    public DateOrder OrderOf(IEnumerable<string> dates) =>
        Times.Evidence(dates) is not DateOrder.Auto and var proven ? proven : DateOrder;
}
