using GridClear.Shared.Domain;

namespace GridClear.Shared.Tables;

/// <summary>A study's whole input, from plain tables that have passed their checks.</summary>
/// <remarks>A problem is known by its first date. It is that day alone, unless <see cref="InProblems"/> says otherwise.</remarks>
internal sealed record PowerSystem
{
    private readonly ImmutableArray<LocalTime> starts;
    private readonly ILookup<DateOnly, int> demandRows;
    private readonly Lazy<SharedColumn[]> sharedDemand;
    private readonly TimeSeries availability,
        fuelPrices,
        inflows;

    public PowerSystem(PlainTables tables)
    {
        Tables = tables;
        Grid = tables.ToGrid();
        Units = tables.ToUnits();
        Storages = tables.ToStorages();
        Splits = tables.ToSplits();
        starts = [.. tables.Demand.Texts(InputTables.Time).Select(LocalTime.Parse)];
        demandRows = Indices(starts.Length).ToLookup(row => starts[row].Date);
        sharedDemand = new(() => SharedDemand(tables));
        availability = new(tables.Availability);
        fuelPrices = new(tables.FuelPrices);
        inflows = new(tables.Inflows);
        Days = [.. demandRows.Select(day => day.Key).Order()];
    }

    public PlainTables Tables { get; }
    public Grid Grid { get; }
    public ImmutableArray<Unit> Units { get; }
    public ImmutableArray<Storage> Storages { get; }
    public ImmutableArray<Split> Splits { get; }
    public ImmutableArray<DateOnly> Days { get; }

    public ImmutableArray<Design> Designs =>
        [Design.National(Grid), .. Splits.Select(Design.Of), Design.Nodal(Grid), Design.Euphemia(Grid)];

    private IReadOnlyDictionary<DateOnly, int> DaysOfProblem { get; init; } = new Dictionary<DateOnly, int>();

    /// <param name="daysOfProblem">How many consecutive days each problem has, by its first date.</param>
    public PowerSystem InProblems(IReadOnlyDictionary<DateOnly, int> daysOfProblem) =>
        this with
        {
            DaysOfProblem = daysOfProblem,
        };

    public int DaysOf(DateOnly problem) => DaysOfProblem.GetValueOrDefault(problem, 1);

    public IEnumerable<DateOnly> DatesOf(DateOnly problem) => Indices(DaysOf(problem)).Select(problem.AddDays);

    public Horizon HorizonOf(DateOnly problem)
    {
        var rows = RowsOf(problem);
        return new([.. rows.Select(row => starts[row])], [.. rows.Select(LengthOf)], OpensInput: rows is [0, ..]);
    }

    /// <summary>The available share of capacity, which is all of it without a profile.</summary>
    public double Availability(string profile, LocalTime start) =>
        profile.Length == 0 ? 1 : availability.Over([start], profile)[0];

    /// <summary>The units, without their initial states unless the horizon opens the input.</summary>
    public ImmutableArray<Unit> UnitsOver(Horizon horizon) =>
        horizon.OpensInput
            ? Units
            : [.. Units.Select(unit => unit.Initial is null ? unit : unit with { Initial = null })];

    public MarketData DataOf(DateOnly problem)
    {
        var horizon = HorizonOf(problem);
        var share = availability.Lookup(horizon, orElse: 1);
        var fuelPrice = fuelPrices.Lookup(horizon, orElse: 0);
        var inflow = inflows.Lookup(horizon, orElse: 0);
        ByPeriod<double> ByUnit(Action<Unit, Span<double>> fill) =>
            ByPeriod.ByItem<double>(Units.Length, horizon.Count, (s, values) => fill(Units[s], values));
        return new(
            horizon,
            Grid,
            UnitsOver(horizon),
            horizon.OpensInput ? Storages : [.. Storages.Select(storage => storage with { Ends = null })]
        )
        {
            Demand = DemandOn(problem),
            MinOutput = ByUnit((unit, mw) => LeastOutput(unit, share, mw)),
            MaxOutput = ByUnit((unit, mw) => Line(0, unit.MaxMw, share(unit.Profile), mw)),
            MarginalCost = ByUnit(
                (unit, cost) => Line(unit.MarginalCost, unit.HeatRate, fuelPrice(unit.FuelPrice), cost)
            ),
            Inflow = ByPeriod.ByItem<double>(Storages.Length, horizon.Count, (k, mw) =>
                Line(0, Storages[k].InflowShare, inflow(Storages[k].Inflow), mw)
            ),
            Ratings = Grid
                .Lines.SelectMany(line => new[] { line.Profile, line.BackProfile })
                .Distinct()
                .ToDictionary(profile => profile, share),
        };
    }

