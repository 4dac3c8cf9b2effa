namespace GridClear.Pipeline.Clustering;

/// <summary>Each node as the point of its prices: over all days, and over their earlier and later half.</summary>
/// <remarks>A price is scaled by the root of its period's length, so that squared distances weigh periods by length.</remarks>
internal sealed record NodalPrices(
    ImmutableArray<Point> All,
    ImmutableArray<Point> Earlier,
    ImmutableArray<Point> Later,
    double ShareCapped
)
{
    // Prices that differ by less than this are equal but for a solver's rounding.
    private const double Rounding = 1e-4;

    public bool HasHalves => Differ(Earlier) && Differ(Later);

    /// <param name="cap">Limits prices either way, so that a few hours of shortage do not draw the zones.</param>
    public static NodalPrices Of(IReadOnlyList<(Horizon Horizon, ByPeriod<double> Prices)> problems, double cap)
    {
        var nodes = problems[0].Prices.Items;
        var days = (
            from problem in problems
            from t in Indices(problem.Horizon.Count)
            group new Period(problem.Prices, t, problem.Horizon.Lengths[t]) by problem.Horizon.Starts[t].Date
        ).ToList();
        double Capped(double price) => Math.Clamp(price, -Math.Abs(cap), Math.Abs(cap));
        ImmutableArray<Point> Over(IEnumerable<IEnumerable<Period>> some)
        {
            Period[] periods = [.. some.SelectMany(day => day)];
            double[] At(int n) => Array.ConvertAll(periods, period => Math.Sqrt(period.Hours) * Capped(period[n]));
            return [.. Indices(nodes).Select(n => new Point(At(n), 1))];
        }
        var cappedHours = days.SelectMany(day => day)
            .Sum(period => period.Hours * Indices(nodes).Count(n => Capped(period[n]) != period[n]));
        return new(
            Over(days),
            Over(days.Take(days.Count / 2)),
            Over(days.Skip(days.Count / 2)),
            cappedHours / nodes / problems.Sum(problem => problem.Horizon.Hours)
        );
    }

    public static bool Differ(ImmutableArray<Point> nodes) =>
        nodes.Any(node => node.SquaredDistance(nodes[0]) > Rounding * Rounding);

    private sealed record Period(ByPeriod<double> Prices, int Position, double Hours)
    {
        public double this[int node] => Prices[node, Position];
    }
}
