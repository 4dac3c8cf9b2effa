using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Redispatching;

/// <param name="Volume">For least volume, what was minimised, in MWh, with its proven bound.</param>
internal sealed record Redispatched(Cleared Cleared, double Compensation, (double Objective, double Bound)? Volume)
{
    /// <summary>By area, where each had to keep its net position.</summary>
    public ByPeriod<double>? Departures { get; init; }
}

/// <summary>The nodal problem again, with cost curves that pay for what it changes of a market schedule.</summary>
internal static class Redispatch
{
    // Brings the volume objective to the size of prices, for which the search's tolerances are made.
    private const double PerMwhMoved = 50,
        PerEuro = PerMwhMoved * RedispatchRules.EuroWeight;

    public static Result<Redispatched> Solve(
        ClearingProblem nodal,
        MarketPosition market,
        RedispatchRules rules,
        IMethod method,
        double gap,
        Budget budget
    )
    {
        var held = Holding(nodal, market, rules);
        var problem = Paying(held, market, s => nodal.Data.Units[s].CurtailmentCost, rules.Markdown, rules.Markup);
        double Compensation(Schedule schedule) => Math.Max(0, problem.Cost(schedule) - held.Cost(schedule));
        var goal = new Goal(gap, IsPriced: false);
        Result<Redispatched> LeastVolume(Cleared cheapest)
        {
            // The gap is a share of the energy, as a cost's is of the whole cost.
            var energy = PerMwhMoved * nodal.Horizon.Energy(nodal.Demand);
            return method
                .Clear(ByVolume(problem, market), goal with { Baseline = energy }, budget)
                .Map(least =>
                {
                    // No schedule that moves and sheds as little can cost less than either bound.
                    var cost = problem.Cost(least.Schedule);
                    var bound = Math.Min(cost, Math.Max(cheapest.Bound, cost - (least.Cost - least.Bound) / PerEuro));
                    var status = least.Status > cheapest.Status ? least.Status : cheapest.Status;
                    return new Redispatched(
                        least with
                        {
                            Cost = cost,
                            Bound = bound,
                            Status = status,
                        },
                        Compensation(least.Schedule),
                        (least.Cost / PerMwhMoved, least.Bound / PerMwhMoved)
                    );
                });
        }
        return method
            .Clear(problem, goal, budget)
            .Bind(cheapest =>
                rules.Objective switch
                {
                    RedispatchObjective.Cost => new Redispatched(cheapest, Compensation(cheapest.Schedule), null),
                    RedispatchObjective.Volume => LeastVolume(cheapest),
                }
            )
            .Map(found => found with { Departures = held.Topology.Held?.Departures(held, found.Cleared.Schedule) });
    }

    private static ClearingProblem Holding(ClearingProblem nodal, MarketPosition market, RedispatchRules rules) =>
        nodal with
        {
            Topology = market.NetPositions is { } positions
                ? nodal.Topology with
                {
                    Held = HeldPositions.Of(nodal.Data, positions),
                }
                : nodal.Topology,
            Units =
            [
                .. nodal.Units.Select(
                    (unit, s) =>
                        rules.Holds(nodal.Data.Units[s])
                            ? unit with
                            {
                                IsFree = false,
                                CanRun = [.. market.On.Of(s)],
                            }
                            : unit
                ),
            ],
        };

    /// <summary>With a further cost for each MWh that a unit or storage moves down or up from the market's schedule.</summary>
    private static ClearingProblem Paying(
        ClearingProblem problem,
        MarketPosition market,
        Func<int, double> curtailment,
        double down,
        double up
    )
    {
        var hours = problem.Horizon.Lengths;
        UnitResource Unit(UnitResource unit, int s) =>
            curtailment(s) + down + up == 0
                ? unit
                : unit.WithCurves(
                    (curve, t) => curve.Kinked(market.Output[s, t], hours[t] * (curtailment(s) + down), hours[t] * up)
                );
        StorageResource Storage(StorageResource storage, int k) =>
            down + up == 0
                ? storage
                : storage with
                {
                    Deviation = new(
                        [.. market.StorageOutput.Of(k)],
                        down + (storage.Deviation?.Down ?? 0),
                        up + (storage.Deviation?.Up ?? 0)
                    ),
                };
        return problem with
        {
            Units = [.. problem.Units.Select(Unit)],
            Storages = [.. problem.Storages.Select(Storage)],
        };
    }

    // Cost stays in the objective with a small weight, to choose among the many schedules of equal volume.
    private static ClearingProblem ByVolume(ClearingProblem problem, MarketPosition market)
    {
        var weighted = problem with
        {
            Units = [.. problem.Units.Select(unit => unit.Times(PerEuro))],
            Storages = [.. problem.Storages.Select(storage => storage.Times(PerEuro))],
            Topology = problem.Topology.WithCostsTimes(PerEuro),
            Unserved = problem.Unserved with
            {
                ValueOfLostLoad =
                    PerMwhMoved * RedispatchRules.UnservedWeight + PerEuro * problem.Unserved.ValueOfLostLoad,
            },
        };
        return Paying(weighted, market, curtailment: _ => 0, PerMwhMoved, PerMwhMoved);
    }
}
