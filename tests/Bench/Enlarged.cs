namespace GridClear.Bench;

/// <summary>Larger inputs made from a study's own.</summary>
internal static class Enlarged
{
    private const int TiesPerBorder = 12;
    private const int QuartersPerHour = 4;
    private const double TieReactance = 0.02;
    private const double TieMw = 1700;
    private const double CostSpread = 0.05;
    private const double UnitNoise = 0.01;

    /// <summary>The subject's days, repeated under new dates so that the cache cannot tell.</summary>
    public static PlainTables Days(Subject subject, int copies)
    {
        Table Repeated(Table series) =>
            Table.Concat(
                series.Declared,
                Indices(copies)
                    .Select(copy =>
                        series.With(
                            InputTables.Time,
                            series
                                .Texts(InputTables.Time)
                                .Select(LocalTime.Parse)
                                .Select(hour => (hour with { Local = hour.Local.AddYears(4 * copy) }).ToString())
                                .ToArray()
                        )
                    )
            );
        return WithEachSeries(OnItsDays(subject), Repeated);
    }

    /// <summary>Hourly tables in quarter-hours. Each series runs straight from one hour to the next, so that the quarters differ.</summary>
    public static PlainTables QuarterHours(PlainTables hourly) =>
        WithEachSeries(hourly with { Periods = Table.Empty(InputTables.Periods) }, Interpolated);

    /// <summary>Copies of the grid in one synchronous ring, tied at their best connected nodes. Costs differ, so that they trade.</summary>
    public static PlainTables Grid(Subject subject, int copies)
    {
        var (tables, random) = (OnItsDays(subject), new Random(1));
        static string Named(string id, int copy) => $"{id}#{copy.Digits()}";
        Table Copy(Table table, int copy, params string[] ids) =>
            ids.Aggregate(table, (copied, column) =>
                copied.With(column, table.Texts(column).Select(id => Named(id, copy)).ToArray())
            );
        Table Copies(Table table, params string[] ids) =>
            Table.Concat(table.Declared, Indices(copies).Select(copy => Copy(table, copy, ids)));
        Table Units(int copy)
        {
            var level = copy == 0 ? 1 : 1 + CostSpread * (2 * random.NextDouble() - 1);
            return Copy(tables.Units, copy, "unit", "node")
                .With(
                    "marginal_cost",
                    tables
                        .Units.Numbers("marginal_cost")
                        .Select(cost => cost * level * (1 + UnitNoise * (2 * random.NextDouble() - 1)))
                        .ToArray()
                );
        }
        string[] hubs =
        [
            .. tables
                .Lines.Texts("from")
                .Concat(tables.Lines.Texts("to"))
                .CountBy(node => node)
                .OrderByDescending(node => node.Value)
                .Take(4 * TiesPerBorder)
                .Select(node => node.Key),
        ];
        var ties = Table.FromRows(
            InputTables.Lines,
            from copy in Indices(copies > 1 ? copies : 0)
            from tie in Indices(TiesPerBorder)
            select new object[]
            {
                Named($"tie{tie.Digits()}", copy),
                Named(hubs[random.Next(hubs.Length)], copy),
                Named(hubs[random.Next(hubs.Length)], (copy + 1) % copies),
                TieReactance,
                TieMw,
                0.0,
                0.0,
                "",
            }
        );
        var (demand, loads) = (
            tables.Demand,
            tables.Demand.Declared.Columns.Skip(1).Select(column => column.Name).ToList()
        );
        return tables with
        {
            Nodes = Copies(tables.Nodes, "node"),
            Lines = Table.Concat(InputTables.Lines, [Copies(tables.Lines, "line", "from", "to"), ties]),
            Links = Copies(tables.Links, "link", "from", "to"),
            Units = Table.Concat(InputTables.Units, Indices(copies).Select(Units)),
            CostSteps = Copies(tables.CostSteps, "unit"),
            Storage = Copies(tables.Storage, "storage", "node"),
            Demand = tables.DemandIsTotal
                ? demand.With(InputTables.Total, demand.Numbers(InputTables.Total).Select(mw => mw * copies).ToArray())
                : new(
                    InputTables.Demand.WithFurther(
                        Indices(copies).SelectMany(copy => loads.Select(node => Named(node, copy)))
                    ),
                    [
                        demand.Storage(0),
                        .. Indices(copies).SelectMany(_ => loads.Select(node => demand.Numbers(node).ToArray())),
                    ]
                ),
            Zones = Table.Empty(InputTables.Zones),
        };
    }

    public static PlainTables OnItsDays(Subject subject) =>
        subject.Input.Tables.On(subject.Input.Days.Where(day => subject.Days.Contains(day.Iso())).ToHashSet());

    private static PlainTables WithEachSeries(PlainTables tables, Func<Table, Table> change) =>
        tables with
        {
            Demand = change(tables.Demand),
            Periods = change(tables.Periods),
            Availability = change(tables.Availability),
            FuelPrices = change(tables.FuelPrices),
            Inflows = change(tables.Inflows),
        };

    private static Table Interpolated(Table series)
    {
        var hours = series.Texts(InputTables.Time).Select(LocalTime.Parse).ToList();
        var columns = series.Declared.Columns.Skip(1).Select(column => series.Numbers(column.Name)).ToList();
        var rows = new List<object[]>();
        foreach (var (row, hour) in hours.Index())
        {
            // An hour that no other follows keeps its values.
            var isFollowed = row + 1 < hours.Count && hours[row + 1].Instant - hour.Instant == LocalTime.OneHour;
            var next = isFollowed ? row + 1 : row;
            foreach (var quarter in Indices(QuartersPerHour))
            {
                var share = (double)quarter / QuartersPerHour;
                var start = hour with { Local = hour.Local.AddHours(share) };
                var values = columns.Select(column => column[row] + share * (column[next] - column[row]));
                rows.Add([start.ToString(), .. values]);
            }
        }
        return Table.FromRows(series.Declared, rows);
    }
}
