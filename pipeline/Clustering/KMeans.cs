namespace GridClear.Pipeline.Clustering;

/// <summary>Lloyd's algorithm on weighted points, from a k-means++ start.</summary>
internal static class KMeans
{
    private const int MostRounds = 50;

    /// <summary>Each point's cluster. There are fewer than asked for if too few points differ.</summary>
    public static int[] Cluster(IReadOnlyList<Point> points, int count, Random random)
    {
        var (centres, clusterOf) = (Seeds(points, count, random), Array.Empty<int>());
        for (var round = 0; round < MostRounds; round++)
        {
            int[] nearest = [.. points.Select(point => Nearest(point, centres))];
            if (nearest.AsSpan().SequenceEqual(clusterOf))
                break;
            clusterOf = nearest;
            centres =
            [
                .. Indices(points.Count)
                    .GroupBy(i => nearest[i], i => points[i])
                    .OrderBy(cluster => cluster.Key)
                    .Select(cluster => Point.MeanOf([.. cluster])),
            ];
        }
        return clusterOf;
    }

    public static int Nearest(Point point, IReadOnlyList<Point> centres) =>
        Indices(centres.Count).MinBy(c => point.SquaredDistance(centres[c]));

    private static List<Point> Seeds(IReadOnlyList<Point> points, int count, Random random)
    {
        List<Point> seeds = [points[random.Next(points.Count)]];
        var chances = Enumerable.Repeat(double.PositiveInfinity, points.Count).ToArray();
        while (seeds.Count < count)
        {
            foreach (var (i, point) in points.Index())
                chances[i] = Math.Min(chances[i], point.Weight * point.SquaredDistance(seeds[^1]));
            var left = random.NextDouble() * chances.Sum();
            var drawn = Array.FindIndex(chances, chance => (left -= chance) < 0);
            if (drawn < 0)
                break;
            seeds.Add(points[drawn]);
        }
        return seeds;
    }
}
