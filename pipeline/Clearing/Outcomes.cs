using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing;

/// <summary>Flows by branch, then what <see cref="Topology.TwoFlowLinks"/> send back, and the degrees of <see cref="Topology.Shifters"/>.</summary>
internal sealed record NetworkSchedule(ByPeriod<double> Flows, ByPeriod<double> BackFlows, ByPeriod<double> Shifts);

/// <summary>What units, storages, unserved energy and the network do, in MW.</summary>
internal record Dispatch(
    ByPeriod<double> Output,
    ByPeriod<StorageState> Storage,
    ByPeriod<double> Unserved,
    NetworkSchedule Network
);

internal sealed record Schedule : Dispatch
{
    public Schedule(ByPeriod<bool> on, Dispatch dispatch)
        : base(dispatch) => On = on;

    public ByPeriod<bool> On { get; }
}

/// <summary>One of the whole schedules that a unit mixes in a relaxed optimum.</summary>
internal sealed record WeightedSchedule(int Unit, double Weight, bool[] On, double[] Output);

/// <summary>A schedule in which a unit may be partly on.</summary>
internal sealed record RelaxedSchedule : Dispatch
{
    public RelaxedSchedule(ByPeriod<double> on, Dispatch dispatch)
        : base(dispatch) => On = on;

    public ByPeriod<double> On { get; }

    /// <summary>For each unit that is partly on, and whose output is linked over time.</summary>
    public ImmutableArray<WeightedSchedule> Mixtures { get; init; } = [];

    /// <summary>With these units' commitment and output replaced by the mix of their schedules.</summary>
    public RelaxedSchedule Mixing(IEnumerable<WeightedSchedule> schedules, Func<int, bool> needsProof)
    {
        var on = On.Values.ToArray();
        var output = Output.Values.ToArray();
        var kept = new List<WeightedSchedule>();
        foreach (var mixture in schedules.GroupBy(schedule => schedule.Unit))
        {
            var first = mixture.Key * On.Periods;
            var some = mixture.First().On;
            var sharesPattern = true;
            on.AsSpan(first, On.Periods).Clear();
            output.AsSpan(first, On.Periods).Clear();
            foreach (var schedule in mixture)
            {
                sharesPattern &= schedule.On.AsSpan().SequenceEqual(some);
                Vectors.AddScaled(output.AsSpan(first, On.Periods), schedule.Weight, schedule.Output);
                for (var t = 0; t < On.Periods; t++)
                    on[first + t] += schedule.On[t] ? schedule.Weight : 0;
            }
            for (var t = 0; t < On.Periods && sharesPattern; t++)
                on[first + t] = some[t] ? 1 : 0;
            if (!sharesPattern && needsProof(mixture.Key))
                kept.AddRange(mixture);
        }
        return new(new(On.Periods, on.Frozen()), new(new(On.Periods, output.Frozen()), Storage, Unserved, Network))
        {
            Mixtures = [.. kept],
        };
    }
}

/// <summary>A schedule with its cost, a proven lower bound on any schedule's cost, and the search that found it.</summary>
internal sealed record Cleared(Schedule Schedule, double Cost, double Bound, DayStatus Status, string Search)
{
    /// <summary>Convex hull prices, where the search came upon them.</summary>
    public Priced? Hull { get; init; }

    /// <summary>IP prices, where it would take a large LP to find them again.</summary>
    public Priced? Ip { get; init; }

    public IWarmStart? WarmStart { get; init; }
}

/// <summary>What a method may keep from one solve for the next within a stage. It is never stored.</summary>
internal interface IWarmStart;

/// <summary>What a solve is for.</summary>
/// <param name="IsPriced">Such a schedule is improved beyond its gap where that is cheap, since IP prices are touchy.</param>
/// <param name="KeepsPrices">Whether to keep the prices that the search comes upon.</param>
/// <param name="Baseline">Added to cost and bound before their gap is taken.</param>
internal sealed record Goal(double Gap, bool IsPriced = true, bool KeepsPrices = true, double Baseline = 0)
{
    /// <summary>A wider gap at which a search may stop, if it would take windows or branching to close it.</summary>
    public double RoughGap { get; init; } = Gap;
}

/// <summary>Prices in EUR/MWh by location, and the most that the network can earn at them, net of its links' costs.</summary>
internal sealed record Priced(ByPeriod<double> Prices, double BestRent)
{
    /// <summary>For convex hull prices, the relaxed optimum, which proves them optimal.</summary>
    public RelaxedSchedule? Relaxed { get; init; }

    public string Search { get; init; } = "";
}

/// <summary>A way to solve the model. Both ways answer the same questions.</summary>
internal interface IMethod
{
    /// <param name="relaxation">The solution of a proven relaxation of this problem, as a place to start and as a bound.</param>
    Result<Cleared> Clear(ClearingProblem problem, Goal goal, Budget budget, Cleared? relaxation = null);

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

    public static string FallbackBecause(string reason) => $"{Fallback}, because {reason}";
}
