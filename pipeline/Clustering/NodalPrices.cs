namespace GridClear.Pipeline.Clustering;

/// <summary>Each node as the point of its hourly prices: over all days, and over their earlier and later half.</summary>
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
    public static NodalPrices Of(IReadOnlyList<ByPeriod<double>> days, double cap)
    {
        double Capped(double price) => Math.Clamp(price, -Math.Abs(cap), Math.Abs(cap));
        ImmutableArray<Point> Over(IEnumerable<ByPeriod<double>> some) =>
            [
                .. Indices(days[0].Items)
                    .Select(n => new Point([.. some.SelectMany(day => day.Of(n).ToArray()).Select(Capped)], 1)),
            ];
        return new(
            Over(days),
            Over(days.Take(days.Count / 2)),
            Over(days.Skip(days.Count / 2)),
            days.SelectMany(day => day.Values).Average(price => Capped(price) == price ? 0 : 1)
        );
    }

    public static bool Differ(ImmutableArray<Point> nodes) =>
        nodes.Any(node => node.SquaredDistance(nodes[0]) > Rounding * Rounding);
}
