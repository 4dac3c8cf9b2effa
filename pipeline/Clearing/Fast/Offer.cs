using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>So many MW at one price.</summary>
internal readonly record struct Block(double Price, double Width);

/// <summary>What a unit offers in one period: an output that it gives at any price, a first block, and a part of its curve on top.</summary>
/// <param name="Cost">Of the output that it gives at any price.</param>
internal readonly record struct Offer(
    double LeastMw,
    double Cost,
    Block First,
    ImmutableArray<Segment> Segments,
    double MostMw
)
{
    public int Blocks => Segments.Length + 1;

    /// <summary>Some blocks have no width.</summary>
    public Block this[int block] =>
        block == 0
            ? First
            : new(
                Segments[block - 1].Price,
                Math.Min(Segments[block - 1].ToMw, MostMw)
                    - Math.Max(LeastMw + First.Width, block > 1 ? Segments[block - 2].ToMw : LeastMw)
            );

    public static Offer On(CostCurve curve, Bounds range) =>
        new(range.Lower, curve.Cost(range.Lower), default, curve.Segments, range.Upper);

    public static Offer Settled(CostCurve curve, bool on) =>
        on
            ? new(curve.LeastMw, curve.LeastCost, default, curve.Segments, curve.MostMw)
            : new(0, curve.OffCost, default, [], 0);

    /// <summary>The convex hull of being off and being on in this period alone.</summary>
    /// <param name="multiplier">The Lagrange multiplier on being on. An infinite one decides.</param>
    public static Offer Of(UnitResource unit, int t, double multiplier)
    {
        var curve = unit.Curves[t];
        if (!unit.IsFree || !unit.CanRun[t])
            return Settled(curve, unit.CanRun[t]);
        if (double.IsInfinity(multiplier) || curve.LeastMw < 0)
            return Settled(curve, multiplier < double.PositiveInfinity);
        var first = new Block(double.PositiveInfinity, 0);
        for (var k = -1; k < curve.Segments.Length; k++)
        {
            var mw = k < 0 ? curve.LeastMw : curve.Segments[k].ToMw;
            var average = (curve.Cost(mw) - curve.OffCost + multiplier) / mw;
            if (average <= first.Price)
                first = new(average, mw);
        }
        return double.IsFinite(first.Price)
            ? new(0, curve.OffCost, first, curve.Segments, curve.MostMw)
            : Settled(curve, first.Price < 0);
    }
}
