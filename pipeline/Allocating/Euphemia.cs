using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Allocating;

internal sealed record EuphemiaRound(double Cost, int LosingUnits, double Losses);

/// <param name="CanRun">The periods that the cuts leave each unit.</param>
internal sealed record EuphemiaLoop(Cleared Kept, ByPeriod<bool> CanRun, ImmutableArray<EuphemiaRound> Rounds);

/// <summary>The paper's form of the rule that no accepted bid may lose money.</summary>
internal static class Euphemia
{
    private const double BearableLoss = 0.01,
        Rounding = 1e-6;

    // Only the last round's cost is reported, so the others need no close proof. This is in multiples of the gap.
    private const double RoughGaps = 10;

    public static Result<EuphemiaLoop> Clear(
        ClearingProblem problem,
        Cleared national,
        IMethod method,
        double gap,
        Budget budget
    )
    {
        var goal = new Goal(gap, KeepsPrices: false);
        var kept = national;
        var isProven = true;
        var rounds = ImmutableArray<EuphemiaRound>.Empty;
        var refused = new List<ClearingProblem>();
        EuphemiaLoop End(DayStatus status) =>
            new(
                kept with
                {
                    Status = status > kept.Status ? status : kept.Status,
                    Hull = null,
                    Ip = null,
                },
                problem.AllOn,
                rounds
            );
        bool TryCut(ByPeriod<double> prices, int[] units)
        {
            if (
                budget.IsSpent
                || Cut(problem, kept.Schedule, prices, units) is not { } cut
                || LacksCapacity(cut, kept.Schedule)
                || refused.Exists(earlier => BarsAsMuch(cut, earlier))
            )
                return false;
            var next = (units is [var only] ? TakenOverByTwin(cut, kept, only) : null)
                ?? method.Clear(cut, goal with { RoughGap = RoughGaps * gap }, budget, relaxation: kept);
            if (budget.IsSpent || !next.IsOk || ShedsMore(next.Value.Schedule, kept.Schedule))
            {
                refused.Add(cut);
                return false;
            }
            problem = cut;
            kept = next.Value with { Status = kept.Status };
            isProven = Gap.IsMet(kept.Cost, kept.Bound, gap);
            return true;
        }
        while (true)
        {
            var prices = EuphemiaPrices.PerMw(problem, kept.Schedule, budget);
            var losers = Losers(problem, kept.Schedule, prices);
            rounds = rounds.Add(new(kept.Cost, losers.Count, losers.Sum(loser => loser.Loss)));
            int[] all = [.. losers.Select(loser => loser.Unit)];
            var tries = all.Length > 1 ? all.Chunk(1).Prepend(all) : all.Chunk(1);
            if (tries.Any(units => TryCut(prices, units)))
                continue;
            if (budget.IsSpent && (losers.Count > 0 || !isProven))
                return End(DayStatus.TimeLimit);
            if (isProven)
                return End(losers.Count == 0 ? DayStatus.Ok : DayStatus.Unresolved);

            // The proof may find a better schedule, which takes the last round's place and is judged again.
            var proven = method.Clear(problem, goal, budget, relaxation: kept);
            if (budget.IsSpent)
                return End(DayStatus.TimeLimit);
            if (!proven.IsOk)
                return proven.Faults;
            kept = proven.Value with { Status = kept.Status };
            isProven = true;
            rounds = rounds[..^1];
        }
    }

    // Storage, bids and what cannot stay off take the price, and are not judged by it.
    private static List<(int Unit, double Loss)> Losers(
        ClearingProblem problem,
        Schedule schedule,
        ByPeriod<double> prices
    ) =>
        [
            .. problem
                .FreeUnits.Where(s => problem.Units[s].CanStayOff && problem.Data.Units[s].MinMw >= 0)
                .Select(s =>
                    (
                        Unit: s,
                        Loss: -problem
                            .Units[s]
                            .Profit(prices.Of(problem.LocationOf(s)), schedule.Output.Of(s), schedule.On.Of(s))
                    )
                )
                .Where(loser => loser.Loss > BearableLoss)
                .OrderByDescending(loser => Math.Round(loser.Loss, 6))
                .ThenBy(loser => problem.Units[loser.Unit].Id, StringComparer.Ordinal),
        ];

