namespace GridClear.Pipeline.Clearing;

/// <summary>A stretch of a running unit's output range with one marginal cost.</summary>
internal readonly record struct Block(double Price, double Width);

/// <summary>One day's unit commitment on one network: a market, or a redispatch.</summary>
internal sealed record ClearingProblem(
    MarketDay Day,
    Topology Topology,
    double ValueOfLostLoad,
    Hourly<double> Demand,
    Hourly<double> Sheddable,
    Hourly<bool> CanRun,
    Hourly<double> Compensated,
    ImmutableArray<double> CurtailmentCosts
)
{
    public int Hours => Day.Hours.Length;

    public ImmutableArray<Unit> Units => Day.Units;

    public IEnumerable<int> Committable => Indices(Units.Length).Where(s => Units[s].IsCommittable);

    public static ClearingProblem Market(MarketDay day, Topology topology, double valueOfLostLoad)
    {
        Hourly<double> ByLocation(Hourly<double> byNode) =>
            byNode.SumBy(topology.Locations, n => topology.Design.LocationOfNode[n]);
        return new(
            day,
            topology,
            valueOfLostLoad,
            ByLocation(day.Demand),
            ByLocation(day.Demand.Map(mw => Math.Max(mw, 0))),
            CanRun: Hourly.Create(day.Units.Length, day.Hours.Length, (s, t) =>
                day.MaxOutput[s, t] >= day.Units[s].MinMw
            ),
            Compensated: new(day.Hours.Length, new double[day.MaxOutput.Values.Length].Frozen()),
            CurtailmentCosts: new double[day.Units.Length].Frozen()
        );
    }

    public int LocationOf(int unit) => Topology.Design.LocationOfNode[Units[unit].Node];

    public double Compensation(int s, int t, double output) =>
        CurtailmentCosts[s] * Math.Max(0, Compensated[s, t] - output);

    public double Cost(int s, int t, double output, bool on) =>
        Units[s].MarginalCost * output + (on ? Units[s].NoLoadCost : 0) + Compensation(s, t, output);

    public double Cost(int s, ReadOnlySpan<double> output, ReadOnlySpan<bool> on)
    {
        var cost = 0.0;
        for (var t = 0; t < Hours; t++)
            cost += Cost(s, t, output[t], on[t]);
        return cost;
    }

    public double Cost(Schedule schedule) =>
        Indices(Units.Length).Sum(s => Cost(s, schedule.Output.Of(s), schedule.On.Of(s)))
        + ValueOfLostLoad * schedule.Unserved.Total();

    /// <summary>The range above the minimum output: first what is compensated when lost, then the rest.</summary>
    public (Block Low, Block High) Blocks(int s, int t)
    {
        var (unit, max) = (Units[s], Day.MaxOutput[s, t]);
        var kink = Math.Max(unit.MinMw, Math.Min(Compensated[s, t], max));
        return (new(unit.MarginalCost - CurtailmentCosts[s], kink - unit.MinMw), new(unit.MarginalCost, max - kink));
    }

    /// <summary>The most profitable output of a unit that is on.</summary>
    public double BestOutput(int s, int t, double price)
    {
        var (low, high) = Blocks(s, t);
        return price > high.Price ? Day.MaxOutput[s, t] : Units[s].MinMw + (price > low.Price ? low.Width : 0);
    }

    /// <summary>What a unit earns in an hour by being on rather than off.</summary>
    public double Gain(int s, int t, double price)
    {
        if (!CanRun[s, t])
            return double.NegativeInfinity;
        var output = BestOutput(s, t, price);
        return price * output - Cost(s, t, output, on: true) + Cost(s, t, 0, on: false);
    }

    /// <summary>The most profitable schedule of a unit at its own prices, and that profit.</summary>
    public double BestResponse(int s, ReadOnlySpan<double> prices, Span<double> output, Span<bool> on)
    {
        on.Fill(true);
        if (Units[s].IsCommittable)
        {
            for (var t = 0; t < Hours; t++)
                output[t] = Gain(s, t, prices[t]);
            Commitment.Best(Units[s], output, on);
        }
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
    public Hourly<double> NetInjections(Hourly<double> output, Hourly<double> unserved)
    {
        var generation = output.SumBy(Topology.Locations, LocationOf);
        return Hourly.Create(Topology.Locations, Hours, (z, t) => generation[z, t] + unserved[z, t] - Demand[z, t]);
    }
}