    public ByPeriod<double> DemandOn(DateOnly problem)
    {
        var rows = RowsOf(problem);
        var mw = new double[Grid.Nodes.Length * rows.Length];
        foreach (var (column, weights) in sharedDemand.Value)
        {
            var all = weights.Sum(node => node.Weight);
            foreach (var (node, weight) in weights.Where(node => node.Weight != 0 && all != 0))
                for (var t = 0; t < rows.Length; t++)
                    mw[node * rows.Length + t] += column[rows[t]] * weight / all;
        }
        return new(rows.Length, mw.Frozen());
    }

    private static SharedColumn[] SharedDemand(PlainTables tables)
    {
        var columns = new DemandColumns(tables.Nodes);
        return
        [
            .. tables
                .Demand.Declared.Columns.Skip(1)
                .Select(column => new SharedColumn(tables.Demand.Numbers(column.Name), columns.WeightsOf(column.Name))),
        ];
    }

    private static void Line(double intercept, double slope, ImmutableArray<double> series, Span<double> values)
    {
        for (var t = 0; t < values.Length; t++)
            values[t] = intercept + slope * series[t];
    }

    private static void LeastOutput(Unit unit, Func<string, ImmutableArray<double>> share, Span<double> mw)
    {
        if (unit.MinProfile.Length == 0)
        {
            mw.Fill(unit.MinMw);
            return;
        }
        Line(0, unit.MinMw < 0 ? unit.MinMw : unit.MaxMw, share(unit.MinProfile), mw);
        var available = share(unit.Profile);
        for (var t = 0; t < mw.Length; t++)
            mw[t] = Math.Min(mw[t], unit.MaxMw * available[t]);
    }

    private int[] RowsOf(DateOnly problem) => [.. DatesOf(problem).SelectMany(day => demandRows[day])];

    // Rows are evenly spaced within a date, unless the table of periods gives their lengths.
    private double LengthOf(int row)
    {
        if (Tables.Periods.RowCount > 0)
            return Tables.Periods.Numbers("hours")[row];
        bool HasSameDate(int other) => other >= 0 && other < starts.Length && starts[other].Date == starts[row].Date;
        return HasSameDate(row + 1) ? (starts[row + 1].Instant - starts[row].Instant).TotalHours
            : HasSameDate(row - 1) ? (starts[row].Instant - starts[row - 1].Instant).TotalHours
            : 1;
    }

    private sealed record SharedColumn(ImmutableArray<double> Mw, (int Node, double Weight)[] Weights);

    /// <summary>A table with a row per period and a column per name.</summary>
    private sealed class TimeSeries(Table table)
    {
        private readonly Dictionary<string, int> rowOf = table.Texts(InputTables.Time).Positions();

        public ImmutableArray<double> Over(IEnumerable<LocalTime> periods, string name) =>
            [.. periods.Select(start => table.Numbers(name)[rowOf[start.ToString()]])];

        /// <param name="orElse">The value throughout for the empty name.</param>
        public Func<string, ImmutableArray<double>> Lookup(Horizon horizon, double orElse)
        {
            var known = new Dictionary<string, ImmutableArray<double>>
            {
                [""] = [.. Enumerable.Repeat(orElse, horizon.Count)],
            };
            return name => known.TryGetValue(name, out var values) ? values : known[name] = Over(horizon.Starts, name);
        }
    }
}
