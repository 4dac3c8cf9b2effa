using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Pricing;

internal readonly record struct ParticipantUplift(double Profit, double Gloc, double Lloc, double Mwp);

/// <summary>A market schedule at one rule's prices: who earns what, and who would rather do something else.</summary>
/// <param name="Participants">The units, then the storages.</param>
/// <param name="Rent">Before the links' costs.</param>
internal sealed record Settlement(
    Priced Priced,
    ImmutableArray<ParticipantUplift> Participants,
    double NetworkLoc,
    double Rent,
    double Payments,
    double DemandValue
)
{
    public static Settlement At(ClearingProblem problem, Schedule schedule, Priced priced, ISolver solver)
    {
        var prices = problem.PerMw(priced.Prices);
        var shedding = 0.0;
        var payments = 0.0;
        var demandValue = 0.0;
        for (var z = 0; z < prices.Items; z++)
        for (var t = 0; t < prices.Periods; t++)
        {
            var unserved = schedule.Unserved[z, t];
            shedding +=
                problem.Unserved.BestProfit(z, t, prices[z, t]) - (prices[z, t] - problem.Unserved.Price(t)) * unserved;
            payments += prices[z, t] * (problem.Demand[z, t] - unserved);
            demandValue += prices[z, t] * problem.Demand[z, t];
        }
        var rent = problem.Rent(schedule, priced.Prices);
        var netRent = rent - problem.Topology.Cost(schedule.Network, problem.Horizon);
        return new(
            priced,
            [
                .. problem.Units.Select((unit, s) => OfUnit(unit, schedule, s, prices.Of(problem.LocationOf(s)))),
                .. OfStorages(problem, schedule, prices, solver),
            ],
            Settled(priced.BestRent - netRent + shedding),
            rent,
            payments,
            demandValue
        );
    }

    private static ParticipantUplift OfUnit(UnitResource unit, Schedule schedule, int s, ReadOnlySpan<double> prices)
    {
        const int OnStack = 256;
        var profit = unit.Profit(prices, schedule.Output.Of(s), schedule.On.Of(s));
        var output = prices.Length <= OnStack ? stackalloc double[prices.Length] : new double[prices.Length];
        var on = prices.Length <= OnStack ? stackalloc bool[prices.Length] : new bool[prices.Length];
        var local = unit.BestDispatch(prices, schedule.On.Of(s), output);
        var global = unit.IsFree ? unit.BestResponse(prices, output, on) : local;
        return new(profit, Settled(global - profit), Settled(local - profit), Settled(-profit));
    }

    // A storage has no commitment, so its local and global opportunities are the same.
    private static IEnumerable<ParticipantUplift> OfStorages(
        ClearingProblem problem,
        Schedule schedule,
        ByPeriod<double> prices,
        ISolver solver
    )
    {
        var pools = new StoragePools(problem);
        double Best(StorageResource pool, int p)
        {
            double[] own = [.. prices.Of(pools.Problem.LocationOfStorage(p))];
            return pool.Profit(own, pool.BestResponse(own, solver).Schedule);
        }
        double[] best = [.. pools.Problem.Storages.Select(Best)];
        foreach (var (k, storage) in problem.Storages.Index())
        {
            var profit = storage.Profit(prices.Of(problem.LocationOfStorage(k)), schedule.Storage.Of(k));
            var lost = Settled(pools[k].Share * best[pools[k].Pool] - profit);
            yield return new(profit, lost, lost, Settled(-profit));
        }
    }

    // Less than this is the rounding of a solve, and would only show as 1e-12 where zero is meant.
    private static double Settled(double euros) => euros < 1e-6 ? 0 : euros;
}
