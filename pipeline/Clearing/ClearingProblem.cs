namespace GridClear.Pipeline.Clearing;

/// <summary>A stretch of a running unit's output range with one marginal cost.</summary>
internal readonly record struct Block(double Price, double Width);

/// <summary>What it costs to move units away from a given output, per MWh down and up. In a market, nothing.</summary>
internal sealed record Deviations(ByPeriod<double> From, ImmutableArray<double> Down, ImmutableArray<double> Up)
{
    public double Cost(int s, int t, double output) =>
        output - From[s, t] is var change && change > 0 ? Up[s] * change : Down[s] * -change;
}

/// <summary>One day's unit commitment on one network: a market, or a redispatch.</summary>
/// <param name="IsDecided">Whether a unit's commitment is a decision. Any other unit is on whenever it can run.</param>
internal sealed record ClearingProblem(
    MarketData Day,
    Topology Topology,
    double ValueOfLostLoad,
    ByPeriod<double> Demand,
    ByPeriod<double> Sheddable,
    ByPeriod<bool> CanRun,
    ImmutableArray<bool> IsDecided,
    Deviations Deviations
)
{
    public int Hours => Day.Periods;

    public ImmutableArray<Unit> Units => Day.Units;

    public IEnumerable<int> Committable => Indices(Units.Length).Where(s => IsDecided[s]);

    public static ClearingProblem Market(MarketData day, Topology topology, double valueOfLostLoad)
    {
        ByPeriod<double> ByLocation(ByPeriod<double> byNode) =>
            byNode.SumBy(topology.Locations, n => topology.Design.LocationOfNode[n]);
        var free = new double[day.Units.Length].Frozen();
        return new(
            day,
            topology,
            valueOfLostLoad,
            ByLocation(day.Demand),
            ByLocation(day.Demand.Map(mw => Math.Max(mw, 0))),
            CanRun: ByPeriod.Create(day.Units.Length, day.Periods, (s, t) => day.MaxOutput[s, t] >= day.Units[s].MinMw),
            IsDecided: [.. day.Units.Select(unit => unit.IsCommittable)],
            new(new(day.Periods, new double[day.MaxOutput.Values.Length].Frozen()), free, free)
        );
    }

    public int LocationOf(int unit) => Topology.Design.LocationOfNode[Units[unit].Node];

    /// <summary>An hour's cost, without its start.</summary>
    public double Cost(int s, int t, double output, bool on) =>
        Units[s].MarginalCost * output + (on ? Units[s].NoLoadCost : 0) + Deviations.Cost(s, t, output);

    public double Cost(int s, ReadOnlySpan<double> output, ReadOnlySpan<bool> on)
    {
        var cost = Commitment.StartCosts(Units[s], on);
        for (var t = 0; t < Hours; t++)
            cost += Cost(s, t, output[t], on[t]);
        return cost;
    }

    public double Cost(Schedule schedule) =>
        Indices(Units.Length).Sum(s => Cost(s, schedule.Output.Of(s), schedule.On.Of(s)))
        + ValueOfLostLoad * schedule.Unserved.Total();

    public double StartCosts(ByPeriod<bool> on, IEnumerable<int> units) =>
        units.Sum(s => Commitment.StartCosts(Units[s], on.Of(s)));

    /// <summary>The range above the minimum output: up to the output that deviations count from, and beyond it.</summary>
    public (Block Low, Block High) Blocks(int s, int t)
    {
        var (unit, max) = (Units[s], Day.MaxOutput[s, t]);
        var kink = Math.Max(unit.MinMw, Math.Min(Deviations.From[s, t], max));
        return (
            new(unit.MarginalCost - Deviations.Down[s], kink - unit.MinMw),
            new(unit.MarginalCost + Deviations.Up[s], max - kink)
        );
    }

    /// <summary>The most profitable output of a unit that is on.</summary>
    public double BestOutput(int s, int t, double price)
    {
        var (unit, max) = (Units[s], Day.MaxOutput[s, t]);
        return price > unit.MarginalCost + Deviations.Up[s] ? max
            : price > unit.MarginalCost - Deviations.Down[s]
                ? Math.Max(unit.MinMw, Math.Min(Deviations.From[s, t], max))
            : unit.MinMw;
    }

    /// <summary>What a unit earns in an hour by being on rather than off.</summary>
    public double Gain(int s, int t, double price)
    {
        if (!CanRun[s, t])
            return double.NegativeInfinity;
        var output = BestOutput(s, t, price);
        return price * output - Cost(s, t, output, on: true) + Deviations.Cost(s, t, 0);
    }

    /// <summary>The most profitable schedule of a unit at its own prices, and that profit.</summary>
    public double BestResponse(int s, ReadOnlySpan<double> prices, Span<double> output, Span<bool> on)
    {
        if (IsDecided[s])
        {
            for (var t = 0; t < Hours; t++)
                output[t] = Gain(s, t, prices[t]);
            Commitment.Best(Units[s], output, on);
        }
        else
            CanRun.Of(s).CopyTo(on);
        for (var t = 0; t < Hours; t++)
            output[t] = on[t] ? BestOutput(s, t, prices[t]) : 0;
        return Profit(s, prices, output, on);
    }

    public double Profit(int s, ReadOnlySpan<double> prices, ReadOnlySpan<double> output, ReadOnlySpan<bool> on)
    {
        var revenue = 0.0;
        for (var t = 0; t < Hours; t++)
            revenue += prices[t] * output[t];
        return revenue - Cost(s, output, on);
    }

    /// <summary>Generation and unserved energy less demand, by location.</summary>
    public ByPeriod<double> NetPositions(ByPeriod<double> output, ByPeriod<double> unserved)
    {
        var generation = output.SumBy(Topology.Locations, LocationOf);
        return ByPeriod.Create(Topology.Locations, Hours, (z, t) => generation[z, t] + unserved[z, t] - Demand[z, t]);
    }

    /// <summary>The congestion rent: what importers pay less what exporters get.</summary>
    public double Rent(ByPeriod<double> output, ByPeriod<double> unserved, ByPeriod<double> prices) =>
        Topology.Locations == 1
            ? 0
            : -NetPositions(output, unserved).Values.Select((mw, i) => mw * prices.Values[i]).Sum();
}
