using System.Runtime.CompilerServices;

namespace GridClear.Dashboard.Maps;

/// <summary>Where a grid's nodes lie on the page, and the land beneath them.</summary>
internal sealed record Canvas(Grid Grid, Point[] Nodes, Point[] Land, string Caption)
{
    private const int MostNamed = 12;

    private static readonly ConditionalWeakTable<Grid, Canvas> Known = [];

    /// <summary>What is drawn, and fills the view.</summary>
    public Region Region { get; private init; }

    public int[] Shown => Region.Nodes(Grid);

    public bool NamesNodes => Shown.Length <= MostNamed;

    /// <summary>Marks shrink as the grid grows.</summary>
    public double DotSize { get; private init; }

    public static Canvas Of(Grid grid, Region region = default) =>
        Known.GetValue(grid, Lay) with
        {
            Region = region,
            DotSize = Math.Clamp(160 / Math.Sqrt(region.Nodes(grid).Length), 4, 18),
        };

    public static Trace Series(Mark mark, string name, string colour, IEnumerable<Point> points) =>
        Trace.Of(mark, name, colour, points, point => Math.Round(point.X, 3), point => Math.Round(point.Y, 3));

    public Trace Dots(string name, string colour, IEnumerable<int> nodes) =>
        Series(Mark.Dot, name, colour, nodes.Select(n => Nodes[n])) with
        {
            Size = DotSize,
            Labels = NamesNodes
                ? [.. nodes.Select(n => Grid.Nodes[n].Name is { Length: > 0 } name ? name : Grid.Nodes[n].Id.Text)]
                : null,
        };

    public Trace Strokes(string name, string colour, double width, IEnumerable<int> lines) =>
        Series(
            Mark.Line,
            name,
            colour,
            lines
                .Where(l => Region.Touches(Grid, l))
                .SelectMany(l => new[] { Nodes[Grid.Lines[l].From], Nodes[Grid.Lines[l].To], Point.Gap })
        ) with
        {
            Width = width * Math.Max(1, DotSize / 9),
        };

    /// <summary>A point on each line. Parallel lines get theirs one after another, so that each can be reached.</summary>
    public IEnumerable<(int Line, Point At)> Handles() =>
        from corridor in Indices(Grid.Lines.Length)
            .Where(l => Region.Touches(Grid, l))
            .GroupBy(l =>
                (Math.Min(Grid.Lines[l].From, Grid.Lines[l].To), Math.Max(Grid.Lines[l].From, Grid.Lines[l].To))
            )
        let ends = (A: Nodes[corridor.Key.Item1], B: Nodes[corridor.Key.Item2])
        from line in corridor.Index()
        let share = (line.Index + 1.0) / (corridor.Count() + 1)
        select (line.Item, new Point(double.Lerp(ends.A.X, ends.B.X, share), double.Lerp(ends.A.Y, ends.B.Y, share)));

    public Chart Chart(IEnumerable<Trace> layers)
    {
        // A line across the border is shown to its far end. A link may lead too far for that.
        var ends = Indices(Grid.Lines.Length)
            .Where(l => !Grid.Lines[l].IsLink && Region.Touches(Grid, l))
            .SelectMany(l => new[] { Grid.Lines[l].From, Grid.Lines[l].To });
        var box = Box.Around([.. Shown.Union(ends).Select(n => Nodes[n])]);
        var view = box.Grown(0.05 * box.Span + 0.1, 0.05 * box.Span + 0.1);
        return new(
            new("") { Range = (view.Left, view.Right) },
            new("") { Range = (view.Bottom, view.Top) },
            [
                .. layers
                    .Prepend(Series(Mark.Land, "land", "", Land) with { Width = 0.7, InLegend = false })
                    .Where(layer => layer.X.Count > 0),
            ]
        )
        {
            Arrangement = Arrangement.Map,
            Caption = Caption,
        };
    }

    private static Canvas Lay(Grid grid)
    {
        Point[] places = [.. grid.Nodes.Select(node => new Point(node.Lon, node.Lat))];
        var located = Indices(places.Length).Where(n => double.IsFinite(places[n].X + places[n].Y)).ToList();
        var known = located.Select(n => places[n]).Distinct().ToList();
        if (2 * located.Count < places.Length || known.Count < Math.Min(2, places.Length))
            return new(grid, Schematic.Of(grid), [], "The nodes lack coordinates, so this layout is schematic.");
        var box = Box.Around(known);
        // The golden angle keeps the nodes beside one neighbour apart.
        Point Beside(Point place, int n) =>
            new(place.X + box.Span / 50 * Math.Cos(2.4 * n), place.Y + box.Span / 50 * Math.Sin(2.4 * n));
        foreach (var n in Indices(places.Length).Except(located))
            places[n] = Beside(new(box.Left, box.Bottom), n);
        foreach (var (node, from) in Schematic.Spread(Schematic.Neighbours(grid), located))
            places[node] = Beside(places[from], node);
        var squeeze = Math.Max(0.2, Math.Cos(double.DegreesToRadians((box.Top + box.Bottom) / 2)));
        Point Projected(Point place) => place with { X = place.X * squeeze };
        return new(
            grid,
            Array.ConvertAll(places, Projected),
            [.. Outlines.Within(box.Grown((box.Span + 1) / squeeze, box.Span / 2 + 1)).Select(Projected)],
            located.Count < places.Length
                ? $"Without coordinates, and drawn beside a neighbour or in a corner: {Words.Count(places.Length - located.Count, "node")}."
                : ""
        );
    }
}
