using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>What must hold for each cell by itself, whether it was read from text or made from another format.</summary>
internal static class CellChecks
{
    public const string IsEmpty = "is empty. Fill it in, or remove the row.";
    public const string IsNoFlag = "is neither yes nor no. Write 1 or 0.";

    public static string? Objection(Column column, double value) =>
        double.IsNaN(value) ? "is not a number. Give one."
        : column.IsFlag ? (value is 0 or 1 ? null : IsNoFlag)
        : value >= column.Min && value <= column.Max ? null
        : double.IsInfinity(column.Max) ? $"is out of range. Give a value of at least {column.Min.Exact()}."
        : $"is out of range. Give a value from {Bound(column.Min)} to {Bound(column.Max)}.{AsShare(column, value)}";

    /// <summary>The tables with defaults in their empty cells. An infinite limit counts as empty.</summary>
    public static SourceTables Run(SourceTables read, Findings findings) =>
        read.Map(source =>
            source.CellsAreChecked
                ? source
                : source with
                {
                    Table = new(
                        source.Table.Declared,
                        [.. Indices(source.Table.Declared.Columns.Length).Select(c => Cells(source, c, findings))]
                    ),
                    CellsAreChecked = true,
                }
        );

    private static string Bound(double value) => value % 1 == 0 ? value.Rounded() : value.Exact();

    // A value just above 1 is more likely a share that is too high than a percentage.
    private static string AsShare(Column column, double value) =>
        column.Max == 1 && value is >= 2 and <= 100
            ? $" For {value.Exact()}%, write {Math.Round(value / 100, 12).Exact()}."
            : "";

    private static Array Cells(SourceTable source, int c, Findings findings)
    {
        var (column, cells) = (source.Table.Declared.Columns[c], source.Table.Storage(c));
        if (cells is string[] texts && !column.MayBeEmpty)
            foreach (var row in Indices(texts.Length).Where(row => texts[row].Length == 0))
                findings.Fault(source.Place(row), $"{column.Name} {IsEmpty}");
        double Checked(double value, int row)
        {
            if (column.MayBeEmpty && (double.IsNaN(value) || (double.IsPositiveInfinity(value) && value == column.Max)))
                return column.Default;
            if (Objection(column, value) is not { } objection)
                return value;
            findings.Fault(source.Place(row), $"{column.Name} {value.Exact()} {objection}");
            return double.NaN;
        }
        return cells is double[] numbers ? numbers.Select(Checked).ToArray() : cells;
    }
}
