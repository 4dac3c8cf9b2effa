using System.Text;

namespace GridClear.Pipeline.Input.Text;

/// <summary>What a study says about spellings that a file cannot settle itself.</summary>
internal sealed record Conventions(
    DecimalMark Decimal = DecimalMark.Auto,
    DateOrder DateOrder = DateOrder.Auto,
    TimeZoneInfo? TimeZone = null,
    Encoding? Encoding = null
)
{
    public Result<Sheet> ReadCsv(string source, byte[] bytes, Findings findings) =>
        TextFile.Decode(source, bytes, Encoding, findings).Bind(text => CsvSheet.Parse(source, text));
}
