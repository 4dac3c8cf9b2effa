using System.Globalization;
using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>The columns of one quantity, each with its climate year.</summary>
internal sealed record HourlyBlock(Quantity Quantity, ImmutableArray<(int Column, int Year)> Columns);

/// <summary>Where things stand in a tab of hours: titles, a row of climate years, the headings Date and Hour, and blocks side by side.</summary>
internal sealed partial record HourlyLayout(Sheet Sheet, int Header, ImmutableArray<HourlyBlock> Blocks)
{
    public static bool IsDate(string heading) => heading.Folded() is "date" or "datum";

    public static bool IsHour(string heading) => heading.Folded() is "hour" or "stunde";

    public static HourlyLayout? Of(Tab tab)
    {
        var sheet = tab.Sheet;
        var at = sheet.FindRow(row => row.Cells.Any(IsDate) && row.Cells.Any(IsHour));
        if (at < 0)
            return null;
        var header = sheet.Rows[at];
        SheetRow[] upwards = [.. sheet.Rows[..at].Reverse()];
        // A capacity or a peak may look like a year.
        var years = upwards
            .Where(row =>
                !row.Cells.Any(cell =>
                    cell.Folded().HasAny("capacity", "minimum", "maximum", "peak", "annual", "target")
                )
            )
            .Prepend(header)
            .Select(row =>
                YearsIn(row)
                    .Where(year => !IsDate(header[year.Column]) && !IsHour(header[year.Column]))
                    .ToImmutableArray()
            )
            .MaxBy(found => found.Length);
        var headings = upwards.Select(HeadingsIn).FirstOrDefault(found => found.Length > 0, []);
        var named = upwards
            .Reverse()
            .SelectMany(row => row.Cells)
            .Prepend(tab.Name)
            .Select(Quantities.Named)
            .FirstOrDefault(quantity => quantity != Quantity.Unknown, Quantity.Unknown);
        return new(
            sheet,
            at,
            headings.Length == 0 || years.IsEmpty || Quantities.Named(tab.Name) is Quantity.Load or Quantity.Hydro
                ? [new(named, years)]
                : Under(headings, years)
        );
    }

    private static IEnumerable<(int Column, int Year)> YearsIn(SheetRow row) =>
        row
            .Cells.Select((cell, column) => (column, Match: Year().Match(cell)))
            .Where(cell => cell.Match.Success)
            .Select(cell =>
                (cell.column, int.Parse(cell.Match.Groups["year"].ValueSpan, CultureInfo.InvariantCulture))
            );

    private static (int Column, string Text)[] HeadingsIn(SheetRow row) =>
        [.. row.Cells.Index().Where(cell => Quantities.Named(cell.Item).Kind() is not null)];

    // A merged heading is stored in its first column. One that was only centred stands anywhere above its block.
    private static ImmutableArray<HourlyBlock> Under(
        (int Column, string Text)[] headings,
        ImmutableArray<(int Column, int Year)> years
    )
    {
        ImmutableArray<HourlyBlock> merged =
        [
            .. years
                .GroupBy(year => headings.LastOrDefault(heading => heading.Column <= year.Column, headings[0]).Text)
                .Select(block => new HourlyBlock(Quantities.Named(block.Key), [.. block])),
        ];
        var width = years.Length / headings.Length;
        var isCentred =
            merged.Any(block => block.Columns.DistinctBy(column => column.Year).Count() < block.Columns.Length)
            && years.Length == width * headings.Length
            && years
                .Chunk(width)
                .Zip(headings)
                .All(block =>
                    block.Second.Column >= block.First[0].Column && block.Second.Column <= block.First[^1].Column
                );
        return isCentred
            ?
            [
                .. years
                    .Chunk(width)
                    .Zip(headings, (block, heading) => new HourlyBlock(Quantities.Named(heading.Text), [.. block])),
            ]
            : merged;
    }

    [GeneratedRegex(@"^(CY|Climat\w+ year)?\s*(?<year>(19|20)[0-9]{2})([.,]0+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Year();
}
