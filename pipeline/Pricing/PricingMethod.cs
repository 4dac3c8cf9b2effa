using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;

namespace GridClear.Pipeline.Pricing;

/// <summary>What a pricing rule is given.</summary>
/// <param name="Earlier">The prices of the rule that it needs, if it needs one.</param>
internal sealed record PricingTask(
    ClearingProblem Problem,
    Cleared Market,
    ByPeriod<double>? Earlier,
    IMethod Method,
    Budget Budget
);

/// <summary>How a pricing rule finds its prices, and what it reads for that. The plan of jobs and their keys follow from this.</summary>
internal sealed record PricingMethod(Func<PricingTask, Priced> Prices)
{
    /// <summary>The rule whose prices it starts from.</summary>
    public PricingRule? Needs { get; init; }

    /// <summary>Whether it takes the convex hull prices that the allocation may have found.</summary>
    public bool ReadsHull { get; init; }

    public static PricingMethod Of(PricingRule rule) =>
        rule switch
        {
            PricingRule.Ip => new(task =>
                task.Market.Ip ?? task.Method.IpPrices(task.Problem, task.Market.Schedule.On, task.Budget)
            ),
            PricingRule.Ch => new(task => task.Market.Hull ?? task.Method.HullPrices(task.Problem, task.Budget))
            {
                ReadsHull = true,
            },
            PricingRule.Join => new(Join) { Needs = PricingRule.Ip },
            PricingRule.Euphemia => new(task => EuphemiaPrices.Of(task.Problem, task.Market.Schedule, task.Budget)),
        };

    public Settlement Settle(PricingTask task) =>
        Settlement.At(task.Problem, task.Market.Schedule, Prices(task), task.Budget.Solver);

    private static Priced Join(PricingTask task) =>
        task.Method.JoinPrices(
            task.Problem,
            task.Market.Schedule.On,
            task.Earlier ?? throw new ArgumentException("Join needs the IP prices.", nameof(task)),
            task.Budget
        );
}
