using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;

namespace GridClear.Pipeline.Pricing;

internal readonly record struct UnitUplift(double Profit, double Gloc, double Lloc, double Mwp);

/// <summary>A market schedule at one rule's prices: who earns what, and who would rather do something else.</summary>
internal sealed record Settlement(
    Priced Priced,
    ImmutableArray<UnitUplift> Units,
    double NetworkLoc,
    double Rent,
    double Payments,
    double DemandValue
)
{
    /// <param name="ipPrices">Needed by Join alone, which stays as close to them as it can.</param>
    public static Settlement Of(
        ClearingProblem problem,
        Cleared market,
        PricingRule rule,
        ByPeriod<double>? ipPrices,
        IMethod method,
        Budget budget
    ) =>
        At(
            problem,
            market.Schedule,
            rule switch
            {
                PricingRule.Ip => method.IpPrices(problem, market.Schedule.On, budget),
                PricingRule.Ch => market.Hull ?? method.HullPrices(problem, budget),
                PricingRule.Join => method.JoinPrices(
                    problem,
                    market.Schedule.On,
                    ipPrices ?? throw new ArgumentNullException(nameof(ipPrices)),
                    budget
                ),
                PricingRule.Euphemia => Euphemia.Prices(problem, market.Schedule),
            }
        );

    public static Settlement At(ClearingProblem problem, Schedule schedule, Priced priced)
    {
        var (prices, unserved) = (priced.Prices.Values, schedule.Unserved.Values);
        var (shedding, payments, demandValue) = (0.0, 0.0, 0.0);
        for (var i = 0; i < prices.Length; i++)
        {
            var margin = prices[i] - problem.ValueOfLostLoad;
            shedding += Math.Max(0, margin) * problem.Sheddable.Values[i] - margin * unserved[i];
            payments += prices[i] * (problem.Demand.Values[i] - unserved[i]);
            demandValue += prices[i] * problem.Demand.Values[i];
        }
        var rent = problem.Rent(schedule.Output, schedule.Unserved, priced.Prices);
        return new(
            priced,
            [
                .. Indices(problem.Units.Length)
                    .Select(s => UpliftOf(problem, schedule, s, priced.Prices.Of(problem.LocationOf(s)))),
            ],
            Settled(priced.BestRent - rent + shedding),
            rent,
            payments,
            demandValue
        );
    }

    private static UnitUplift UpliftOf(ClearingProblem problem, Schedule schedule, int s, ReadOnlySpan<double> prices)
    {
        var scheduled = schedule.On.Of(s);
        var profit = problem.Profit(s, prices, schedule.Output.Of(s), scheduled);
        Span<double> output = stackalloc double[prices.Length];
        var best = problem.BestResponse(s, prices, output, stackalloc bool[prices.Length]);
        for (var t = 0; t < prices.Length; t++)
            output[t] = scheduled[t] ? problem.BestOutput(s, t, prices[t]) : 0;
        return new(
            profit,
            Settled(best - profit),
            Settled(problem.Profit(s, prices, output, scheduled) - profit),
            Settled(-profit)
        );
    }

    // Less than this is the rounding of a solve, and would only show as 1e-12 where zero is meant.
    private static double Settled(double euros) => euros < 1e-6 ? 0 : euros;
}
