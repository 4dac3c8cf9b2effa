namespace GridClear.Shared.Domain;

/// <summary>The distance between a cost and its proven lower bound.</summary>
internal static class Gap
{
    public static double Of(double cost, double bound) => (cost - bound) / Math.Max(Math.Abs(cost), 1);

    /// <summary>Within the gap, up to the rounding of a simplex solve.</summary>
    public static bool IsMet(double cost, double bound, double gap) =>
        Of(cost, bound) <= Math.Max(gap, 1e-9) || cost - bound <= 1e-5;
}
