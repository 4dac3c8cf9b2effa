namespace GridClear.Pipeline.Clearing;

/// <summary>By unit: on and output. By location: unserved energy. By branch of the topology: flow.</summary>
internal sealed record Schedule(
    ByPeriod<bool> On,
    ByPeriod<double> Output,
    ByPeriod<double> Unserved,
    ByPeriod<double> Flows
);

/// <summary>A schedule in which a unit may be partly on.</summary>
internal sealed record RelaxedSchedule(
    ByPeriod<double> On,
    ByPeriod<double> Output,
    ByPeriod<double> Unserved,
    ByPeriod<double> Flows
);

/// <summary>A schedule with its cost, a proven lower bound on any schedule's cost, and the search that found it.</summary>
internal sealed record Cleared(Schedule Schedule, double Cost, double Bound, DayStatus Status, string Search)
{
    /// <summary>Convex hull prices, where the search came upon them.</summary>
    public Priced? Hull { get; init; }

    public IWarmStart? WarmStart { get; init; }
}

/// <summary>What a method may keep from one solve for the next within a stage. It is never stored.</summary>
internal interface IWarmStart;

/// <summary>What a solve is for. A schedule that will be priced is polished beyond its gap, since IP prices are touchy.</summary>
internal sealed record Goal(double Gap, bool IsPriced = true);

/// <summary>Prices by location, and the largest congestion rent that any feasible flow earns at them.</summary>
internal sealed record Priced(ByPeriod<double> Prices, double BestRent)
{
    /// <summary>For convex hull prices, the relaxed optimum, which proves them optimal.</summary>
    public RelaxedSchedule? Relaxed { get; init; }

    public string Search { get; init; } = "";
}

/// <summary>A way to solve the model. Both ways answer the same questions.</summary>
internal interface IMethod
{
    /// <param name="looser">The solution of a relaxation of this problem, as a place to start and as a bound.</param>
    Result<Cleared> Clear(ClearingProblem problem, Goal goal, Budget budget, Cleared? looser = null);

    Priced IpPrices(ClearingProblem problem, ByPeriod<bool> on, Budget budget);

    Priced HullPrices(ClearingProblem problem, Budget budget);

    Priced JoinPrices(ClearingProblem problem, ByPeriod<bool> on, ByPeriod<double> ipPrices, Budget budget);
}

/// <summary>How a result was found, as its manifest says.</summary>
internal static class Searches
{
    public const string Plain = "plain",
        Fast = "fast",
        Branching = "fast, then branching",
        Fallback = "fell back to plain",
        Inherited = "national schedule";
}
