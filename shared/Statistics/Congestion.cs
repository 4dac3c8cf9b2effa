using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

internal static class Congestion
{
    /// <summary>Over all of a design's periods.</summary>
    public static ImmutableArray<LineUse> Uses(DesignResults results, ScheduleStage stage) =>
        Series
            .SideBySide(results.Entries, entry => new LineLoads(results.Run, entry, stage).Uses())
            .Aggregate((all, problem) => [.. all.Zip(problem, (a, b) => a.And(b))]);

    /// <summary>The lines that the market overloads or that bind in the end, the worst first.</summary>
    public static Table Lines(
        Grid grid,
        ImmutableArray<LineUse> market,
        ImmutableArray<LineUse> final,
        Region region = default
    )
    {
        var decimals = market.Concat(final).All(use => use.HoursAtLimit % 1 == 0 && use.HoursOver % 1 == 0) ? 0 : 2;
        return Report
            .Of(
                "congested_lines",
                "Lines that bind, or that the market overloads",
                Indices(grid.Lines.Length)
                    .Where(l => region.Touches(grid, l))
                    .Where(l => market[l].HoursAtLimit + market[l].HoursOver + final[l].HoursAtLimit > 0)
                    .OrderByDescending(l => (final[l].HoursAtLimit, market[l].Heaviest.Percent))
            )
            .Text("line", l => grid.Lines[l].Id.Text)
            .Text("from", l => grid.Nodes[grid.Lines[l].From].Id.Text)
            .Text("to", l => grid.Nodes[grid.Lines[l].To].Id.Text)
            .Number(
                "limit",
                "MW",
                0,
                l => Load.Heavier(final[l].Heaviest, market[l].Heaviest).LimitMw,
                "after the security margin; where it varies, in the period and direction of the heaviest loading"
            )
            .Number("binding", "h", decimals, l => final[l].HoursAtLimit, "hours at the limit in the final schedule")
            .If(final.Any(use => use.HoursUnderOutage > 0), report =>
                report.Number(
                    "under an outage",
                    "h",
                    decimals,
                    l => final[l].HoursUnderOutage,
                    "those of the binding hours in which it reaches its limit only after the loss of another line"
                )
            )
            .Number(
                "overloaded",
                "h",
                decimals,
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
    }
}
