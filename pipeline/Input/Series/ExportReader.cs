using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>One value of an export. It is in MW unless it is a price, and NaN where the publisher has none.</summary>
internal sealed record Reading(LocalTime Start, int Minutes, double Mw, Sheet Sheet, SheetRow Row)
{
    public string Place => Sheet.Place(Row);
}

/// <summary>Reads an export's columns as power, on a clock with offsets.</summary>
internal sealed class ExportReader(ExportSheet export, Conventions conventions, Findings findings)
{
    private readonly Dictionary<ImmutableArray<SheetRow>, List<Reading>> periods = [];
    private readonly Lazy<DecimalMark> provenMark = new(() =>
        Numbers.Evidence(export.Columns.SelectMany(column => column.Rows.Select(row => row[column.Cell])))
    );
    private TimeZoneInfo? clockOfOffsets;

    public ExportSheet Export => export;

    /// <summary>The clock that the export names, or else the study's, or else one that fits the offsets of the rows read.</summary>
    public TimeZoneInfo Clock => export.Clock ?? conventions.TimeZone ?? clockOfOffsets ?? TimeZoneInfo.Utc;

    public List<Reading> Read(ExportColumn column)
    {
        if (!periods.TryGetValue(column.Rows, out var blank))
            periods[column.Rows] = blank = Periods(column.Rows);
        var proven = provenMark.Value;
        var mark =
            proven != DecimalMark.Auto ? proven
            : conventions.Decimal == DecimalMark.Auto && export.IsGerman ? DecimalMark.Comma
            : conventions.Decimal;
        var numbers = new NumberReader(export.Sheet, [], mark);
        var consumption = export.Columns.FirstOrDefault(column.IsOutputBeside)?.Cell ?? -1;
        // Some countries report a type's net flow, and leave its output empty while it consumes.
        bool OnlyConsumes(Reading reading) =>
            IsHole(reading.Row[column.Cell])
            && !IsHole(reading.Row[consumption])
            && numbers.Read(reading.Row[consumption]) is { IsOk: true, Value: > 0 };
        if (blank.Count(OnlyConsumes) is > 0 and var consuming)
            findings.Note(
                export.Sheet.Source,
                $"{column.Label} has consumption but no output in {Words.Count(consuming, "row")}. Its output there is read as 0."
            );
        Reading Valued(Reading reading)
        {
            if (OnlyConsumes(reading))
                return reading with { Mw = 0 };
            if (IsHole(reading.Row[column.Cell]))
                return reading;
            var value = numbers.Read(reading.Row[column.Cell]);
            if (!value.IsOk)
                findings.Fault(reading.Place, $"{column.Label} {value.Faults[0].Message}");
            return reading with { Mw = value.IsOk ? column.ToMw(value.Value, reading.Minutes) : double.NaN };
        }
        return blank.ConvertAll(Valued);
    }

    private static bool IsHole(string cell) =>
        cell is "" or "-" or "\u2013" || cell.ToLowerInvariant() is "n/e" or "n/a" or "nan";

    private List<Reading> Periods(ImmutableArray<SheetRow> rows)
    {
        var sheet = export.Sheet;
        if (rows.IsEmpty)
        {
            findings.Fault(sheet.Source, "the export has no rows. Download it again.");
            return [];
        }
        Headings.CheckWidths(
            sheet,
            export.Headers.MaxBy(header => Array.FindLastIndex(header.Cells, cell => cell.Length > 0))!,
            rows,
            findings
        );
        var written = rows.Select(export.Times.Period).ToList();
        // ENTSO-E's intervals always have the day first, and no spreadsheet rewrites them.
        var order =
            export.Times.IsSmard || written.Any(period => period.End.Length == 0)
                ? conventions.OrderOf(written.Select(period => period.Start))
                : DateOrder.DayFirst;
        var timed = new List<Reading>();
        foreach (var (row, (from, to, minutes)) in rows.Zip(written))
            if (Times.Parse(from, order) is var start && !start.IsOk)
                findings.Fault(sheet.Place(row), $"time {start.Faults[0].Message}");
            else if (
                start.Value.Local.Minute % 15 != 0
                || start.Value.Local.Second != 0
                || start.Value.Offset?.Minutes % 15 is not (0 or null)
            )
                findings.Fault(
                    sheet.Place(row),
                    $"time {from.Quoted()} is not the start of a quarter-hour. Correct it."
                );
            else
                timed.Add(
                    new(
                        start.Value,
                        Times.Parse(to, order) is { IsOk: true } end ? MinutesBetween(start.Value, end.Value) : minutes,
                        double.NaN,
                        sheet,
                        row
                    )
                );
        if (export.Clock is null && conventions.TimeZone is null)
            FindClock(timed.ConvertAll(reading => reading.Start));
        if (RowLengths.Given(timed) is { } lasting)
            return Localised([.. Timeline.Forwards(lasting, reading => reading.Start.Local)]);
        findings.Fault(
            sheet.Source,
            "its rows are not quarter-hours, half-hours or hours. Download it in one of those resolutions."
        );
        return [];
    }

    private void FindClock(List<LocalTime> starts)
    {
        clockOfOffsets = EuropeanClock.Showing(starts);
        if (clockOfOffsets is null && starts.Count > 0)
            findings.Fault(export.Sheet.Source, "the export does not name its clock. Set input.time_zone.");
    }

    private static int MinutesBetween(LocalTime from, LocalTime to) => (int)(to.Instant - from.Instant).TotalMinutes;

    private List<Reading> Localised(List<Reading> readings)
    {
        var seen = new HashSet<DateTime>();
        var kept = new List<Reading>();
        foreach (var reading in readings)
            if (Timeline.Localise(reading.Start, Clock, seen) is { IsOk: true } hour)
                kept.Add(reading with { Start = hour.Value });
            else if (export.Columns.DistinctBy(column => column.Cell).All(column => IsHole(reading.Row[column.Cell])))
                findings.Note(
                    export.Sheet.Source,
                    $"the empty rows of the hour that the clocks skip on {reading.Start.Date.Iso()} are dropped."
                );
            else
                findings.Fault(
                    reading.Place,
                    $"time {reading.Start} does not exist in {Clock.Id}, where the clocks skip it. Remove the row."
                );
        return kept;
    }
}
