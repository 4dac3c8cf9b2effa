using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Zoning;

/// <summary>A user's table of splits for a CGMES grid: nodes or substations, and a column of zones for each split.</summary>
internal static class ZoneSheet
{
    public static int HeaderOf(Sheet sheet) =>
        sheet.FindRow(row => KeyIn(row) >= 0 && row.Cells.Count(cell => cell.Length > 0) > 1);

    /// <summary>Each split's zone by node. Unless the split may be partial, only a boundary point or a star point may be without one.</summary>
    public static IEnumerable<(string Name, string[] Zones)> Read(
        Sheet sheet,
        ImmutableArray<Bus> nodes,
        Func<string, bool> mayBePartial,
        Findings findings
    )
    {
        var at = HeaderOf(sheet);
        var (header, key) = (sheet.Rows[at], KeyIn(sheet.Rows[at]));
        var listed = new Dictionary<string, SheetRow>(StringComparer.OrdinalIgnoreCase);
        foreach (
            var row in sheet
                .Rows[(at + 1)..]
                .Where(row => row[key].Length > 0 && !listed.TryAdd(row[key].TrimStart('_'), row))
        )
            findings.Fault(sheet.Place(row), $"{row[key].Quoted()} stands twice. Keep one row for it.");
        SheetRow?[] rowOf =
        [
            .. nodes.Select(node =>
                new[] { node.Id, node.Name, node.Substation, node.SubstationName }
                    .Select(name => listed.GetValueOrDefault(name))
                    .FirstOrDefault(row => row is not null)
            ),
        ];
        if (listed.Values.Except(rowOf).OfType<SheetRow>().ToList() is [var first, ..] strays)
            findings.Note(
                sheet.Place(first),
                $"the reduced grid has no node {Words.Some(strays.Select(row => row[key].Quoted()))}. Such rows are ignored."
            );
        foreach (
            var column in Indices(header.Cells.Length)
                .Where(column => column != key && header[column].Folded() is not ("" or "name"))
                .Where(column =>
                    !Headings.IsOfRemarks(header[column])
                    && !Headings.IsRowNumbers(header[column], sheet.Rows[(at + 1)..].Select(row => row[column]))
                )
        )
        {
            string[] zones = [.. rowOf.Select(row => row?[column] ?? "")];
            if (
                nodes.Where((node, n) => zones[n].Length == 0 && node.Level.Length > 0).ToList() is [_, ..] lacking
                && !mayBePartial(header[column])
            )
                findings.Fault(
                    sheet.Source,
                    $"the split {header[column].Quoted()} gives no zone to {Words.Count(lacking.Count, "node")}: {Words.Some(lacking.Select(node => $"{node.Name.Quoted()} ({node.Id})"), 3)}. Add them, or name the splits with files.zones."
                );
            else
                yield return (header[column], zones);
        }
    }

    private static int KeyIn(SheetRow header) => header.Named("node", "substation");
}
