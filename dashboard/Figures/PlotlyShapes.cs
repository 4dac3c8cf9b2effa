using System.Globalization;
using System.Text;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.LayoutLib.ShapeLib;

namespace GridClear.Dashboard.Figures;

/// <summary>
/// A map's bulk as a few paths. As series, every line and node would be an element of its own, and an hour of a large
/// grid would take the browser a second.
/// </summary>
internal static class PlotlyShapes
{
    private const int MostMarkers = 150,
        Shades = 24;

    public static bool Draws(Chart chart, Trace trace) =>
        chart.Arrangement == Arrangement.Map
        && (trace.Mark is Mark.Land or Mark.Line || (trace.Mark == Mark.Dot && trace.X.Count > MostMarkers));

    public static IList<Shape> Of(Chart chart, Theme theme) =>
        [
            .. chart
                .Traces.Where(trace => Draws(chart, trace))
                .SelectMany(trace =>
                    trace.Mark switch
                    {
                        Mark.Land =>
                        [
                            Stroke(
                                PathThrough(trace, Indices(trace.X.Count), "Z"),
                                theme.Coast,
                                trace.Width,
                                fill: theme.Land
                            ),
                        ],
                        Mark.Line =>
                        [
                            Stroke(
                                PathThrough(trace, Indices(trace.X.Count), ""),
                                theme.Resolve(trace.Colour),
                                trace.Width,
                                trace.IsDashed
                            ),
                        ],
                        _ => Dots(trace, theme),
                    }
                ),
        ];

    // A dot is a stroke of no length. The page, and each exported image, gives strokes round ends.
    private static IEnumerable<Shape> Dots(Trace trace, Theme theme) =>
        from alike in Indices(trace.X.Count)
            .GroupBy(i => (Size: Math.Round(trace.Sizes?[i] ?? trace.Size), Step: StepOf(trace.Shading, i)))
        orderby alike.Key.Size descending, alike.Key.Step
        let path = PathThrough(trace, alike.SelectMany(i => new[] { i, i, -1 }), "")
        let colour = trace.Shading is { } shading
            ? Palette.Along(shading.Scale, alike.Key.Step / (double)Shades)
            : trace.Colour
        from shape in new[]
        {
            Stroke(path, theme.RimOf(trace), alike.Key.Size + 0.5),
            Stroke(path, colour, alike.Key.Size - 0.5),
        }
        select shape;

    private static int StepOf(Shading? shading, int i) =>
        shading is null
            ? 0
            : (int)
                Math.Round(Shades * Math.Clamp((shading.Values[i] - shading.Low) / (shading.High - shading.Low), 0, 1));

    /// <summary>A negative index, or a point that is no number, lifts the pen.</summary>
    private static string PathThrough(Trace trace, IEnumerable<int> points, string ending)
    {
        var (path, isDown) = (new StringBuilder(), false);
        foreach (var i in points)
        {
            var isPoint = i >= 0 && !double.IsNaN(trace.Y[i]);
            if (isPoint)
                path.Append(CultureInfo.InvariantCulture, $"{(isDown ? 'L' : 'M')}{(double)trace.X[i]},{trace.Y[i]}");
            else if (isDown)
                path.Append(ending);
            isDown = isPoint;
        }
        return path.ToString();
    }

    private static Shape Stroke(string path, string colour, double width, bool isDashed = false, string? fill = null) =>
        new()
        {
            Type = TypeEnum.Path,
            Path = path,
            Layer = LayerEnum.Below,
            FillColor = fill,
            FillRule = FillRuleEnum.Nonzero,
            Line = new()
            {
                Color = colour,
                Width = (decimal)width,
                Dash = isDashed ? "2px,5px" : "solid",
            },
        };
}
