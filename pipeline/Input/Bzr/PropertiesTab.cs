using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>PEMMDB's thermal properties: tables below one another, each with a row for every plant type.</summary>
internal static class PropertiesTab
{
    public static bool IsOne(Sheet sheet) =>
        sheet.FindRow(row => TypeColumns.HasNames(row) && row.Starting("standardefficiency") >= 0) >= 0;

    public static ImmutableArray<PlantType> Read(Sheet sheet, Conventions conventions, Findings findings)
    {
        int[] headers = [.. Indices(sheet.Rows.Length).Where(row => TypeColumns.HasNames(sheet.Rows[row]))];
        return
        [
            .. headers
                .Zip([.. headers.Skip(1), sheet.Rows.Length])
                .SelectMany(table =>
                    new TypeColumns(
                        sheet,
                        sheet.Rows[table.First],
                        sheet.Rows[(table.First + 1)..table.Second],
                        [],
                        conventions,
                        findings
                    ).Types()
                )
                .GroupBy(entry => entry.Type.Key, entry => entry.Type)
                .Select(same => same.Aggregate((known, more) => known.FilledFrom(more))),
        ];
    }
}
