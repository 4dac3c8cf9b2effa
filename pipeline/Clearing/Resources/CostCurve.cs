namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>A stretch of a cost curve that has one price, and the output at which it ends.</summary>
internal readonly record struct Segment(double Price, double ToMw);

/// <summary>
/// What output costs in one period, from the least to the most that a running resource can give. It is convex.
/// Here and in the methods, a price is per MW over the whole period, so that no other code needs the period's length.
/// </summary>
/// <param name="OffCost">The cost of being off, which only a redispatch has.</param>
internal readonly record struct CostCurve(
    double LeastMw,
    double LeastCost,
    ImmutableArray<Segment> Segments,
    double OffCost = 0
)
{
    public double MostMw => Segments.IsEmpty ? LeastMw : Segments[^1].ToMw;

    public Bounds Range => new(LeastMw, MostMw);

    public static CostCurve Free(Bounds range) =>
        new(range.Lower, 0, range.Upper > range.Lower ? [new(0, range.Upper)] : []);

    public static CostCurve Of(Unit unit, Bounds range, double marginalCost, double hours)
    {
        var curve = Free(range).Plus(hours * unit.NoLoadCost, hours * marginalCost);
        var before = 0.0;
        foreach (var step in unit.CostSteps)
        {
            // Costs count from an output of zero, also for a bid whose step lies below that.
            var more = hours * (step.ExtraCost - before);
            curve = curve.Kinked(step.AboveMw, down: 0, up: more).Plus(more * Math.Min(0, step.AboveMw), perMw: 0);
            before = step.ExtraCost;
        }
        return curve with { OffCost = 0 };
    }

    public double Cost(double mw)
    {
        var cost = LeastCost;
        var from = LeastMw;
        foreach (var (price, to) in Segments)
        {
            if (mw <= to)
                return cost + price * (mw - from);
            cost += price * (to - from);
            from = to;
        }
        return cost;
    }

    public double Cost(double mw, bool on) => on ? Cost(mw) : OffCost;

    /// <summary>The least of the most profitable outputs.</summary>
    public double BestOutput(double price)
    {
        var mw = LeastMw;
        foreach (var segment in Segments)
            if (price > segment.Price)
                mw = segment.ToMw;
        return mw;
    }

    /// <summary>What this output earns more than being off.</summary>
    public double Gain(double price, double mw) => price * mw - Cost(mw) + OffCost;

    /// <summary>With a further cost for being on, and another for each MW.</summary>
    public CostCurve Plus(double whileOn, double perMw) =>
        new(
            LeastMw,
            LeastCost + whileOn + perMw * LeastMw,
            ImmutableArray.CreateRange(
                Segments,
                static (segment, more) => segment with { Price = segment.Price + more },
                perMw
            ),
            OffCost
        );

    public CostCurve Times(double factor) =>
        new(
            LeastMw,
            factor * LeastCost,
            ImmutableArray.CreateRange(
                Segments,
                static (segment, by) => segment with { Price = by * segment.Price },
                factor
            ),
            factor * OffCost
        );

    /// <summary>With a further cost for each MW below an output, and another for each MW above it.</summary>
    public CostCurve Kinked(double atMw, double down, double up)
    {
        double Extra(double mw) => mw < atMw ? down * (atMw - mw) : up * (mw - atMw);
        var segments = ImmutableArray.CreateBuilder<Segment>(Segments.Length + 1);
        var from = LeastMw;
        foreach (var (price, to) in Segments)
        {
            if (from < atMw)
                segments.Add(new(price - down, Math.Min(to, atMw)));
            if (to > atMw)
                segments.Add(new(price + up, to));
            from = to;
        }
        return new(LeastMw, LeastCost + Extra(LeastMw), segments.DrainToImmutable(), OffCost + Extra(0));
    }

    /// <summary>The part that lies in a range, which must not be empty.</summary>
    public CostCurve Within(Bounds range)
    {
        if (range.Lower <= LeastMw && range.Upper >= MostMw)
            return this;
        var least = Math.Clamp(range.Lower, LeastMw, MostMw);
        var segments = ImmutableArray.CreateBuilder<Segment>(Segments.Length);
        var from = least;
        foreach (var (price, to) in Segments)
            if (Math.Min(to, range.Upper) > from)
                segments.Add(new(price, from = Math.Min(to, range.Upper)));
        return new(least, Cost(least), segments.DrainToImmutable(), OffCost);
    }
}
