using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Input.Zoning;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>As many plain tables as the raw files give, still unchecked, and the record of how they came about.</summary>
internal sealed record RawStudy(
    SourceTables Tables,
    ImmutableArray<(Stage Stage, Table Table)> Quality,
    bool IsSynthetic
)
{
    /// <summary>Goes on past what is missing, so that one run lists it all.</summary>
    public static RawStudy Of(Survey survey, Result<ParsedGrid> parsed, InputRequest request, Findings findings)
    {
        var (settings, sources) = (request.Settings, new Sources(survey, request.Settings, findings));
        var (gridLog, fleetLog, hoursLog) = (new QualityLog(), new QualityLog(), new QualityLog());
        var whole = findings.Take(parsed.Bind(read => read.Model));
        var grid = whole is null ? null : Reduced(whole, sources, settings, gridLog, findings);
        var network = grid is null
            ? null
            : findings.Take(LineLimits.From(settings).Bind(rules => GridTables.Of(grid, rules, gridLog)));
        var links = grid is null ? null : LinkTable.Of(grid, settings, gridLog, findings);
        var zones = grid is null
            ? null
            : Splits.Of(grid, sources.Maps(), sources.ZoneSheets(), settings, gridLog, findings);

        var types = sources.Types(fleetLog);
        var plants = sources.Plants();
        var fleet =
            grid is null || whole is null
                ? null
                : new FleetBuilder(settings, new KeptMapping(request).Solve, fleetLog, findings).Of(
                    grid,
                    new(types, plants, sources.Kinds(whole.Units, types), sources.Totals())
                );
        if (fleet?.Kinds.Contains(UnitKind.Thermal) != false)
            sources.Require(Role.Thermal);

        var hours = HoursOf(sources, fleet?.Kinds, request, hoursLog, findings);
        if (hours is not null && fleet is not null)
            NoteScale(hours, fleet.Units, findings);
        static SourceTable? Made(Table? table) =>
            table is null ? null : SourceTable.Made(table, $"the grid's {table.Declared.Name}");
        (Stage Stage, Table? Table)[] records =
        [
            (
                Stage.Grid,
                Table.Concat(
                    QualityTables.Summary,
                    [.. whole is null ? [] : new[] { whole.LeftOut }, gridLog.ToTable()]
                )
            ),
            (Stage.Grid, network?.LimitRecord),
            (Stage.Generators, fleetLog.ToTable()),
            (Stage.Generators, fleet?.Mapping),
            (Stage.Generators, fleet?.KindRecord),
            (Stage.Demand, hoursLog.ToTable()),
        ];
        return new(
            new(
                Made(network?.Nodes),
                Made(network?.Lines),
                Made(links),
                Made(fleet?.Units),
                hours?.Demand,
                hours?.Availability,
                Made(zones)
            ),
            [
                .. records.SelectMany(record =>
                    record.Table is { RowCount: > 0 } table ? [(record.Stage, table)] : Array.Empty<(Stage, Table)>()
                ),
            ],
            survey.Grid.Exists(file => Synthetic.IsSaidBy(file.Header.Description)) || sources.AreSynthetic
        );
    }

    public LoadedInput? Complete(InputRequest request, Findings findings) =>
        !findings.HasFaults
        && Completion.Of(Tables, SeriesFiles.Named(request.Settings, findings), Quality, request, findings) is { } input
            ? input with
            {
                IsSynthetic = IsSynthetic,
            }
            : null;

    private static GridModel Reduced(
        GridModel whole,
        Sources sources,
        Settings settings,
        QualityLog log,
        Findings findings
    )
    {
        var grid = Reduction.Of(
            whole with
            {
                Buses = sources.Placed(whole.Buses, log),
            },
            settings.Get(GridKeys.Nodes),
            log
        );
        double Lost(Func<GridModel, double> mw) => mw(whole) - mw(grid);
        var (load, capacity) = (
            Lost(model => model.Loads.Where(load => load.Bus != GridModel.Nowhere).Sum(load => Math.Abs(load.Mw))),
            Lost(model =>
                model.Units.Where(unit => unit is { Bus: not GridModel.Nowhere, MaxMw: > 0 }).Sum(unit => unit.MaxMw)
            )
        );
        if (load + capacity > 0.05)
            findings.Note(
                "grid",
                $"only the largest island is kept. The others have {load.Rounded(1)} MW of base load and {capacity.Rounded(1)} MW of capacity."
            );
        return grid with { Branches = LineFilling.Fill(grid.Branches, sources.JaoLines()) };
    }

    /// <param name="kinds">Of the grid's units; unknown while there is no grid.</param>
    private static Hours? HoursOf(
        Sources sources,
        IReadOnlySet<UnitKind>? kinds,
        InputRequest request,
        QualityLog log,
        Findings findings
    )
    {
        var settings = request.Settings;
        // Exports that replace both leave the workbooks' hours out of it.
        if (
            settings.Has(SeriesKeys.Demand)
            && (settings.Has(SeriesKeys.Availability) || kinds?.Overlaps(UnitKinds.Variable) == false)
        )
            return null;
        var own = findings.Part();
        Quantity[] needed =
        [
            .. Enum.GetValues<Quantity>()
                .Where(quantity =>
                    quantity == Quantity.Load || (quantity.Kind() is { } kind && kinds?.Contains(kind) != false)
                ),
        ];
        var given = needed
            .Select(quantity => quantity.Role())
            .Distinct()
            .SelectMany(role => sources.Years(role, own))
            .ToLookup(climate => climate.Quantity);
        if (own.HasFaults)
            return null;
        foreach (
            var missing in needed.Where(quantity => !given.Contains(quantity)).GroupBy(quantity => quantity.Role())
        )
            sources.Missing(
                missing.Key,
                missing.Key == Role.Wind ? $" ({string.Join(" and ", missing.Select(Quantities.Label))})" : ""
            );
        return needed.All(given.Contains) ? Hours.Of(given, needed, request.NamedDays, settings, log, findings) : null;
    }

    private static void NoteScale(Hours hours, Table units, Findings findings)
    {
        var (peak, capacity) = (
            hours.Demand.Table.Numbers(InputTables.Total).DefaultIfEmpty().Max(),
            units.Numbers("p_max_mw").Sum()
        );
        if (peak > capacity)
            findings.Note(
                hours.Demand.Source,
                $"the load peaks at {peak.Rounded()} MW, but the grid's units have {capacity.Rounded()} MW. If it is another system's load, scale it with scenario.demand_scale."
            );
    }
}
