using Plotly.Blazor.LayoutLib;

namespace GridClear.Dashboard.Figures;

/// <summary>A map's arrows and signs, which lie above its series.</summary>
internal static class PlotlyAnnotations
{
    // In pixels: an arrow stops short of the signs at its ends.
    private const int Clearance = 20;

    public static IList<Annotation> Of(Chart chart, Theme theme) =>
        [
            .. chart.Arrows.Select(arrow => new Annotation
            {
                Text = "",
                X = arrow.ToX,
                Y = arrow.ToY,
                Ax = arrow.FromX,
                Ay = arrow.FromY,
                AXref = "x",
                AyRef = "y",
                ShowArrow = true,
                Arrowhead = 2,
                ArrowSize = 0.9m,
                ArrowWidth = (decimal)arrow.Width,
                ArrowColor = theme.Ink,
                Standoff = Clearance,
                StartStandoff = Clearance,
            }),
            .. chart.Signs.Select(sign => new Annotation
            {
                Text = PlotlyTraces.Plain(sign.Text),
                X = sign.X,
                Y = sign.Y,
                YShift = sign.Lift,
                ShowArrow = false,
                BgColor = theme.Surface,
                BorderColor = theme.Coast,
                Opacity = 0.9m,
                Font = new() { Size = 10, Color = theme.Ink },
            }),
        ];
}
