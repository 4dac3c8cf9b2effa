using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>The tabs Other RES and Other Non-RES, of which only the capacity is needed.</summary>
internal static class TotalsTab
{
    private const int TitleRows = 5;

    public static Role? RoleOf(Tab tab) =>
        !HasCapacity(tab.Sheet)
            ? null
            : tab
                .Sheet.Rows.Take(TitleRows)
                .Where(row => row.Cells.Count(cell => cell.Length > 0) == 1)
                .SelectMany(row => row.Cells)
                .Prepend(tab.Name)
                .Select(label =>
                    label.Folded() switch
                    {
                        var name when name.StartsWith("othernonre", StringComparison.Ordinal) => Role.OtherNonRes,
                        var name when name.StartsWith("otherre", StringComparison.Ordinal) => Role.OtherRes,
                        _ => (Role?)null,
                    }
                )
                .FirstOrDefault(role => role is not null);

    public static bool HasCapacity(Sheet sheet) => sheet.FindRow(row => LabelIn(row) >= 0) >= 0;

    /// <summary>The sum of the numbers beside the label, which may be price bands, or else the number below it. NaN if there is none.</summary>
    public static double Read(Sheet sheet, Conventions conventions, Findings findings)
    {
        var at = sheet.FindRow(row => LabelIn(row) >= 0);
        var (row, label) = (sheet.Rows[at], LabelIn(sheet.Rows[at]));
        int[] columns = [.. Indices(row.Cells.Length).Where(column => row[column].IsNumeric())];
        var holder =
            columns.Length > 0 ? row : sheet.Rows.Skip(at + 1).FirstOrDefault(below => below[label].IsNumeric());
        if (holder is null)
            return double.NaN;
        columns = columns.Length > 0 ? columns : [label];
        var number = sheet.NumbersIn(new(0, []), [holder], columns, conventions, findings);
        return row[label].MwPerUnit() * columns.Sum(column => number(holder, column));
    }

    private static int LabelIn(SheetRow row) =>
        row.Where(label => label.HasAny("installedcapacity", "generatingcapacity"));
}
