using GridClear.Pipeline.Clearing.Algebra;

namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>What a storage does in one period, and its level at the end of it.</summary>
internal readonly record struct StorageState(double ChargeMw, double DischargeMw, double SpillMw, double LevelMwh)
{
    public double OutputMw => DischargeMw - ChargeMw;

    public StorageState Times(double factor) =>
        new(factor * ChargeMw, factor * DischargeMw, factor * SpillMw, factor * LevelMwh);

    public StorageState Plus(StorageState other) =>
        new(
            ChargeMw + other.ChargeMw,
            DischargeMw + other.DischargeMw,
            SpillMw + other.SpillMw,
            LevelMwh + other.LevelMwh
        );
}

/// <summary>What it costs per MWh to move down and up from a given output.</summary>
internal sealed record Deviation(ImmutableArray<double> FromMw, double Down, double Up)
{
    public double Cost(int t, double mw) => mw > FromMw[t] ? Up * (mw - FromMw[t]) : Down * (FromMw[t] - mw);
}

/// <summary>A storage's variables in one period, with the row that carries its level into it.</summary>
internal readonly record struct StorageVariables(
    Linear Charge,
    Linear Discharge,
    Linear Spill,
    Linear Level,
    int LevelRow
)
{
    public StorageState ValueIn(Solution solution) =>
        new(
            Positive(Charge, solution),
            Positive(Discharge, solution),
            Positive(Spill, solution),
            Positive(Level, solution)
        );

    /// <summary>What one more MWh in the storage would save.</summary>
    public double WaterValue(Solution solution) => -solution.Duals[LevelRow];

    private static double Positive(Linear variable, Solution solution) => Math.Max(0, variable.ValueIn(solution));
}

/// <summary>A storage over one horizon. It is linear, so it may charge and discharge at once.</summary>
internal sealed record StorageResource(Storage Storage, ImmutableArray<double> Lengths, ImmutableArray<double> InflowMw)
{
    /// <summary>In a redispatch, what leaving its market schedule costs.</summary>
    public Deviation? Deviation { get; init; }

    public int Periods => Lengths.Length;

    public static ImmutableArray<StorageResource> AllOf(MarketData data) =>
        [
            .. data.Storages.Select(
                (storage, k) => new StorageResource(storage, data.Horizon.Lengths, [.. data.Inflow.Of(k)])
            ),
        ];

    public double Cost(int t, StorageState state) =>
        Lengths[t] * (Storage.MarginalCost * state.DischargeMw + (Deviation?.Cost(t, state.OutputMw) ?? 0));

    public double Cost(ReadOnlySpan<StorageState> schedule)
    {
        var cost = 0.0;
        for (var t = 0; t < schedule.Length; t++)
            cost += Cost(t, schedule[t]);
        return cost;
    }

    public double Profit(ReadOnlySpan<double> prices, ReadOnlySpan<StorageState> schedule)
    {
        var revenue = 0.0;
        for (var t = 0; t < schedule.Length; t++)
            revenue += prices[t] * schedule[t].OutputMw;
        return revenue - Cost(schedule);
    }

    public StorageVariables[] Formulate(Formulation model)
    {
        Linear[] levels = [.. Indices(Periods).Select(t => model.Variable("level", t, LevelRange(t)))];
        return Formulate(model, 0, Storage.Ends?.InitialMwh ?? levels[^1], levels);
    }

    /// <summary>Over some periods alone, between the levels that a schedule has before and after them.</summary>
    public StorageVariables[] Formulate(Formulation model, int first, int last, Func<int, double> heldLevel) =>
        Formulate(
            model,
            first,
            first > 0 ? heldLevel(first - 1) : Storage.Ends?.InitialMwh ?? heldLevel(Periods - 1),
            [
                .. Enumerable.Range(first, last - first).Select(t => model.Variable("level", t, LevelRange(t))),
                heldLevel(last),
            ]
        );

    /// <summary>Its most profitable schedule, with the water values that prove it so.</summary>
    public (StorageState[] Schedule, double[] WaterValues) BestResponse(double[] prices, ISolver solver)
    {
        using var model = solver.NewModel();
        var variables = Formulate(Formulation.AtPrices(model, Storage.Id.Text, prices));
        var best = model.Solve(new() { Strategy = Strategy.Dual }, CancellationToken.None).RequireOptimal();
        return (
            Array.ConvertAll(variables, period => period.ValueIn(best)),
            Array.ConvertAll(variables, period => period.WaterValue(best))
        );
    }

