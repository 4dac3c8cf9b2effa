using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Statistics;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Observed;

/// <summary>Reads observed prices and output, puts them on the study's clock, and spells their headings as the study does.</summary>
internal sealed class ObservedSeries(Settings settings, PowerSystem system, Findings findings)
{
    private readonly Split areas = system.Grid.Areas();

    /// <summary>The area that a user means. An input without areas has one, which any name fits.</summary>
    public static string? AreaNamed(string name, Grid grid, ImmutableArray<string> areas) =>
        !grid.HasAreas ? areas[0]
        : areas.Contains(name) ? name
        : areas.FirstOrDefault(area => area.Bare() == name.Bare());

    public Table? Prices(Sheet sheet)
    {
        if (Read(sheet, ObservedTables.Prices) is not { } source)
            return null;
        var isOnly = areas.Zones.Length == 1 && source.Headings.Count() == 1;
        string? Match(string name) =>
            isOnly
                ? areas.Zones[0]
                : areas.Zones.FirstOrDefault(area => area == name)
                    ?? areas.Zones.FirstOrDefault(area => area.Bare() == name.Bare());
        var table = Renamed(source, ObservedTables.Prices, Match, $"an area ({Words.Some(areas.Zones, 12)})");
        if (table is not null && areas.Zones.Where(area => !table.HasNumbers(area)).ToList() is [_, ..] lacking)
            findings.Note(
                source.Source,
                $"there are no prices of {Words.Some(lacking, 12)}, so those are not compared."
            );
        return table;
    }

    public Table? Generation(Sheet sheet)
    {
        if (Read(sheet, ObservedTables.Generation) is not { } source)
            return null;
        var fuels = Participant.All(system).ToLookup(one => areas.Zones[areas.ZoneOfNode[one.Node]], one => one.Kind);
        string? Match(string name)
        {
            var colon = name.LastIndexOf(':');
            var fuel = name[(colon + 1)..].Trim();
            var area =
                colon >= 0 ? AreaNamed(name[..colon].Trim(), system.Grid, areas.Zones)
                : areas.Zones is [var only] ? only
                : null;
            if (area is null || fuel.Length == 0)
                return null;
            var known = fuels[area].FirstOrDefault(kind => kind.Bare() == fuel.Bare());
            if (known is null)
                findings.Note(
                    source.Source,
                    $"no unit or storage in {area} has the fuel {fuel.Quoted()}, so the model gives none of it. {Spelling.Suggest(fuel, fuels[area].Distinct(), $"Its fuels are {Words.Some(fuels[area].Distinct(), 15)}.")}"
                );
            return ObservedTables.Heading(area, known ?? fuel);
        }
        return Renamed(
            source,
            ObservedTables.Generation,
            Match,
            $"an area and a fuel, such as {ObservedTables.Heading(areas.Zones[0], "Gas")}"
        );
    }

    private SourceTable? Read(Sheet sheet, TableSchema schema)
    {
        var own = findings.Part();
        if (TableReader.Read(sheet, schema, settings.Conventions, own) is not { } source || own.HasFaults)
            return null;
        var ordered = Timeline.Order(source, ClockFor(source), own);
        return own.HasFaults ? null : ordered;
    }

    private TimeZoneInfo? ClockFor(SourceTable source)
    {
        if (settings.Get(Keys.TimeZone) is { } named)
            return named;
        var periods = Timeline.StartsOf(system.Tables.Demand);
        var given = Timeline.StartsOf(source.Table);
        if (given.IsEmpty || given[0].Offset.HasValue == periods[0].Offset.HasValue)
            return null;
        var clock = EuropeanClock.Showing(periods);
        findings.Note(
            source.Source,
            clock is null
                ? "only one of this table and the demand has offsets, so their rows are matched by the local clock. If the clocks differ, set input.time_zone."
                : $"its times have no offsets, and are read as {clock.Id}, like those of the demand."
        );
        return clock;
    }

    /// <param name="match">The study's spelling of a heading, if it has one.</param>
    private Table? Renamed(SourceTable source, TableSchema schema, Func<string, string?> match, string expected)
    {
        var columns = new OrderedDictionary<string, string>();
        var unknown = new List<string>();
        foreach (var heading in source.Headings)
            if (match(WithoutUnit(heading, source.Source, schema)) is not { } name)
                unknown.Add(heading.Quoted());
            else if (!columns.TryAdd(name, heading))
                findings.Fault(
                    source.Source,
                    $"the columns {columns[name].Quoted()} and {heading.Quoted()} both stand for {name}. Remove one of them."
                );
        if (columns.Count == 0)
        {
            findings.Fault(source.Source, $"no heading names {expected}. Rename the columns that are to be compared.");
            return null;
        }
        if (unknown.Count > 0)
            findings.Note(
                source.Source,
                $"a heading must name {expected}, so these columns are ignored: {Words.Some(unknown, 12)}."
            );
        return new(
            schema.WithFurther(columns.Keys),
            [source.Ids.ToArray(), .. columns.Values.Select(heading => source.Table.Numbers(heading).ToArray())]
        );
    }

    // Other brackets are part of the name, as in "Hydro (river)".
    private string WithoutUnit(string heading, string source, TableSchema schema)
    {
        var (name, unit) = HeadingUnits.Split(heading);
        var declared = schema.Further?.Unit ?? "";
        if (HeadingUnits.Fits(unit, declared))
            return name;
        if (!HeadingUnits.IsOfPower(unit) && !unit.EndsWith("Wh", StringComparison.OrdinalIgnoreCase))
            return heading;
        findings.Fault(
            source,
            $"the heading {heading.Quoted()} has the unit {unit.Quoted()}, but the column is in {declared}. Convert its values, and correct the heading."
        );
        return name;
    }
}
