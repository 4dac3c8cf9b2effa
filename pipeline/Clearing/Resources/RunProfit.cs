namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>The most that a run can have gained so far, by its latest output: a concave, piecewise linear function.</summary>
internal sealed class RunProfit
{
    private const double Rounding = 1e-9;

    private List<Point> points = [],
        next = [];
    private int peak;

    /// <summary>The least output at which the gain is highest.</summary>
    public double BestMw => points[peak].Mw;

    public double Best => points[peak].Gain;

    /// <summary>Begins a run, whose first output is free within a range.</summary>
    public void Begin(Bounds range)
    {
        points.Clear();
        points.Add(new(range.Lower, 0));
        points.Add(new(range.Upper, 0));
        peak = 0;
    }

    /// <summary>Moves on to the next period, whose output may lie so far from the last.</summary>
    public void Ramp(double up, double down)
    {
        points.Insert(peak, points[peak]);
        for (var i = 0; i < points.Count; i++)
            points[i] = points[i] with { Mw = i <= peak ? points[i].Mw - down : points[i].Mw + up };
    }

    /// <summary>Adds a period's gain. Tells whether any output in its range can be reached.</summary>
    public bool Earn(CostCurve curve, Bounds range, double price)
    {
        var least = Math.Max(range.Lower, points[0].Mw);
        var most = Math.Min(range.Upper, points[^1].Mw);
        if (least > most + Rounding)
            return false;
        next.Clear();
        peak = 0;
        var point = 0;
        var segment = 0;
        for (var mw = Math.Min(least, range.Upper); ; )
        {
            while (point < points.Count && points[point].Mw <= mw + Rounding)
                point++;
            while (segment < curve.Segments.Length && curve.Segments[segment].ToMw <= mw + Rounding)
                segment++;
            next.Add(new(mw, Before(point, mw) + curve.Gain(price, mw)));
            if (next[^1].Gain > next[peak].Gain)
                peak = next.Count - 1;
            if (mw >= most - Rounding)
                break;
            mw = point < points.Count ? Math.Min(most, points[point].Mw) : most;
            if (segment < curve.Segments.Length)
                mw = Math.Min(mw, curve.Segments[segment].ToMw);
        }
        (points, next) = (next, points);
        return true;
    }

    /// <summary>The highest gain at an output no higher than this, or negative infinity if there is none.</summary>
    public double BestUpTo(double mw)
    {
        if (mw >= BestMw)
            return Best;
        if (mw < points[0].Mw - Rounding)
            return double.NegativeInfinity;
        var point = 0;
        while (points[point].Mw <= mw)
            point++;
        return Before(point, mw);
    }

    // The value at an output that lies between this point and the one before.
    private double Before(int point, double mw)
    {
        if (point == 0 || point == points.Count)
            return points[Math.Max(0, point - 1)].Gain;
        var left = points[point - 1];
        var right = points[point];
        return left.Gain + (right.Gain - left.Gain) * Math.Max(0, mw - left.Mw) / (right.Mw - left.Mw);
    }

    private readonly record struct Point(double Mw, double Gain);
}
