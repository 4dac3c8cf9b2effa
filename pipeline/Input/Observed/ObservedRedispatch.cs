using System.Globalization;
using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Observed;

/// <summary>Reads the observed redispatch, and spells each row's month and area as the study does.</summary>
internal sealed class ObservedRedispatch(Settings settings, PowerSystem system, Findings outer)
{
    private static readonly string[] MonthSpellings =
    [
        "yyyy-M",
        "yyyy/M",
        "yyyy.M",
        "yyyyMM",
        "yyyy'M'M",
        "M-yyyy",
        "M/yyyy",
        "M.yyyy",
        "MMM yyyy",
        "MMMM yyyy",
        "MMM-yyyy",
        "MMM-yy",
        "MMM yy",
    ];

    private readonly Findings findings = outer.Part();
    private readonly Split areas = system.Grid.Areas();

    public Table? Read(Sheet sheet)
    {
        if (
            TableReader.Read(sheet, ObservedTables.Redispatch, settings.Conventions, findings) is not { } source
            || findings.HasFaults
        )
            return null;
        var order = OrderOf(source.Ids);
        var named = source.Table.Texts("area");
        var usual = named.Contains("") ? UsualArea(source.Source) : "";
        string[] months = [.. source.Ids.Select((text, row) => Month(text, order, source.Place(row)))];
        string[] rowAreas = [.. named.Select((name, row) => name.Length == 0 ? usual : Area(name, source.Place(row)))];
        if (findings.HasFaults)
            return null;
        foreach (var same in Indices(months.Length).GroupBy(row => (months[row], rowAreas[row])))
        foreach (var row in same.Skip(1).Take(1))
            findings.Fault(
                source.Place(row),
                $"the month {months[row]} of {rowAreas[row]} is repeated from {source.Place(same.First())}. Give one row with the month's sum."
            );
        return findings.HasFaults ? null : source.Table.With("month", months).With("area", rowAreas);
    }

    // A spreadsheet turns a month into its first day, which tells the day's place from the month's.
    private DateOrder OrderOf(ImmutableArray<string> months) =>
        settings.Conventions.OrderOf(months) is not DateOrder.Auto and var known
            ? known
            : Array.Find([DateOrder.DayFirst, DateOrder.MonthFirst], order =>
                months.All(text => Times.Parse(text, order) is { IsOk: true, Value.Date.Day: 1 })
            );

    private string Month(string text, DateOrder order, string place)
    {
        if (
            DateOnly.TryParseExact(
                text,
                MonthSpellings,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var month
            )
        )
            return month.IsoMonth();
        if (Times.Parse(text, order) is { IsOk: true } time)
            return time.Value.Date.IsoMonth();
        findings.Fault(place, $"month {text.Quoted()} is not a month. Write it as 2024-03.");
        return "";
    }

    private string Area(string name, string place)
    {
        if (ObservedSeries.AreaNamed(name, system.Grid, areas.Zones) is { } area)
            return area;
        findings.Fault(
            place,
            $"the area {name.Quoted()} is not among {Words.Some(areas.Zones, 12)}. {Spelling.Suggest(name, areas.Zones, "Choose among those.")}"
        );
        return "";
    }

    private string UsualArea(string source)
    {
        if (settings.Has(ObservedKeys.RedispatchArea))
            return Area(settings.Get(ObservedKeys.RedispatchArea), settings.PlaceOf(ObservedKeys.RedispatchArea));
        if (areas.Zones is [var only])
            return only;
        if (DividedAreas() is [var divided])
        {
            findings.Note(
                source,
                $"rows without an area are taken for {divided}, the only area that the splits divide. For another, set observed.redispatch_area."
            );
            return divided;
        }
        findings.Fault(
            source,
            $"its rows name no area. Add a column area, or set observed.redispatch_area to one of {Words.Some(areas.Zones, 12)}."
        );
        return "";
    }

    private List<string> DividedAreas() =>
        [
            .. system
                .Splits.SelectMany(split =>
                    areas.ZoneOfNode.Zip(split.ZoneOfNode).Distinct().CountBy(pair => pair.First)
                )
                .Where(zones => zones.Value > 1)
                .Select(zones => areas.Zones[zones.Key])
                .Distinct(),
        ];
}
