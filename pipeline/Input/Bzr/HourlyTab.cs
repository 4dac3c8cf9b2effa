using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>One quantity in one climate year.</summary>
/// <param name="Mw">By <see cref="YearHours.SlotOf"/>; NaN where the tab has nothing.</param>
internal sealed record ClimateYear(
    string Source,
    Quantity Quantity,
    int Year,
    double InstalledMw,
    ImmutableArray<double> Mw
)
{
    public double this[DateOnly day, int hour] => Mw[YearHours.SlotOf(day.Month, day.Day, hour)];

    public IEnumerable<DateOnly> Days =>
        Indices(DateTime.IsLeapYear(Year) ? 366 : 365)
            .Select(new DateOnly(Year, 1, 1).AddDays)
            .Where(day => Indices(24).Any(hour => !double.IsNaN(this[day, hour])));
}

/// <summary>Reads the review's tabs of load, wind and solar.</summary>
internal static class HourlyTab
{
    public const int MostColumns = 500;

    /// <summary>The blocks that serve the role. Several of one kind, such as rooftop and other solar, are summed.</summary>
    public static ImmutableArray<ClimateYear> Read(Tab tab, Role role, Conventions conventions, Findings findings)
    {
        if (HourlyLayout.Of(tab) is not { } layout)
            return [];
        var (sheet, header) = (layout.Sheet, layout.Sheet.Rows[layout.Header]);
        var blocks = layout.Blocks.Any(block => block.Quantity.Role() == role)
            ? [.. layout.Blocks.Where(block => block.Quantity.Role() == role)]
            : layout
                .Blocks.Select(block => block with { Quantity = role == Role.Load ? Quantity.Load : Quantity.Solar })
                .ToList();
        if (Objection(blocks) is { } objection)
        {
            findings.Fault(sheet.Place(header), objection);
            return [];
        }
        var rows = sheet.Rows[(layout.Header + 1)..];
        var capacities = sheet.Rows[..layout.Header].LastOrDefault(row => CapacityLabel(row) >= 0, new(0, []));
        int[] stated = [.. Indices(capacities.Cells.Length).Where(column => capacities[column].IsNumeric())];
        var number = sheet.NumbersIn(
            header,
            rows.Prepend(capacities),
            blocks.SelectMany(block => block.Columns, (_, year) => year.Column).Union(stated),
            conventions,
            findings
        );
        double Installed(HourlyBlock block, int column)
        {
            int[] own = [.. stated.Intersect(block.Columns.Select(year => year.Column))];
            var position = layout.Blocks.Select(other => other.Columns).ToList().IndexOf(block.Columns);
            var at =
                own.Contains(column) ? column
                : own is [var only] ? only
                : own.Length == 0 && stated.Length == layout.Blocks.Length ? stated[position]
                : -1;
            return capacities[CapacityLabel(capacities)].MwPerUnit() * number(capacities, at);
        }
        var clocks = new Dictionary<(int, int), ImmutableArray<(SheetRow Row, int Slot)>>();
        ClimateYear Column(HourlyBlock block, (int Column, int Year) year)
        {
            var clock = (
                Nearest(header, HourlyLayout.IsDate, year.Column),
                Nearest(header, HourlyLayout.IsHour, year.Column)
            );
            if (!clocks.TryGetValue(clock, out var slots))
                clocks[clock] = slots = YearHours.Of(sheet, rows, clock.Item1, clock.Item2, conventions, findings);
            var (mw, scale) = (
                Enumerable.Repeat(double.NaN, YearHours.Slots).ToArray(),
                header[year.Column].MwPerUnit()
            );
            foreach (var (row, slot) in slots)
                mw[slot] = scale * number(row, year.Column);
            return new(sheet.Source, block.Quantity, year.Year, Installed(block, year.Column), mw.Frozen());
        }
        NoteUnused(layout, rows, findings);
        return
        [
            .. blocks
                .SelectMany(block => block.Columns, Column)
                .GroupBy(year => (year.Quantity, year.Year))
                .OrderBy(same => same.Key)
                .Select(same => same.Aggregate(Sum)),
        ];
    }

    private static ClimateYear Sum(ClimateYear one, ClimateYear other) =>
        one with
        {
            InstalledMw = one.InstalledMw + other.InstalledMw,
            Mw = [.. one.Mw.Zip(other.Mw, (a, b) => a + b)],
        };

    private static int CapacityLabel(SheetRow row) => row.Where(label => label.HasAny("installedcapacity"));

    // Each block may have its own dates and hours to its left.
    private static int Nearest(SheetRow header, Func<string, bool> isIt, int column) =>
        Indices(header.Cells.Length).Where(at => isIt(header[at])).MinBy(at => (at > column, Math.Abs(at - column)));

    private static string? Objection(List<HourlyBlock> blocks) =>
        blocks.Sum(block => block.Columns.Length) switch
        {
            0 => "no column has a climate year. Write the year, such as 2009, above each column of MW.",
            > MostColumns =>
                $"the tab has more than {MostColumns} columns of hours. Remove the climate years that the study does not need.",
            _ => blocks
                .SelectMany(
                    block => block.Columns.CountBy(column => column.Year).Where(year => year.Value > 1),
                    (block, year) =>
                        $"the climate year {year.Key.Digits()} stands twice under {block.Quantity.Label()}. Keep one column for it, or give each block its heading."
                )
                .FirstOrDefault(),
        };

    private static void NoteUnused(HourlyLayout layout, ImmutableArray<SheetRow> rows, Findings findings)
    {
        var (header, used) = (
            layout.Sheet.Rows[layout.Header],
            layout.Blocks.SelectMany(block => block.Columns, (_, year) => year.Column).ToHashSet()
        );
        var first = rows.FirstOrDefault() ?? header;
        if (
            Indices(first.Cells.Length)
                .Where(column =>
                    first[column].IsNumeric()
                    && !used.Contains(column)
                    && !HourlyLayout.IsDate(header[column])
                    && !HourlyLayout.IsHour(header[column])
                )
                .ToList()
            is [_, ..] unused
        )
            findings.Note(
                layout.Sheet.Place(header),
                $"column {Words.Some(unused.Select(column => (column + 1).Digits()))} has no climate year above it, and is ignored."
            );
    }
}
