using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.LayoutLib.LegendLib;
using Xs = Plotly.Blazor.LayoutLib.XAxisLib;
using Ys = Plotly.Blazor.LayoutLib.YAxisLib;

namespace GridClear.Dashboard.Figures;

/// <summary>A chart's frame in Plotly's terms.</summary>
internal static class PlotlyLayout
{
    /// <summary>A lone bar takes the room of one among so many, not the whole width.</summary>
    private const int FewestSlots = 4;

    public static Config Config(Chart chart) =>
        new()
        {
            DisplayLogo = false,
            ShowTips = false,
            DisplayModeBar =
                chart.Arrangement == Arrangement.Map ? null : Plotly.Blazor.ConfigLib.DisplayModeBarEnum.False,
            ModeBarButtonsToRemove = new[] { "toImage", "select2d", "lasso2d", "autoScale2d" },
        };

    public static Layout Of(Chart chart, Theme theme)
    {
        var (isMap, isRows) = (chart.Arrangement == Arrangement.Map, chart.Arrangement == Arrangement.Rows);
        var (across, up) = isRows ? (chart.Y, chart.X) : (chart.X, chart.Y);
        var categories = chart
            .Traces.SelectMany(trace => trace.X)
            .OfType<string>()
            .Distinct()
            .Take(FewestSlots)
            .Count();
        return new()
        {
            AutoSize = true,
            Shapes = PlotlyShapes.Of(chart, theme),
            Annotations = PlotlyAnnotations.Of(chart, theme),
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
                    R = isRows ? 128 : 16,
                    T = isRows ? 8 : 28,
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
            // A map keeps its zoom while the period changes.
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
                    ItemClick = isMap ? ItemClickEnum.False : null,
                    ItemDoubleClick = isMap ? ItemDoubleClickEnum.False : null,
                },
            ],
            XAxis =
            [
                new()
                {
                    Visible = !isMap,
                    Title = new()
                    {
                        Text = PlotlyTraces.Plain(across.Title),
                        Standoff = 10,
                        Font = new() { Size = 12, Color = theme.Faint },
                    },
                    Type = categories > 0 && !isRows ? Xs.TypeEnum.Category : Xs.TypeEnum.Linear,
                    Range =
                        !isRows && categories is > 0 and < FewestSlots
                            ? [(categories - 1 - FewestSlots) / 2.0, (categories - 1 + FewestSlots) / 2.0]
                            : Range(across),
                    TickVals = chart.X.Ticks?.Select(tick => (object)PlotlyTraces.Plain(tick.At)).ToList(),
                    TickText = chart.X.Ticks?.Select(tick => (object)PlotlyTraces.Plain(tick.Text)).ToList(),
                    AutoMargin = Xs.AutoMarginFlag.True,
                    ShowGrid = isRows,
                    GridColor = theme.Rule,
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
                    Title = new()
                    {
                        Text = PlotlyTraces.Plain(up.Title),
                        Standoff = 10,
                        Font = new() { Size = 12, Color = theme.Faint },
                    },
                    Type = isRows ? Ys.TypeEnum.Category : Ys.TypeEnum.Linear,
                    Range = Range(up),
                    ShowGrid = !isRows,
                    TickLabelStandoff = 4,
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