    /// <summary>What its output costs in one period, if it buys and sells its level at a water value.</summary>
    public CostCurve CurveAt(int t, double waterValue)
    {
        var chargingLess = (Price: Lengths[t] * waterValue * Storage.ChargeEfficiency, Mw: Storage.ChargeMw);
        var discharging = (
            Price: Lengths[t] * (Storage.MarginalCost + waterValue / Storage.DischargeEfficiency),
            Mw: Storage.DischargeMw
        );
        var (cheaper, dearer) =
            chargingLess.Price <= discharging.Price ? (chargingLess, discharging) : (discharging, chargingLess);
        var curve = new CostCurve(
            -Storage.ChargeMw,
            -chargingLess.Price * Storage.ChargeMw,
            [new(cheaper.Price, cheaper.Mw - Storage.ChargeMw), new(dearer.Price, Storage.DischargeMw)]
        );
        return Deviation is var (from, down, up) ? curve.Kinked(from[t], Lengths[t] * down, Lengths[t] * up) : curve;
    }

    /// <summary>The most that holding, spilling and inflow can earn at any water values. With <see cref="CurveAt"/>, it bounds the profit.</summary>
    public double MostFromLevels(ReadOnlySpan<double> waterValues)
    {
        var most = waterValues[0] * Kept(0) * (Storage.Ends?.InitialMwh ?? 0);
        for (var t = 0; t < Periods; t++)
        {
            var next = (t + 1) % Periods;
            var margin = (next == 0 && Storage.Ends is not null ? 0 : Kept(next) * waterValues[next]) - waterValues[t];
            most += margin * (margin > 0 ? LevelRange(t).Upper : LevelRange(t).Lower);
            most += Math.Max(0, waterValues[t]) * Lengths[t] * InflowMw[t];
        }
        return most;
    }

    /// <summary>No schedule earns more than this, whatever the water values. The right ones make it exact.</summary>
    public double ProfitBound(ReadOnlySpan<double> prices, ReadOnlySpan<double> waterValues)
    {
        var most = MostFromLevels(waterValues);
        for (var t = 0; t < Periods; t++)
        {
            var curve = CurveAt(t, waterValues[t]);
            var mw = curve.BestOutput(prices[t]);
            most += prices[t] * mw - curve.Cost(mw);
        }
        return most;
    }

    /// <summary>With all its costs multiplied.</summary>
    public StorageResource Times(double factor) =>
        this with
        {
            Storage = Storage with { MarginalCost = factor * Storage.MarginalCost },
            Deviation = Deviation is var (from, down, up) ? new(from, factor * down, factor * up) : null,
        };

    /// <summary>Without losses or a cost, charging while discharging is a mere tie, and is taken out.</summary>
    public StorageState Netted(StorageState state) =>
        Storage is { ChargeEfficiency: 1, DischargeEfficiency: 1, MarginalCost: 0 }
            ? state with
            {
                ChargeMw = Math.Max(0, -state.OutputMw),
                DischargeMw = Math.Max(0, state.OutputMw),
            }
            : state;

    private double Kept(int t) => Storage.LossPerHour == 0 ? 1 : Math.Pow(1 - Storage.LossPerHour, Lengths[t]);

    private Bounds LevelRange(int t) => new(t == Periods - 1 ? Storage.Ends?.FinalMwh ?? 0 : 0, Storage.EnergyMwh);

    private StorageVariables[] Formulate(Formulation model, int first, Linear before, Linear[] levels)
    {
        var variables = new StorageVariables[levels.Length];
        foreach (var (i, level) in levels.Index())
        {
            var t = first + i;
            var charge = model.Supply("charge", t, new(0, Storage.ChargeMw), mw: -1);
            var discharge = model.Supply("discharge", t, new(0, Storage.DischargeMw));
            var spill = InflowMw[t] > 0 ? model.Variable("spill", t, new(0, InflowMw[t])) : 0;
            var filling =
                Storage.ChargeEfficiency * charge - 1 / Storage.DischargeEfficiency * discharge + InflowMw[t] - spill;
            var row = model.Add("level_change", t, level.Is(Kept(t) * before + Lengths[t] * filling));
            model.AddCost(Lengths[t] * Storage.MarginalCost * discharge);
            if (Deviation is { } deviation)
            {
                var range = new Bounds(0, Storage.ChargeMw + Storage.DischargeMw);
                var up = model.Variable("up", t, range);
                var down = model.Variable("down", t, range);
                model.Add("deviation", t, (discharge - charge).Is(deviation.FromMw[t] + up - down));
                model.AddCost(Lengths[t] * (deviation.Up * up + deviation.Down * down));
            }
            variables[i] = new(charge, discharge, spill, level, row);
            before = level;
        }
        return variables;
    }
}
