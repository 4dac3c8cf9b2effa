namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>What a unit offers in one hour: an output that it gives at any price, and blocks on top.</summary>
/// <param name="IsOn">Nothing, if the price decides.</param>
internal readonly record struct Offer(bool? IsOn, double Least, Block First, Block Low, Block High)
{
    /// <summary>The convex hull of being off and being on in this hour alone. An infinite toll on being on decides.</summary>
    public static Offer Of(ClearingProblem problem, int s, int t, double toll)
    {
        if (!problem.CanRun[s, t] || double.IsInfinity(toll))
            return Settled(problem, s, t, problem.CanRun[s, t] && toll < 0);
        var (least, (low, high)) = (problem.Units[s].MinMw, problem.Blocks(s, t));
        var idle = problem.Cost(s, t, 0, on: false);
        var first = new Block(double.PositiveInfinity, 0);
        foreach (var mw in (ReadOnlySpan<double>)[least, least + low.Width, least + low.Width + high.Width])
            if ((problem.Cost(s, t, mw, on: true) - idle + toll) / mw is var average && average <= first.Price)
                first = new(average, mw);
        return double.IsFinite(first.Price)
            ? new(
                null,
                0,
                first,
                first.Width == least ? low : default,
                first.Width <= least + low.Width ? high : default
            )
            : Settled(problem, s, t, first.Price < 0);
    }

    public static double TollThatSettles(bool on) => on ? double.NegativeInfinity : double.PositiveInfinity;

    public static Offer Settled(ClearingProblem problem, int s, int t, bool on) =>
        on && problem.Blocks(s, t) is var (low, high)
            ? new(true, problem.Units[s].MinMw, default, low, high)
            : new(false, 0, default, default, default);
}
