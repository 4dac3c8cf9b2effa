namespace GridClear.Pipeline.Verifying;

/// <summary>Profit as a concave, piecewise linear function of output. It is empty if no output is possible.</summary>
/// <param name="corners">By rising output.</param>
internal readonly struct ProfitCurve((double Mw, double Eur)[] corners)
{
    /// <summary>Limits that miss each other by this many MW do so only through rounding.</summary>
    private const double Rounding = 1e-7;

    private readonly (double Mw, double Eur)[] corners = corners;

    public static ProfitCurve Empty => new([]);

    public bool IsEmpty => corners.Length == 0;

    public double Best => IsEmpty ? double.NegativeInfinity : corners[Peak].Eur;

    private double Least => corners[0].Mw;

    private double Most => corners[^1].Mw;

    private int Peak
    {
        get
        {
            var peak = 0;
            for (var i = 1; i < corners.Length; i++)
                if (corners[i].Eur > corners[peak].Eur)
                    peak = i;
            return peak;
        }
    }

    public static ProfitCurve Flat(double leastMw, double mostMw, double eur) => new([(leastMw, eur), (mostMw, eur)]);

    public double BestUpTo(double mw) =>
        IsEmpty || mw < Least - Rounding ? double.NegativeInfinity : At(Math.Min(mw, corners[Peak].Mw));

    /// <summary>For each output, the best profit among the outputs from which a ramp reaches it.</summary>
    public ProfitCurve Ramped(double downMw, double upMw)
    {
        var peak = Peak;
        var moved = new (double, double)[corners.Length + 1];
        for (var i = 0; i <= peak; i++)
            moved[i] = (corners[i].Mw - downMw, corners[i].Eur);
        for (var i = peak; i < corners.Length; i++)
            moved[i + 1] = (corners[i].Mw + upMw, corners[i].Eur);
        return new(moved);
    }

    /// <summary>The sum, over the outputs that both allow.</summary>
    public ProfitCurve Plus(ProfitCurve other)
    {
        if (IsEmpty || other.IsEmpty)
            return Empty;
        var least = Math.Max(Least, other.Least);
        var most = Math.Min(Most, other.Most);
        if (least > most + Rounding)
            return Empty;
        Span<(double, double)> sum = stackalloc (double, double)[corners.Length + other.corners.Length];
        var count = 0;
        for (var mw = least; mw < most; mw = Math.Min(CornerAfter(mw), other.CornerAfter(mw)))
            sum[count++] = (mw, At(mw) + other.At(mw));
        sum[count++] = (most, At(most) + other.At(most));
        return new(sum[..count].ToArray());
    }

    /// <summary>Whether it allows every output that the other does, at no less profit.</summary>
    public bool Dominates(ProfitCurve other)
    {
        if (other.Least < Least || other.Most > Most)
            return false;
        // This curve is concave and the other is straight between its corners, so those decide.
        foreach (var (mw, eur) in other.corners)
            if (At(mw) < eur - 1e-9)
                return false;
        return true;
    }

    private double CornerAfter(double mw)
    {
        foreach (var corner in corners)
            if (corner.Mw > mw)
                return corner.Mw;
        return double.PositiveInfinity;
    }

    private double At(double mw)
    {
        if (mw <= Least)
            return corners[0].Eur;
        for (var i = 1; i < corners.Length; i++)
            if (mw < corners[i].Mw)
            {
                var (left, right) = (corners[i - 1], corners[i]);
                return left.Eur + (right.Eur - left.Eur) * (mw - left.Mw) / (right.Mw - left.Mw);
            }
        return corners[^1].Eur;
    }
}
