namespace GridClear.Pipeline.Input.Converting;

/// <summary>A generator's cost of an hour on, by its output. It becomes one unit with cost steps.</summary>
/// <param name="Knots">The outputs between which it is taken to be straight, in ascending order.</param>
internal sealed record CostCurve(Func<double, double> At, ImmutableArray<double> Knots)
{
    private const int MostPieces = 100;
    private const int AsNeeded = 0;
    private const double AllowedShare = 1e-4;
    private const double RoundingEur = 1e-6;

    public static readonly StudyKey<int> Pieces = new(
        "input.cost_pieces",
        ValueKinds.Whole(1, MostPieces),
        AsNeeded,
        "The straight pieces of equal width that stand for a quadratic cost in PyPSA or MATPOWER. Without it, a curve gets the pieces that keep it within 0.01%, up to 100."
    );

    /// <param name="coefficients">From the highest power down.</param>
    /// <param name="pieces">The value of <see cref="Pieces"/>.</param>
    public static CostCurve Polynomial(IReadOnlyList<double> coefficients, double min, double max, int pieces)
    {
        static double Value(IEnumerable<double> terms, double mw) =>
            terms.Aggregate(0.0, (sum, term) => sum * mw + term);
        double At(double mw) => Value(coefficients, mw);

        // The constant is exact at any output, so it does not excuse an error. Very small outputs would need endless pieces.
        double[] sizes = [.. coefficients.SkipLast(1).Select(Math.Abs), 0];
        var smallMw = Math.Min(10, (max - min) / 10);
        double MissedShare(double from, double to)
        {
            var middle = (from + to) / 2;
            var miss = Math.Abs((At(from) + At(to)) / 2 - At(middle));
            return miss == 0 ? 0 : miss / Value(sizes, Math.Max(Math.Abs(middle), smallMw));
        }

        // A unit that can buy and sell must not pay for doing neither.
        List<double> ends = min < 0 && max > 0 ? [min, 0, max] : [min, max];
        var knots =
            coefficients.SkipLast(2).All(coefficient => coefficient == 0) ? ends
            : pieces == AsNeeded ? Refined(ends, MissedShare)
            : Indices(pieces).Select(k => min + (max - min) * k / pieces).Concat(ends);
        return new(At, [.. knots.Distinct().Order()]);
    }

    /// <summary>Through two or more points of ascending output. The first and last piece go on beyond them.</summary>
    public static CostCurve Through((double Mw, double Cost)[] points, double min, double max)
    {
        double[] outputs = [.. points.Select(point => point.Mw)];
        double At(double mw)
        {
            var found = Array.BinarySearch(outputs, mw);
            var next = Math.Clamp(found < 0 ? ~found : found, 1, points.Length - 1);
            var (left, right) = (points[next - 1], points[next]);
            return left.Cost + (right.Cost - left.Cost) * (mw - left.Mw) / (right.Mw - left.Mw);
        }
        return new(At, [.. outputs.Where(mw => mw > min && mw < max).Prepend(min).Append(max).Distinct()]);
    }

    /// <summary>The unit with this curve as its marginal cost, no-load cost and steps.</summary>
    /// <returns>Also the most by which those miss the curve, in EUR/h.</returns>
    public (UnitRow Unit, double Error) AppliedTo(UnitRow unit)
    {
        var knots = Knots is [var only] ? [only, only + 1] : ConvexKnots();
        var made = Through([.. knots.Select(mw => (mw, At(mw)))], knots[0], knots[^1]);
        var baseCost = Slope(knots[0], knots[1]);
        var steps = Indices(knots.Count - 1)
            .Skip(1)
            .Select(k => new CostStep(knots[k], Tidy(Slope(knots[k], knots[k + 1]) - baseCost)));
        var middles = Knots.Zip(Knots.Skip(1), (from, to) => (from + to) / 2);
        return (
            unit with
            {
                MarginalCost = Tidy(baseCost),
                NoLoadCost = Tidy(Math.Abs(made.At(0) - At(0)) < RoundingEur ? At(0) : made.At(0)),
                CostSteps = [.. steps],
            },
            Knots.Concat(middles).Max(mw => Math.Abs(made.At(mw) - At(mw)))
        );
    }

    public static void Report(
        IEnumerable<(UnitRow Unit, double Error)> curves,
        Omissions omissions,
        string part = "generators"
    )
    {
        var missed = curves.Where(curve => curve.Error > RoundingEur).ToList();
        var error = missed.Sum(curve => curve.Error);
        omissions.Add(
            part,
            $"cost curves made into {Words.Count(missed.Sum(curve => curve.Unit.CostSteps.Length + 1), "straight piece")} of rising cost, which miss them by up to {(Math.Ceiling(Tidy(error * 100)) / 100).Rounded(2)} EUR/h in all",
            missed,
            curve => curve.Unit.Id,
            curve => curve.Unit.MaxMw - Math.Min(0, curve.Unit.MinMw),
            "input.cost_pieces sets how many a quadratic cost has."
        );
    }

    // Halves the worst piece until all are good enough.
    private static List<double> Refined(List<double> knots, Func<double, double, double> missedShare)
    {
        List<double> misses = [.. knots.Zip(knots.Skip(1), missedShare)];
        while (misses.Count < MostPieces && misses.Max() is > AllowedShare and var most)
        {
            var worst = misses.IndexOf(most);
            knots.Insert(worst + 1, (knots[worst] + knots[worst + 1]) / 2);
            misses[worst] = missedShare(knots[worst], knots[worst + 1]);
            misses.Insert(worst + 1, missedShare(knots[worst + 1], knots[worst + 2]));
        }
        return knots;
    }

    // A no-load cost that is only rounding would make the unit committable.
    private static double Tidy(double value) => Math.Round(value, 9);

    private double Slope(double from, double to) => (At(to) - At(from)) / (to - from);

    // A market takes the cheapest piece first, so slopes must rise.
    private List<double> ConvexKnots()
    {
        var hull = new List<double>();
        foreach (var knot in Knots)
        {
            while (hull.Count > 1 && Slope(hull[^2], hull[^1]) >= Slope(hull[^1], knot) - 1e-9)
                hull.RemoveAt(hull.Count - 1);
            hull.Add(knot);
        }
        return hull;
    }
}
