namespace GridClear.Dashboard.Maps;

internal readonly record struct Point(double X, double Y)
{
    /// <summary>Lifts the pen between two strokes of one series.</summary>
    public static readonly Point Gap = new(double.NaN, double.NaN);
}

internal readonly record struct Box(double Left, double Bottom, double Right, double Top)
{
    public double Span => Math.Max(Right - Left, Top - Bottom);

    public static Box Around(IReadOnlyCollection<Point> points) =>
        new(points.Min(p => p.X), points.Min(p => p.Y), points.Max(p => p.X), points.Max(p => p.Y));

    public Box Grown(double x, double y) => new(Left - x, Bottom - y, Right + x, Top + y);

    public Point Clamp(Point point) => new(Math.Clamp(point.X, Left, Right), Math.Clamp(point.Y, Bottom, Top));

    public bool Meets(Box other) =>
        Left <= other.Right && other.Left <= Right && Bottom <= other.Top && other.Bottom <= Top;
}

/// <summary>Natural Earth's countries, as <c>scripts/outlines</c> wrote them.</summary>
internal static class Outlines
{
    private static readonly Lazy<List<Point[]>> Rings = new(Read);

    /// <summary>The rings that reach into a box of longitudes and latitudes, cut off at its edges.</summary>
    public static IEnumerable<Point> Within(Box box) =>
        Rings
            .Value.Where(ring => Box.Around(ring).Meets(box))
            .SelectMany(ring => Thinned([.. ring.Select(box.Clamp)], box.Span / 600).Append(Point.Gap));

    private static IEnumerable<Point> Thinned(Point[] ring, double step)
    {
        var last = Point.Gap;
        for (var i = 0; i < ring.Length; i++)
        {
            var (point, next) = (ring[i], ring[(i + 1) % ring.Length]);
            var isStraight = (last.X == point.X && point.X == next.X) || (last.Y == point.Y && point.Y == next.Y);
            if (!isStraight && !(double.Hypot(point.X - last.X, point.Y - last.Y) < step))
                yield return last = point;
        }
    }

    private static List<Point[]> Read()
    {
        using var reader = new StreamReader(
            typeof(Outlines).Assembly.GetManifestResourceStream("outlines.txt") ?? Stream.Null
        );
        return
        [
            .. reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => Decoded(line).ToArray()),
        ];
    }

    private static IEnumerable<Point> Decoded(string line)
    {
        var (at, x, y) = (0, 0, 0);
        int Next()
        {
            var number = 0;
            for (var (shift, more) = (0, true); more; shift += 5)
            {
                var chunk = line[at++] - 63;
                (number, more) = (number | (chunk & 31) << shift, chunk >= 32);
            }
            return number % 2 == 0 ? number >> 1 : ~(number >> 1);
        }
        while (at < line.Length)
            yield return new((x += Next()) / 100.0, (y += Next()) / 100.0);
    }
}
