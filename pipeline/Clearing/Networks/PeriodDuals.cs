namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>One period's duals, with the prices that they give and a bound on the congestion rent at those prices.</summary>
internal sealed record PeriodDuals(double[] Balances, Entry[] Lines, double[] Prices, double BestRent)
{
    /// <summary>By storage, where they are known.</summary>
    public double[] WaterValues { get; init; } = [];

    /// <summary>A place to start from, whose rent is not yet known.</summary>
    public static PeriodDuals Uniform(Network network, double price) =>
        new(
            [.. Enumerable.Repeat(price, network.Balances.Count)],
            [],
            [.. Enumerable.Repeat(price, network.Locations)],
            double.PositiveInfinity
        );

    public static ByPeriod<double> PricesOf(IEnumerable<PeriodDuals> duals) =>
        ByPeriod.FromPeriods([.. duals.Select(period => period.Prices)]);

    public static Priced Priced(ClearingProblem problem, ImmutableArray<PeriodDuals> duals) =>
        new(problem.PerMwh(PricesOf(duals)), duals.Sum(period => period.BestRent));

    /// <summary>What demand pays at these prices, less the most that shedding and the network could earn.</summary>
    public double ValueOfDemand(ClearingProblem problem, int t) =>
        Prices.Select((price, z) => price * problem.Demand[z, t] - problem.Unserved.BestProfit(z, t, price)).Sum()
        - BestRent;
}
