using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>How hard a line is used over some hours. The limit is the one after the security margin.</summary>
internal sealed record LineUse(int Line, double LimitMw, double PeakMw, int HoursAtLimit, int HoursOver)
{
    public double Loading => PeakMw <= DesignHours.ToleranceMw ? 0 : 100 * PeakMw / LimitMw;
}

internal static class Congestion
{
    public static ImmutableArray<LineUse> Uses(StoredRun run, ByPeriod<double> flows)
    {
        var margin = run.SecurityMargin;
        return [.. run.System.Grid.Lines.Select((line, l) => Use(l, line.UsableMw(margin), flows.Of(l)))];
    }

    /// <summary>Over all of a design's days.</summary>
    public static ImmutableArray<LineUse> Uses(DesignHours results, ScheduleStage stage) =>
        Series
            .SideBySide(results.EachDay, day => Uses(results.Run, day.Flows(stage)))
            .Aggregate(
                (all, day) =>
                    [
                        .. all.Zip(day, (a, b) =>
                            a with
                            {
                                PeakMw = Math.Max(a.PeakMw, b.PeakMw),
                                HoursAtLimit = a.HoursAtLimit + b.HoursAtLimit,
                                HoursOver = a.HoursOver + b.HoursOver,
                            }
                        ),
                    ]
            );

    /// <summary>The lines that the market overloads or that bind in the end, the worst first.</summary>
    public static Table Lines(Grid grid, ImmutableArray<LineUse> market, ImmutableArray<LineUse> final) =>
        Report
            .Of(
                "congested_lines",
                "Lines that bind, or that the market overloads",
                Indices(grid.Lines.Length)
                    .Where(l => market[l].HoursAtLimit + market[l].HoursOver + final[l].HoursAtLimit > 0)
                    .OrderByDescending(l => (final[l].HoursAtLimit, market[l].Loading))
            )
            .Text("line", l => grid.Lines[l].Id.Text)
            .Text("from", l => grid.Nodes[grid.Lines[l].From].Id.Text)
            .Text("to", l => grid.Nodes[grid.Lines[l].To].Id.Text)
            .Number("limit", "MW", 0, l => final[l].LimitMw, "after the security margin")
            .Number("binding", "h", 0, l => final[l].HoursAtLimit, "hours at the limit in the final schedule")
            .Number(
                "overloaded",
                "h",
                0,
                l => market[l].HoursOver,
                "hours in which the market schedule would exceed the limit"
            )
            .Number(
                "peak flow",
                "MW",
                0,
                l => market[l].PeakMw,
                "the largest flow that the market schedule would cause"
            )
            .ToTable();

    private static LineUse Use(int line, double limit, ReadOnlySpan<double> flows)
    {
        var (peak, atLimit, over) = (0.0, 0, 0);
        foreach (var flow in flows)
        {
            var size = Math.Abs(flow);
            peak = Math.Max(peak, size);
            if (size > limit + DesignHours.ToleranceMw)
                over++;
            else if (size >= limit - DesignHours.ToleranceMw)
                atLimit++;
        }
        return new(line, limit, peak, atLimit, over);
    }
}
