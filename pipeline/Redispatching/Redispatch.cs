using GridClear.Pipeline.Clearing;

namespace GridClear.Pipeline.Redispatching;

/// <summary>All that a redispatch reads of a market schedule. Schedules that agree on this share one redispatch.</summary>
internal sealed record MarketPosition(ByPeriod<double> Output, ByPeriod<bool> On)
{
    public static MarketPosition Of(
        ImmutableArray<Unit> units,
        RedispatchRules rules,
        ByPeriod<double> output,
        Func<ByPeriod<bool>> commitment
    )
    {
        bool[] counted = [.. units.Select(rules.CountsChangesOf)],
            held = [.. units.Select(rules.Holds)];
        var on = held.Contains(true) ? commitment() : default;
        return new(ByPeriod.ByItem<double>(units.Length, output.Periods, (s, hours) =>
            {
                if (!counted[s])
                    return;
                output.Of(s).CopyTo(hours);
                // Adding zero clears the sign of a zero, which would change the key.
                foreach (ref var mw in hours)
                    mw += 0.0;
            }), ByPeriod.ByItem<bool>(units.Length, output.Periods, (s, hours) =>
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
            CanRun = ByPeriod.Create(nodal.Units.Length, nodal.Hours, (s, t) => nodal.CanRun[s, t] && market.On[s, t]),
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
                                Math.Max(
                                    cheapest.Bound,
                                    cost - (least.Cost - least.Bound) / (Scale * RedispatchRules.EuroWeight)
                                )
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
        const double Euro = Scale * RedispatchRules.EuroWeight;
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
            ValueOfLostLoad = Scale * (1 + RedispatchRules.UnservedWeight) + Euro * problem.ValueOfLostLoad,
            Deviations = problem.Deviations with
            {
                Down = [.. problem.Deviations.Down.Select(cost => Scale + Euro * cost)],
                Up = [.. problem.Deviations.Up.Select(cost => Scale + Euro * cost)],
            },
        };
    }
}
