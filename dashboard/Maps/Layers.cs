namespace GridClear.Dashboard.Maps;

/// <summary>What a map can show on its nodes and lines.</summary>
internal static class Layers
{
    private const string Mesh = "rgba(130,142,156,0.45)";

    public static string Name(Node node) =>
        node.Name.Length > 0 && node.Name != node.Id.Text ? $"{node.Name} ({node.Id.Text})" : node.Id.Text;

    /// <summary>The range of a colour scale, without the outliers that would flatten it.</summary>
    public static (double Low, double High) Range(IEnumerable<double> values)
    {
        var percentiles = Distribution.Quantiles([.. values], 100);
        var (low, high) = (percentiles[1], percentiles[99]);
        return high - low < 0.01 ? (low - 1, high + 1) : (low, high);
    }

    public static IEnumerable<Trace> Wires(this Canvas canvas) =>
        [
            canvas.Strokes(
                "line",
                Mesh,
                0.8,
                Indices(canvas.Grid.Lines.Length).Where(l => !canvas.Grid.Lines[l].IsLink)
            ) with
            {
                InLegend = false,
            },
            canvas.Links(),
        ];

    /// <summary>Lines grow wider and warmer with their loading, so that width alone tells them apart too.</summary>
    public static IEnumerable<Trace> Loadings(this Canvas canvas, ImmutableArray<LineUse> uses, Func<int, Address> open)
    {
        (string Name, string Colour, double Width)[] classes =
        [
            ("line below 70%", Mesh, 0.8),
            ("70 to 100%", "#b9a15e", 1.3),
            ("at the limit after an outage", "#c13fb4", 2.6),
            ("at the limit", Palette.Amber, 2.6),
            ("overloaded", "#d7263d", 3.4),
        ];
        var byClass = uses.ToLookup(
            use =>
                use.HoursOver > 0 ? 4
                : use.HoursAtLimit > use.HoursUnderOutage ? 3
                : use.HoursUnderOutage > 0 ? 2
                : use.Heaviest.Percent >= 70 ? 1
                : 0,
            use => use.Line
        );
        var (handles, lines) = (canvas.Handles().ToList(), canvas.Grid.Lines);
        string Tip(LineUse use) =>
            $"{(lines[use.Line].IsLink ? "DC link" : "line")} {lines[use.Line].Id.Text}\n{use.Heaviest.Mw.Rounded()} MW"
            + (
                double.IsFinite(use.Heaviest.Percent + use.Heaviest.LimitMw)
                    ? $", {use.Heaviest.Percent.Rounded()}% of {use.Heaviest.LimitMw.Rounded()} MW"
                    : ""
            )
            + (use.HoursUnderOutage > 0 ? "\nat its limit after an outage" : "");
        return
        [
            .. classes.Select((kind, k) => canvas.Strokes(kind.Name, kind.Colour, kind.Width, byClass[k])),
            canvas.Links(),
            Canvas.Series(Mark.Handle, "lines", Mesh, handles.Select(handle => handle.At)) with
            {
                InLegend = false,
                Tips = [.. handles.Select(handle => Tip(uses[handle.Line]))],
                Link = i => open(handles[i].Line),
            },
        ];
    }

    public static Trace Shaded(
        this Canvas canvas,
        IReadOnlyList<int> nodes,
        Func<int, double> value,
        (double Low, double High) range,
        string what,
        Func<int, Address> open
    ) =>
        canvas.Dots("nodes", "", nodes) with
        {
            InLegend = false,
            Shading = new([.. nodes.Select(value)], range.Low, range.High, Palette.Viridis, $"{what} (EUR/MWh)"),
            Tips = [.. nodes.Select(n => $"{Name(canvas.Grid.Nodes[n])}\n{what} {value(n).Rounded(2)} EUR/MWh")],
            Link = i => open(nodes[i]),
        };

    public static Trace Plain(this Canvas canvas, Func<int, Address> open)
    {
        var nodes = canvas.Shown;
        return canvas.Dots("nodes", Palette.Grey, nodes) with
        {
            InLegend = false,
            Tips = [.. nodes.Select(n => Name(canvas.Grid.Nodes[n]))],
            Link = i => open(nodes[i]),
        };
    }

    public static IEnumerable<Trace> Zones(this Canvas canvas, Design zones, Func<int, Address> open) =>
        from zone in canvas.Region.Locations(canvas.Grid, zones)
        let nodes = Array.FindAll(canvas.Shown, n => zones.LocationOfNode[n] == zone)
        select canvas.Dots($"zone {zones.Locations[zone]}", Palette.Zone(zone), nodes) with
        {
            InLegend = zones.Locations.Length <= Palette.ZoneColours,
            Tips = [.. nodes.Select(n => $"{Name(canvas.Grid.Nodes[n])}\nzone {zones.Locations[zone]}")],
            Link = i => open(nodes[i]),
        };

    /// <summary>A disc's area follows the change in output at its node.</summary>
    public static IEnumerable<Trace> Redispatch(
        this Canvas canvas,
        double[] change,
        double largest,
        Func<int, Address> open
    ) =>
        from side in new[]
        {
            (Name: "unchanged", Colour: Palette.Grey, Sign: 0),
            (Name: "output turned down", Colour: Palette.Blue, Sign: -1),
            (Name: "turned up", Colour: Palette.Red, Sign: 1),
        }
        let nodes = canvas
            .Shown.Where(n => Math.Sign(Math.Round(change[n], 1)) == side.Sign)
            .OrderByDescending(n => Math.Abs(change[n]))
            .ToList()
        select canvas.Dots(side.Name, side.Colour, nodes) with
        {
            Sizes =
            [
                .. nodes.Select(n =>
                    side.Sign == 0 ? canvas.DotSize / 2 : Math.Max(4, 30 * Math.Sqrt(Math.Abs(change[n]) / largest))
                ),
            ],
            Tips = [.. nodes.Select(n => $"{Name(canvas.Grid.Nodes[n])}\nredispatch {change[n].Rounded(1)} MW")],
            Link = i => open(nodes[i]),
        };

    public static Trace Links(this Canvas canvas) =>
        canvas.Strokes(
            "DC link",
            Palette.Ink,
            1.6,
            Indices(canvas.Grid.Lines.Length).Where(l => canvas.Grid.Lines[l].IsLink)
        ) with
        {
            IsDashed = true,
        };
}
