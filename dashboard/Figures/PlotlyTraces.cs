using Plotly.Blazor;
using Plotly.Blazor.Traces;
using Plotly.Blazor.Traces.ScatterLib;
using Bars = Plotly.Blazor.Traces.BarLib;
using Markers = Plotly.Blazor.Traces.ScatterLib.MarkerLib;

namespace GridClear.Dashboard.Figures;

/// <summary>A chart's series in Plotly's terms.</summary>
internal static class PlotlyTraces
{
    /// <summary>The chart's series in their order, by which a click finds its own. Keys to the shapes follow.</summary>
    public static IList<ITrace> Of(Chart chart, Theme theme) =>
        [
            .. chart
                .Traces.Select(trace => PlotlyShapes.Draws(chart, trace) ? HandlesOf(trace) : trace)
                .Concat(chart.Traces.Where(trace => PlotlyShapes.Draws(chart, trace)).Select(KeyTo))
                .Select(trace =>
                    trace.Mark == Mark.Bar ? (ITrace)BarOf(chart, trace, theme) : ScatterOf(chart, trace, theme)
                ),
        ];

    /// <summary>Plotly reads tags and entities in every label, so all text passes through here.</summary>
    public static string Plain(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal)
            .Replace("\n", "<br>", StringComparison.Ordinal);

    private static Trace HandlesOf(Trace trace) =>
        new(Mark.Handle, trace.Name, Palette.Grey, trace.Tips is null ? [] : trace.X, trace.Tips is null ? [] : trace.Y)
        {
            InLegend = false,
            Tips = trace.Tips,
        };

    private static Trace KeyTo(Trace trace) =>
        trace with
        {
            X = [double.NaN],
            Y = [double.NaN],
            Tips = null,
            Sizes = null,
            Labels = null,
            Size = trace.Mark == Mark.Dot ? 9 : 0,
            Shading = trace.Shading is { } shading ? shading with { Values = [shading.Low] } : null,
        };

    private static Bar BarOf(Chart chart, Trace trace, Theme theme) =>
        new()
        {
            Name = Plain(trace.Name),
            X = Positions(trace.X),
            Y = Numbers(trace.Y),
            ShowLegend = trace.InLegend,
            Marker = new()
            {
                Color = theme.Resolve(trace.Colour),
                Line = new() { Width = 0 },
            },
            HoverTextArray = trace.Tips?.Select(Plain).ToList(),
            HoverTemplate = Template(chart, trace),
            TextPosition = Bars.TextPositionEnum.None,
            OffsetGroup = trace.Slot,
        };

    private static Scatter ScatterOf(Chart chart, Trace trace, Theme theme)
    {
        var (colour, isRows) = (theme.Resolve(trace.Colour), chart.Arrangement == Arrangement.Rows);
        var reach = trace.Floors is { } floors ? Numbers(floors.Select((floor, i) => trace.Y[i] - floor)) : null;
        var none = Numbers(trace.Floors?.Select(_ => 0.0) ?? []);
        var isMute = (isRows || chart.Arrangement == Arrangement.Map) && trace.Tips is null;
        return new()
        {
            Name = Plain(trace.Name),
            X = isRows ? Numbers(trace.Y) : Positions(trace.X),
            Y = isRows ? Positions(trace.X) : Numbers(trace.Y),
            ShowLegend = trace.InLegend,
            Mode =
                (
                    trace.Mark == Mark.Dot ? ModeFlag.Markers
                    : trace.Size > 0 ? ModeFlag.Lines | ModeFlag.Markers
                    : ModeFlag.Lines
                ) | (trace.Labels is null ? 0 : ModeFlag.Text),
            Line = new()
            {
                Color = colour,
                Width = trace.Mark is Mark.Area or Mark.Handle ? 0 : (decimal)trace.Width,
                Dash = trace.IsDashed ? "dot" : "solid",
            },
            Marker = MarkerOf(trace, colour, theme),
            // In one stack, an area below zero would be drawn down from the top of the others.
            StackGroup =
                trace.Mark != Mark.Area ? null
                : trace.IsBelowZero ? "below"
                : "stack",
            FillColor = trace.Mark == Mark.Area ? colour : null,
            ErrorX =
                reach is null || !isRows
                    ? null
                    : new()
                    {
                        Symmetric = false,
                        Array = none,
                        ArrayMinus = reach,
                        Color = theme.Ink,
                        Width = 11,
                        Thickness = 1.5m,
                    },
            ErrorY =
                reach is null || isRows
                    ? null
                    : new()
                    {
                        Symmetric = false,
                        Array = none,
                        ArrayMinus = reach,
                        Color = colour,
                        Width = 9,
                        Thickness = 2,
                    },
            TextArray = trace.Labels?.Select(label => " " + Plain(label)).ToList(),
            TextPosition = trace.Labels is null ? null : TextPositionEnum.MiddleRight,
            ClipOnAxis = !isRows,
            HoverTextArray = trace.Tips?.Select(Plain).ToList(),
            HoverInfo = isMute ? HoverInfoFlag.Skip : null,
            HoverTemplate = isMute ? null : Template(chart, trace),
        };
    }

    private static Marker MarkerOf(Trace trace, string colour, Theme theme) =>
        new()
        {
            Color = trace.Shading is null && colour.Length > 0 ? colour : null,
            Size = trace.Sizes is null ? (decimal)trace.Size : null,
            SizeArray = trace.Sizes?.Select(size => (decimal?)Math.Round(size, 1)).ToList(),
            Opacity = 1,
            Line = new() { Width = trace.Mark == Mark.Dot ? 0.5m : 0, Color = theme.RimOf(trace) },
            ColorArray = trace.Shading is null
                ? null
                : Numbers(trace.Shading.Values.Select(value => Math.Round(value, 2))),
            ColorScale = trace
                .Shading?.Scale.Select((step, i) => new object[] { i / (trace.Shading.Scale.Length - 1.0), step })
                .ToList(),
            CMin = (decimal?)trace.Shading?.Low,
            CMax = (decimal?)trace.Shading?.High,
            ColorBar = trace.Shading is null
                ? null
                : new()
                {
                    Title = new()
                    {
                        Text = Plain(trace.Shading.Title),
                        Font = new() { Size = 12 },
                        Side = Markers.ColorBarLib.TitleLib.SideEnum.Right,
                    },
                    Thickness = 10,
                    Len = 0.7m,
                    OutlineWidth = 0,
                },
        };

    private static string Template(Chart chart, Trace trace) =>
        trace.Tips is not null ? "%{hovertext}<extra></extra>"
        : chart.HasJointTip ? $"%{{y:,.{chart.Decimals.Digits()}f}}"
        : $"%{{x}}: %{{y:,.{chart.Decimals.Digits()}f}}";

    private static List<object?> Positions(IEnumerable<object> positions) =>
        [
            .. positions.Select(position =>
                position switch
                {
                    string text => Plain(text),
                    double.NaN => null,
                    _ => position,
                }
            ),
        ];

    private static List<object?> Numbers(IEnumerable<double> numbers) =>
        [.. numbers.Select(number => double.IsFinite(number) ? (object)Math.Round(number, 6) : null)];
}
