using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

/// <summary>One line or link over time, under the designs on the map.</summary>
internal static class LineCards
{
    public static IEnumerable<Card> Of(Selection of, int l, IEnumerable<string> designs, Func<int, Address> atPeriod)
    {
        var line = of.Grid.Lines[l];
        var results = designs.Distinct().Select(of.Results).ToList();
        yield return new(
            "detail",
            $"Flow on {(line.IsLink ? "DC link" : "line")} {line.Id.Text}",
            () =>
                of.Time.Chart(
                    "flow (MW)",
                    [.. results.SelectMany(design => Flows(of, design, l)), .. Limits(of, line)],
                    atPeriod
                ) with
                {
                    Decimals = 1,
                },
            $"Positive from {Layers.Name(of.Grid.Nodes[line.From])} to {Layers.Name(of.Grid.Nodes[line.To])}."
                + (line.HasTwoFlows ? " It is what is sent forth less what is sent back, before losses." : "")
        )
        {
            IsWide = true,
            IsDetail = true,
        };
        if (line.ShiftRangeDeg > 0)
            yield return new Card("shift", "Its phase shift in the final schedule", () =>
                of.Time.Chart("shift (degrees)", results.Select(design => Shift(of, design, l)), atPeriod)
            ).Wide();
    }

    private static IEnumerable<Trace> Flows(Selection of, DesignResults results, int l)
    {
        var name = results.Design.Name;
        var colour = of.Colours.Design(name);
        if (results.IsRedispatched)
            yield return of.Time.Line(
                $"{name} before redispatch",
                colour,
                results.FlowOn(l, ScheduleStage.Market).Values
            ) with
            {
                IsDashed = true,
            };
        yield return of.Time.Line(name, colour, results.FlowOn(l, ScheduleStage.Redispatch).Values);
    }

    private static IEnumerable<Trace> Limits(Selection of, Line line)
    {
        var limits = LineLimits.Over(of.Run, of.Days, [line]);
        return new[] { limits.Row(0), limits.Map(mw => -mw).Row(1) }
            .Where(side => side.Any(double.IsFinite))
            .Select((side, i) => of.Time.Line("limit", Palette.Grey, side) with { InLegend = i == 0, Width = 1 });
    }

    private static Trace Shift(Selection of, DesignResults results, int l)
    {
        var degrees = Series.Over(results.Entries, entry =>
        {
            var periods = of.Run.System.HorizonOf(entry.Date).Count;
            var shifts = LineFlows.ByLine(of.Run, of.Run.Final(entry), ArtifactTables.Shifts, periods);
            return ByPeriod.Create(1, periods, (_, t) => shifts.TryGetValue(l, out var shift) ? shift[t] : double.NaN);
        });
        return of.Time.Line(results.Design.Name, of.Colours.Design(results.Design.Name), degrees.Values);
    }
}
