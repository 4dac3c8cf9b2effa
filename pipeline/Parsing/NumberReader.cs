namespace GridClear.Pipeline.Parsing;

/// <summary>Reads the numbers of one sheet, all with the same decimal mark.</summary>
internal sealed class NumberReader(Sheet sheet, IEnumerable<string> numericCells, DecimalMark stated)
{
    // A study states the mark for its doubtful files, and may also have ordinary ones, with commas between points.
    private readonly DecimalMark mark =
        Numbers.Evidence(numericCells.Where(cell => !IsStoredNumber(sheet, cell))) is var proven
        && (stated == DecimalMark.Auto || (sheet.Separator == ',' && proven == DecimalMark.Point))
            ? proven
            : stated;

    public Result<double> Read(string text)
    {
        var isStored = IsStoredNumber(sheet, text);
        if (Numbers.Parse(text, isStored ? DecimalMark.Point : mark) is not { } number)
            return new Fault(
                "",
                Numbers.Parse(text, mark == DecimalMark.Comma ? DecimalMark.Point : DecimalMark.Comma) is null
                    ? $"{text.Quoted()} is not a number. Write one such as 12.5, without a unit."
                    : $"{text.Quoted()} does not use the decimal {(mark == DecimalMark.Comma ? "comma" : "point")} of the other numbers. Use one decimal mark throughout."
            );
        // In comma-separated text, a point is the decimal mark unless a cell proves otherwise.
        var isSettled =
            isStored
            || mark != DecimalMark.Auto
            || (sheet.Separator == ',' && !text.Contains(',', StringComparison.Ordinal));
        return !isSettled && Numbers.Parse(text, DecimalMark.Comma) is { } other && other != number
            ? new Fault(
                "",
                $"{text.Quoted()} could be {number.Exact()} or {other.Exact()}. Set input.decimal to point or comma."
            )
            : number;
    }

    // In a workbook or Parquet file, a comma shows that the number was typed as text.
    private static bool IsStoredNumber(Sheet sheet, string cell) =>
        sheet.Separator is null && !cell.Contains(',', StringComparison.Ordinal);
}
