using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.LayoutLib.LegendLib;
using Xs = Plotly.Blazor.LayoutLib.XAxisLib;
using Ys = Plotly.Blazor.LayoutLib.YAxisLib;

namespace GridClear.Dashboard.Figures;

/// <summary>A chart's frame in Plotly's terms.</summary>
internal static class PlotlyLayout
{
    public static Config Config(Chart chart) =>
        new()
        {
            Responsive = true,
            DisplayLogo = false,
            ShowTips = false,
            DisplayModeBar =
                chart.Arrangement == Arrangement.Map ? null : Plotly.Blazor.ConfigLib.DisplayModeBarEnum.False,
            ModeBarButtonsToRemove = new[] { "toImage", "select2d", "lasso2d", "autoScale2d" },
        };

    public static Layout Of(Chart chart, Theme theme)
    {
        var isMap = chart.Arrangement == Arrangement.Map;
        return new()
        {
            AutoSize = true,
            PaperBgColor = theme.Surface,
            PlotBgColor = isMap ? theme.Sea : theme.Surface,
            Font = new()
            {
                Family = string.Join(',', Theme.Fonts),
                Size = 12,
                Color = theme.Ink,
            },
            Margin = isMap
                ? new()
                {
                    L = 0,
                    R = 0,
                    T = 4,
                    B = 4,
                }
                : new()
                {
                    L = 56,
                    R = 16,
                    T = 28,
                    B = 40,
                },
            BarMode = chart.Arrangement == Arrangement.Stacked ? BarModeEnum.Relative : BarModeEnum.Group,
            HoverMode = chart.HasJointTip ? HoverModeEnum.XUnified : HoverModeEnum.Closest,
            HoverLabel = new()
            {
                NameLength = -1,
                BgColor = theme.Surface,
                BorderColor = theme.Coast,
                Font = new() { Color = theme.Ink },
            },
            DragMode = isMap ? DragModeEnum.Pan : DragModeEnum.Zoom,
            // A map keeps its zoom while the hour changes.
            UiRevision = isMap ? $"{chart.X.Range} {chart.Y.Range}" : null,
            ShowLegend = chart.Traces.Count(trace => trace.InLegend) > (isMap ? 0 : 1),
            Legend =
            [
                new()
                {
                    Orientation = OrientationEnum.H,
                    TraceOrder = TraceOrderFlag.Normal,
                    X = 0,
                    Y = isMap ? 0 : 1.02m,
                    YAnchor = isMap ? YAnchorEnum.Top : YAnchorEnum.Bottom,
                    Font = new() { Size = 11 },
                },
            ],
            XAxis =
            [
                new()
                {
                    Visible = !isMap,
                    Title = new() { Text = PlotlyTraces.Plain(chart.X.Title), Standoff = 10 },
                    Type = chart.Traces.Any(trace => trace.X is [string, ..])
                        ? Xs.TypeEnum.Category
                        : Xs.TypeEnum.Linear,
                    Range = Range(chart.X),
                    TickVals = chart.X.Ticks?.Select(tick => (object)PlotlyTraces.Plain(tick.At)).ToList(),
                    TickText = chart.X.Ticks?.Select(tick => (object)PlotlyTraces.Plain(tick.Text)).ToList(),
                    AutoMargin = Xs.AutoMarginFlag.True,
                    ShowGrid = false,
                    ZeroLine = false,
                    ShowLine = true,
                    LineColor = theme.Coast,
                    SpikeThickness = 1,
                    SpikeColor = theme.Coast,
                },
            ],
            YAxis =
            [
                new()
                {
                    Visible = !isMap,
                    Title = new() { Text = PlotlyTraces.Plain(chart.Y.Title), Standoff = 10 },
                    Range = Range(chart.Y),
                    ScaleAnchor = isMap ? "x" : null,
                    AutoMargin = Ys.AutoMarginFlag.True,
                    GridColor = theme.Rule,
                    ZeroLineColor = theme.Coast,
                },
            ],
        };
    }

    private static List<object>? Range(Axis axis) => axis.Range is var (from, to) ? [from, to] : null;
}
