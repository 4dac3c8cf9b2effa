namespace GridClear.Pipeline.Parsing;

/// <summary>A row of trimmed cells, with its line in the file or its row in the sheet.</summary>
internal sealed record SheetRow(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
}

/// <summary>The rows of a CSV file or a worksheet, without the empty ones and before any meaning is given to them.</summary>
/// <param name="Separator">Nothing, where the format stores numbers as numbers.</param>
internal sealed record Sheet(string Source, ImmutableArray<SheetRow> Rows, char? Separator)
{
    public string Place(SheetRow row) => $"{Source}, {(Separator is null ? "row" : "line")} {row.Line.Digits()}";
}
