using System.Runtime.Intrinsics;

namespace GridClear.Pipeline.Clustering;

/// <summary>A weighted point, or the mean of several.</summary>
internal sealed record Point(double[] At, double Weight)
{
    public static Point MeanOf(IReadOnlyCollection<Point> points)
    {
        var (mean, weight) = (new double[points.First().At.Length], points.Sum(point => point.Weight));
        foreach (var point in points)
            Vectors.AddScaled(mean, point.Weight / weight, point.At);
        return new(mean, weight);
    }

    /// <summary>The weighted sum of squared distances from the mean.</summary>
    public static double Scatter(IReadOnlyCollection<Point> points)
    {
        var mean = MeanOf(points);
        return points.Sum(point => point.Weight * point.SquaredDistance(mean));
    }

    /// <summary>The scatter that is left within groups.</summary>
    public static double Scatter(IReadOnlyList<Point> points, IReadOnlyList<int> groupOf) =>
        Indices(points.Count).GroupBy(i => groupOf[i], i => points[i]).Sum(group => Scatter([.. group]));

    public double SquaredDistance(Point other)
    {
        var (lanes, rest, i) = (Vector256<double>.Zero, 0.0, 0);
        for (; i <= At.Length - Vector256<double>.Count; i += Vector256<double>.Count)
        {
            var difference = Vector256.Create(At, i) - Vector256.Create(other.At, i);
            lanes += difference * difference;
        }
        for (; i < At.Length; i++)
            rest += (At[i] - other.At[i]) * (At[i] - other.At[i]);
        return lanes[0] + lanes[1] + lanes[2] + lanes[3] + rest;
    }

    /// <summary>By how much scatter grows if the groups with these two means become one.</summary>
    public double MergingCost(Point other) => Weight * other.Weight / (Weight + other.Weight) * SquaredDistance(other);
}
