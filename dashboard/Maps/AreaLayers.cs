namespace GridClear.Dashboard.Maps;

/// <summary>What a map can show of whole areas.</summary>
internal static class AreaLayers
{
    private const double WidestArrow = 5;

    // The room that a sign takes, as shares of the map's side.
    private const double SignWidth = 0.15;
    private const double SignHeight = 0.07;

    /// <summary>Each area's name and net position, in the middle of its nodes.</summary>
    public static ImmutableArray<Sign> NetPositions(this Canvas canvas, Design areas, IReadOnlyList<double> mw) =>
        [
            .. from place in Places(canvas, areas).Index()
            select new Sign(place.Item.X, place.Item.Y, $"{areas.Locations[place.Index]}\n{Signed(mw[place.Index])}")
            {
                // It would hide the node of a small grid.
                Lift = canvas.NamesNodes ? 30 : 0,
            },
        ];

    public static string Signed(double mw) => $"{(mw > 0.5 ? "+" : "")}{mw.Rounded()} MW";

    /// <summary>An arrow from the exporter to the importer, whose width follows the flow.</summary>
    public static ImmutableArray<Arrow> Arrows(
        this Canvas canvas,
        Design areas,
        IReadOnlyList<(Border Border, double Mw)> flows
    )
    {
        var places = Places(canvas, areas);
        return
        [
            .. from flow in flows
            where Math.Abs(flow.Mw) >= 0.5
            let tail = places[flow.Mw > 0 ? flow.Border.From : flow.Border.To]
            let head = places[flow.Mw > 0 ? flow.Border.To : flow.Border.From]
            let share = Math.Abs(flow.Mw) / flows.Max(other => Math.Abs(other.Mw))
            select new Arrow(tail.X, tail.Y, head.X, head.Y, 1 + (WidestArrow - 1) * share),
        ];
    }

    /// <summary>The lines between two areas, and all links.</summary>
    public static IEnumerable<Trace> Interconnectors(this Canvas canvas, Design areas) =>
        [
            canvas.Strokes(
                "line across a border",
                Palette.Grey,
                1.4,
                areas.LinesIn(canvas.Grid).Where(l => !canvas.Grid.Lines[l].IsLink)
            ),
            canvas.Links(),
        ];

    // Two signs that would cover each other step apart.
    private static Point[] Places(Canvas canvas, Design areas)
    {
        var span = Box.Around(canvas.Nodes).Span;
        Point[] places = [.. Indices(areas.Locations.Length).Select(area => Middle(canvas, areas, area))];
        for (var a = 0; a < places.Length; a++)
        for (var b = a + 1; b < places.Length; b++)
        {
            var apart = places[b].X - places[a].X;
            var overlap = SignWidth * span - Math.Abs(apart);
            if (overlap <= 0 || Math.Abs(places[b].Y - places[a].Y) >= SignHeight * span)
                continue;
            var step = Math.CopySign(overlap / 2, apart);
            places[a] = places[a] with { X = places[a].X - step };
            places[b] = places[b] with { X = places[b].X + step };
        }
        return places;
    }

    private static Point Middle(Canvas canvas, Design areas, int area)
    {
        var nodes = ZonePrices.NodesOf(areas, area);
        return new(nodes.Average(n => canvas.Nodes[n].X), nodes.Average(n => canvas.Nodes[n].Y));
    }
}
