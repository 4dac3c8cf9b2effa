using GridClear.Pipeline.Clearing;

namespace GridClear.Pipeline.Allocating;

internal sealed record EuphemiaRound(double Cost, int LosingUnits, double Losses);

/// <param name="CanRun">The hours that the cuts leave each unit.</param>
internal sealed record EuphemiaLoop(Cleared Kept, ByPeriod<bool> CanRun, ImmutableArray<EuphemiaRound> Rounds);

/// <summary>The paper's form of the rule that no accepted bid may lose money.</summary>
internal static class Euphemia
{
    private const double BearableLoss = 0.01,
        Room = 1e-6;

    public static Result<EuphemiaLoop> Clear(
        ClearingProblem problem,
        Cleared national,
        IMethod method,
        double gap,
        Budget budget
    )
    {
        var (kept, rounds) = (national, ImmutableArray<EuphemiaRound>.Empty);
        while (true)
        {
            var (schedule, prices) = (kept.Schedule, Prices(problem, kept.Schedule).Prices);
            var losers = problem
                .Committable.Select(s =>
                    (Unit: s, Loss: -problem.Profit(s, prices.Of(0), schedule.Output.Of(s), schedule.On.Of(s)))
                )
                .Where(loser => loser.Loss > BearableLoss)
                .OrderByDescending(loser => Math.Round(loser.Loss, 6))
                .ThenBy(loser => problem.Units[loser.Unit].Id.Text, StringComparer.Ordinal)
                .ToList();
            rounds = rounds.Add(new(kept.Cost, losers.Count, losers.Sum(loser => loser.Loss)));
            EuphemiaLoop End(DayStatus status) =>
                new(
                    kept with
                    {
                        Status = status > kept.Status ? status : kept.Status,
                        Hull = null,
                    },
                    problem.CanRun,
                    rounds
                );
            if (losers.Count == 0)
                return End(DayStatus.Ok);

            int[] all = [.. losers.Select(loser => loser.Unit)];
            foreach (var units in all.Length == 1 ? [all] : all.Chunk(1).Prepend(all))
            {
                if (budget.IsSpent)
                    return End(DayStatus.TimeLimit);
                var cut = Cut(problem, schedule, prices, units);
                var next = method.Clear(cut, new(gap), budget, looser: kept);
                if (budget.IsSpent)
                    return End(DayStatus.TimeLimit);
                if (!next.IsOk)
                    return next.Faults;
                if (
                    Indices(problem.Hours).Any(t => next.Value.Schedule.Unserved[0, t] > schedule.Unserved[0, t] + Room)
                )
                    continue;
                (problem, kept) = (cut, next.Value with { Status = kept.Status });
                break;
            }
            if (ReferenceEquals(kept.Schedule, schedule))
                return End(DayStatus.Unresolved);
        }
    }

    /// <summary>The top of each hour's range of IP prices: the cost of one more MWh, at most the value of lost load.</summary>
    public static Priced Prices(ClearingProblem problem, Schedule schedule)
    {
        var prices = Enumerable.Repeat(problem.ValueOfLostLoad, problem.Hours).ToArray();
        for (var s = 0; s < problem.Units.Length; s++)
        for (var t = 0; t < problem.Hours; t++)
            if (schedule.On[s, t] && schedule.Output[s, t] < problem.Day.MaxOutput[s, t] - Room)
                prices[t] = Math.Min(prices[t], problem.Units[s].MarginalCost);
        return new(new(problem.Hours, prices.Frozen()), BestRent: 0);
    }

    private static ClearingProblem Cut(ClearingProblem problem, Schedule schedule, ByPeriod<double> prices, int[] units)
    {
        var canRun = problem.CanRun.Values.ToArray();
        foreach (var s in units)
        foreach (
            var t in Indices(problem.Hours)
                .Where(t =>
                    schedule.On[s, t]
                    && prices[0, t] * schedule.Output[s, t]
                        < problem.Cost(s, t, schedule.Output[s, t], on: true)
                            + Commitment.StartCost(problem.Units[s], schedule.On.Of(s), t)
                            - Room
                )
        )
            canRun[s * problem.Hours + t] = false;
        return problem with { CanRun = new(problem.Hours, canRun.Frozen()) };
    }
}
