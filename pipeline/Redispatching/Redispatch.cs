using GridClear.Pipeline.Clearing;

namespace GridClear.Pipeline.Redispatching;

internal enum RedispatchObjective
{
    Cost,
    Volume,
}

/// <summary>How the grid operator redispatches. The defaults are the paper's: any unit, at cost.</summary>
/// <param name="SlowFromHours">A unit whose minimum up or down time is this long keeps its commitment. Zero holds none.</param>
internal sealed record RedispatchRules(
    double Markup = 0,
    double Markdown = 0,
    int SlowFromHours = 0,
    RedispatchObjective Objective = RedispatchObjective.Cost
)
{
    public bool Holds(Unit unit) =>
        SlowFromHours > 0 && unit.IsCommittable && Math.Max(unit.MinUpHours, unit.MinDownHours) >= SlowFromHours;

    public bool CountsChangesOf(Unit unit) =>
        unit.CurtailmentCost > 0 || Markup > 0 || Markdown > 0 || Objective == RedispatchObjective.Volume;
}

/// <summary>All that a redispatch reads of a market schedule. Schedules that agree on this share one redispatch.</summary>
internal sealed record MarketPosition(Hourly<double> Output, Hourly<bool> On)
{
    public static MarketPosition Of(
        ImmutableArray<Unit> units,
        RedispatchRules rules,
        Hourly<double> output,
        Func<Hourly<bool>> commitment
    )
    {
        bool[] counted = [.. units.Select(rules.CountsChangesOf)],
            held = [.. units.Select(rules.Holds)];
        var on = held.Contains(true) ? commitment() : default;
        return new(Hourly.ByItem<double>(units.Length, output.Hours, (s, hours) =>
            {
                if (!counted[s])
                    return;
                output.Of(s).CopyTo(hours);
                // Adding zero clears the sign of a zero, which would change the key.
                foreach (ref var mw in hours)
                    mw += 0.0;
            }), Hourly.ByItem<bool>(units.Length, output.Hours, (s, hours) =>
            {
                if (held[s])
                    on.Of(s).CopyTo(hours);
                else
                    hours.Fill(true);
            }));
    }
}

/// <param name="Volume">For least volume, what was minimised, in MWh, with its proven bound.</param>
internal sealed record Redispatched(Cleared Cleared, double Compensation, (double Objective, double Bound)? Volume);

/// <summary>The nodal problem again, with payments for what it changes of a market schedule.</summary>
internal static class Redispatch
{
    // Under least volume, a MWh unserved weighs as much as this many moved, and a euro as this share of one.
    public const double UnservedWeight = 1e3,
        EuroWeight = 1e-5;

    // Brings the volume objective to the size of prices, for which the search's tolerances are made.
    private const double Scale = 50;

    public static Result<Redispatched> Solve(
        ClearingProblem nodal,
        MarketPosition market,
        RedispatchRules rules,
        IMethod method,
        double gap,
        Budget budget
    )
    {
        var problem = nodal with
        {
            CanRun = Hourly.Create(nodal.Units.Length, nodal.Hours, (s, t) => nodal.CanRun[s, t] && market.On[s, t]),
            IsDecided = [.. nodal.Units.Select(unit => unit.IsCommittable && !rules.Holds(unit))],
            Deviations = new(
                market.Output,
                [.. nodal.Units.Select(unit => unit.CurtailmentCost + rules.Markdown)],
                [.. nodal.Units.Select(_ => rules.Markup)]
            ),
        };
        double Compensation(Schedule schedule) =>
            Indices(problem.Units.Length)
                .Sum(s => Indices(problem.Hours).Sum(t => problem.Deviations.Cost(s, t, schedule.Output[s, t])));
        return method
            .Clear(problem, new(gap, IsPriced: false), budget)
            .Bind<Redispatched>(cheapest =>
                rules.Objective switch
                {
                    RedispatchObjective.Cost => new Redispatched(cheapest, Compensation(cheapest.Schedule), null),
                    RedispatchObjective.Volume => method
                        .Clear(ByVolume(problem), new(gap, IsPriced: false), budget)
                        .Map(least =>
                        {
                            // No schedule that moves and sheds as little can cost less than either bound.
                            var cost = problem.Cost(least.Schedule);
                            var bound = Math.Min(
                                cost,
                                Math.Max(cheapest.Bound, cost - (least.Cost - least.Bound) / (Scale * EuroWeight))
                            );
                            return new Redispatched(
                                least with
                                {
                                    Cost = cost,
                                    Bound = bound,
                                    Status = least.Status > cheapest.Status ? least.Status : cheapest.Status,
                                },
                                Compensation(least.Schedule),
                                (least.Cost / Scale - nodal.Demand.Total(), least.Bound / Scale - nodal.Demand.Total())
                            );
                        }),
                }
            );
    }

    // Cost stays in the objective with a small weight, to choose among the many schedules of equal volume. Each MWh of
    // demand counts once too. That constant makes the gap a share of the day's energy, as a cost's is of the day's cost.
    private static ClearingProblem ByVolume(ClearingProblem problem)
    {
        const double Euro = Scale * EuroWeight;
        return problem with
        {
            Day = problem.Day with
            {
                Units =
                [
                    .. problem.Units.Select(unit =>
                        unit with
                        {
                            MarginalCost = Scale + Euro * unit.MarginalCost,
                            NoLoadCost = Euro * unit.NoLoadCost,
                            StartCost = Euro * unit.StartCost,
                        }
                    ),
                ],
            },
            ValueOfLostLoad = Scale * (1 + UnservedWeight) + Euro * problem.ValueOfLostLoad,
            Deviations = problem.Deviations with
            {
                Down = [.. problem.Deviations.Down.Select(cost => Scale + Euro * cost)],
                Up = [.. problem.Deviations.Up.Select(cost => Scale + Euro * cost)],
            },
        };
    }
}
