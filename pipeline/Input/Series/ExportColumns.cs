using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>Finds an export's quantities, whether they stand side by side or below one another.</summary>
internal static partial class ExportColumns
{
    private const string Output = "Actual Aggregated",
        Consumption = "Actual Consumption";

    /// <summary>A column for each heading that has a unit, or one of ENTSO-E's names.</summary>
    /// <param name="headers">The rows of headings, from the top.</param>
    public static List<ExportColumn> SideBySide(
        ImmutableArray<SheetRow> headers,
        int timeCell,
        ImmutableArray<SheetRow> rows
    ) =>
        [
            .. Indices(headers.Max(header => header.Cells.Length))
                .Where(cell => cell != timeCell && headers.Any(header => header[cell].Length > 0))
                .Select(cell => Headed(PartsOf(headers, timeCell, cell), cell, rows))
                .OfType<ExportColumn>(),
        ];

    /// <summary>Parts the columns by the area, production type and auction that each row names.</summary>
    public static IEnumerable<ExportColumn> ByRows(
        List<ExportColumn> columns,
        SheetRow header,
        ImmutableArray<SheetRow> rows
    )
    {
        var area = header.Named("area", "areadisplayname", "areaname", "areamapcode", "mapcode", "areacode");
        var areaType = header.Named("areatypecode");
        int[] codes = [header.Named("areacode"), header.Named("areamapcode", "mapcode")];
        var type = header.Named("productiontype");
        var contract = header.Named("contracttype");
        var sequence = header.Named("sequence");
        var currency = header.Named("currency");
        if (rows.IsEmpty || (area < 0 && type < 0 && sequence < 0))
            return columns;

        var groups = rows.GroupBy(row =>
                (row[area].Bare(), row[areaType], row[type].Bare(), row[contract], row[sequence])
            )
            .Select(same => same.ToImmutableArray())
            .ToList();
        var typesOfArea = groups.ToLookup(same => same[0][area], same => same[0][areaType]);
        ExportArea? AreaOf(SheetRow row) =>
            row[area].Length == 0
                ? null
                : new(
                    typesOfArea[row[area]].Distinct().Count() > 1 ? $"{row[area]} {row[areaType]}" : row[area],
                    [.. codes.Append(area).Select(code => row[code]).Where(code => code.Length > 0)]
                );
        var output = columns.Find(column => column.Label.Contains("generation", StringComparison.OrdinalIgnoreCase))
            ?? columns[0];
        ExportColumn Part(ExportColumn column, ImmutableArray<SheetRow> same)
        {
            var first = same[0];
            var label =
                type < 0 ? column.Label
                : column == output ? first[type]
                : $"{first[type]} - {column.Label}";
            return column with
            {
                Heading = $"{(type < 0 ? column.Heading : label)} {first[contract]} {first[sequence]}".Trim(),
                Label = label,
                Unit =
                    column.IsPrice && first[currency].Length > 0
                        ? $"{first[currency].ToLowerInvariant()}/mwh"
                        : column.Unit,
                Rows = same,
                Area = AreaOf(first) ?? column.Area,
            };
        }
        return groups.SelectMany(same => columns.Select(column => Part(column, same)));
    }

    private static List<string> PartsOf(ImmutableArray<SheetRow> headers, int timeCell, int cell)
    {
        // A merged cell has its text only in its first column.
        string Spread(SheetRow header) =>
            Indices(cell + 1)
                .Where(left => left != timeCell)
                .Select(left => header[left])
                .LastOrDefault(text => text.Length > 0, "");
        var parts = headers.Select(
            (header, level) =>
                header[cell].Length == 0 && headers[(level + 1)..].Any(lower => lower[cell].Length > 0)
                    ? Spread(header)
                    : header[cell]
        );
        // pandas writes the levels of a heading as a tuple where there is only one row for them.
        return
        [
            .. parts
                .SelectMany(part => part is ['(', '\'', .. var levels, '\'', ')'] ? levels.Split("', '") : [part])
                .Where(part => part.Length > 0 && !Headings.IsOfIndex(part)),
        ];
    }

    private static ExportColumn? Headed(List<string> parts, int cell, ImmutableArray<SheetRow> rows)
    {
        var heading = string.Join(" - ", parts);
        var mark = UnitMark().Match(heading);
        var names = parts
            .Select(part =>
                UnitMark().Split(part)[0].Replace(Output, "", StringComparison.OrdinalIgnoreCase).Trim(' ', '-', '_')
            )
            .Where(name => name.Length > 0)
            .ToList();
        var isConsumption = names.Count > 1 && names.RemoveAll(name => name.Bare() == Consumption.Bare()) > 0;
        if (names is not [.., var name])
            return null;
        var unit = mark.Groups["unit"].Value.ToLowerInvariant().Replace(" ", "", StringComparison.Ordinal);
        if (unit.Length == 0 && EntsoeNames.IsPrice(name))
            unit = "eur/mwh";
        if (
            unit.Length == 0
            && !EntsoeNames.IsLoad(name)
            && !EntsoeNames.IsProductionType(name)
            && !EntsoeNames.IsFlow(name)
        )
            return null;
        var label = isConsumption ? $"{name} - {Consumption}" : name;
        return new(heading, label, Euro().Replace(unit, "eur"), cell, rows)
        {
            Area =
                names.Count > 1
                    ? new(names[0], [])
                    : ExportArea.After(mark.Success ? heading[(mark.Index + mark.Length)..] : ""),
        };
    }

    [GeneratedRegex(
        @"[\[(](?<unit>[kmg]wh?|(€|[a-z]{3,8}) ?/ ?mwh)[\])]|[_ ](?<unit>[kmg]wh?)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitMark();

    [GeneratedRegex("^(€|euro)")]
    private static partial Regex Euro();
}