    // A cut that shed load is not tried again with more bars, since they cannot help.
    private static bool BarsAsMuch(ClearingProblem cut, ClearingProblem other) =>
        cut
            .Units.Zip(other.Units)
            .All(unit =>
                unit.First.CanRun == unit.Second.CanRun
                || unit.First.CanRun.Zip(unit.Second.CanRun).All(canRun => canRun.Second || !canRun.First)
            );

    private static bool ShedsMore(Schedule next, Schedule before) =>
        next.Unserved.Values.Zip(before.Unserved.Values).Any(mw => mw.First > mw.Second + Rounding);

    // Such a cut would shed more load whatever the schedule, so it needs no solve.
    private static bool LacksCapacity(ClearingProblem cut, Schedule before)
    {
        var stored = cut.Storages.Sum(resource => resource.Storage.DischargeMw);
        double Capacity(int t) => stored + cut.Units.Sum(unit => unit.CanRun[t] ? unit.Curves[t].MostMw : 0);
        return Indices(cut.Periods)
            .Any(t => Capacity(t) + before.Unserved.At(t).Sum() < cut.Demand.At(t).Sum() - 2 * Rounding);
    }

    // An identical unit that was off can run the schedule of one that is cut. The cost and its bound then stay.
    private static Result<Cleared>? TakenOverByTwin(ClearingProblem cut, Cleared kept, int s)
    {
        var schedule = kept.Schedule;
        var units = cut.Data.Units;
        bool IsIdleTwin(int other) =>
            !schedule.On.Of(other).Contains(true)
            && cut.LocationOf(other) == cut.LocationOf(s)
            && units[other].MarginalCost == units[s].MarginalCost
            && units[other].CostSteps.SequenceEqual(units[s].CostSteps)
            && units[other] with
            {
                Id = units[s].Id,
                Node = units[s].Node,
                CostSteps = units[s].CostSteps,
                Fuel = units[s].Fuel,
                PlantType = units[s].PlantType,
                CurtailmentCost = units[s].CurtailmentCost,
            } == units[s]
            && cut.Units[other].Allows(schedule.On.Of(s));
        if (Indices(units.Length).FirstOrDefault(IsIdleTwin, -1) is not (>= 0 and var twin))
            return null;
        ByPeriod<T> Swapped<T>(ByPeriod<T> series) =>
            ByPeriod.ByItem<T>(series.Items, series.Periods, (item, values) => series
                    .Of(
                        item == s ? twin
                        : item == twin ? s
                        : item
                    )
                    .CopyTo(values));
        return kept with
        {
            Schedule = new(Swapped(schedule.On), (Dispatch)schedule with { Output = Swapped(schedule.Output) }),
        };
    }

    /// <summary>Bars these units from the periods in which they lose. Nothing, if there are none.</summary>
    private static ClearingProblem? Cut(
        ClearingProblem problem,
        Schedule schedule,
        ByPeriod<double> prices,
        int[] losers
    )
    {
        var units = problem.Units.ToBuilder();
        var barsAny = false;
        foreach (var s in losers)
        {
            var unit = units[s];
            bool Loses(int t)
            {
                var on = schedule.On.Of(s);
                var start = unit.Rules.Starts(on, t) ? unit.Rules.StartCost : 0;
                var stop = CommitmentRules.StopsAfter(on, t) ? unit.Rules.StopCost : 0;
                return on[t]
                    && prices[problem.LocationOf(s), t] * schedule.Output[s, t]
                        < unit.Curves[t].Cost(schedule.Output[s, t]) + start + stop - Rounding;
            }
            barsAny |= Indices(problem.Periods).Any(Loses);
            units[s] = unit with { CanRun = [.. unit.CanRun.Select((canRun, t) => canRun && !Loses(t))] };
        }
        return barsAny ? problem with { Units = units.DrainToImmutable() } : null;
    }
}
