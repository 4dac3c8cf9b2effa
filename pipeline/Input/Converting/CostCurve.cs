namespace GridClear.Pipeline.Input.Converting;

/// <summary>A generator's cost of an hour on, by its output. A unit has one marginal cost, so a curve becomes several units.</summary>
/// <param name="Knots">The outputs between which it is taken to be straight, in ascending order.</param>
internal sealed record CostCurve(Func<double, double> At, ImmutableArray<double> Knots)
{
    public static readonly StudyKey<int> Pieces = new(
        "input.cost_pieces",
        ValueKinds.Whole(1, 100),
        10,
        "The straight pieces of equal width that stand for a quadratic cost in PyPSA or MATPOWER."
    );

    /// <param name="coefficients">From the highest power down.</param>
    public static CostCurve Polynomial(IReadOnlyList<double> coefficients, double min, double max, int pieces) =>
        new(
            mw => coefficients.Aggregate(0.0, (sum, coefficient) => sum * mw + coefficient),
            [.. Indices(pieces).Select(k => min + (max - min) * k / pieces).Append(max).Distinct()]
        );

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

    /// <summary>The units for a generator, and the most by which their cost misses the curve, in EUR/h.</summary>
    /// <param name="whole">The generator. Its minimum output, times and start cost go to the first piece.</param>
    public (List<UnitRow> Units, double Error) Split(UnitRow whole)
    {
        var knots = Kept();
        if (knots.Count == 1)
            return ([whole with { MarginalCost = At(knots[0]) / knots[0] }], 0);
        var units = Indices(knots.Count - 1)
            .Select(k =>
                k == 0
                    ? whole with
                    {
                        MaxMw = knots[1],
                        MarginalCost = Slope(knots[0], knots[1]),
                        NoLoadCost = Math.Round(At(knots[0]) - Slope(knots[0], knots[1]) * knots[0], 9),
                    }
                    : new UnitRow(
                        whole.Place,
                        whole.Id,
                        whole.Node,
                        knots[k + 1] - knots[k],
                        Slope(knots[k], knots[k + 1])
                    )
                    {
                        Fuel = whole.Fuel,
                        PlantType = whole.PlantType,
                        Profile = whole.Profile,
                    }
            )
            .Select((unit, k) => knots.Count > 2 ? unit with { Id = $"{whole.Id}#{(k + 1).Digits()}" } : unit);
        var made = Through([.. knots.Select(mw => (mw, At(mw)))], knots[0], knots[^1]);
        return (
            [.. units],
            Knots.Concat(Knots.Zip(Knots.Skip(1), (a, b) => (a + b) / 2)).Max(mw => Math.Abs(made.At(mw) - At(mw)))
        );
    }

    public static void Report(IEnumerable<(UnitRow Whole, int Units, double Error)> curves, Omissions omissions)
    {
        var changed = curves.Where(curve => curve.Units > 1 || curve.Error > 1e-6).ToList();
        omissions.Add(
            "generators",
            $"cost curves made into {Words.Count(changed.Sum(curve => curve.Units), "unit")} of one marginal cost each, which miss them by up to {changed.Sum(curve => curve.Error).Rounded(2)} EUR/h in all",
            changed,
            curve => curve.Whole.Id,
            curve => curve.Whole.MaxMw,
            "Each piece runs by itself; input.cost_pieces sets how many a quadratic cost has."
        );
    }

    private double Slope(double from, double to) => (At(to) - At(from)) / (to - from);

    // A market takes the cheapest piece first, so slopes must rise. And the first piece, which bears the cost of being
    // on, reaches to the least average cost: otherwise later pieces would run without it.
    private List<double> Kept()
    {
        var hull = new List<double>();
        foreach (var knot in Knots)
        {
            while (hull.Count > 1 && Slope(hull[^2], hull[^1]) >= Slope(hull[^1], knot) - 1e-9)
                hull.RemoveAt(hull.Count - 1);
            hull.Add(knot);
        }
        var cheapest = hull.Where(mw => mw > 0).DefaultIfEmpty().MinBy(mw => At(mw) / mw);
        return [.. hull.Where((mw, k) => k == 0 || mw >= cheapest)];
    }
}
