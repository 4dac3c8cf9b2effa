using System.Globalization;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>Costs against nodal, and by week and day.</summary>
internal static class CostTables
{
    public static string Week(this DateOnly day) =>
        string.Create(CultureInfo.InvariantCulture, $"{ISOWeek.GetYear(day):0000}-W{ISOWeek.GetWeekOfYear(day):00}");

    /// <summary>Empty unless nodal was run.</summary>
    public static Table Excess(ImmutableArray<DesignCost> designs)
    {
        var money = Money.For(designs.Select(design => design.Total));
        return Report
            .Of(
                "excess_over_nodal",
                "Average daily excess over nodal",
                from nodal in designs
                where nodal.Design == "nodal"
                from design in designs
                where design != nodal
                select (Design: design, Nodal: nodal)
            )
            .Text("design", row => row.Design.Design)
            .Euros("excess", money, row => row.Design.Total - row.Nodal.Total, "total cost less that of nodal")
            .Euros(
                "real cost",
                money,
                row => row.Design.RealCost - row.Nodal.Total,
                "the part by which the final schedule is dearer to run"
            )
            .Euros(
                "compensation",
                money,
                row => row.Design.Mean(day => day.Compensation),
                "the part that only moves money from consumers to generators"
            )
            .Number("share", "%", 2, row => Costs.ExcessOverNodal(row.Design, designs), "of nodal's cost")
            .Number(
                "at least",
                "%",
                2,
                row => Costs.Percent(row.Design.Bound - row.Nodal.Total, row.Nodal.Total),
                "this design's bound against nodal's cost"
            )
            .Number(
                "at most",
                "%",
                2,
                row => Costs.Percent(row.Design.Total - row.Nodal.Bound, row.Nodal.Bound),
                "this design's cost against nodal's bound"
            )
            .Number("adder", "EUR/MWh", 2, row => row.Design.Adder, Costs.Adder)
            .ToTable();
    }

    public static Table Weekly(StoredRun run, IReadOnlyList<DateOnly> days) =>
        ByPeriod("weekly_costs", "Average daily costs by week", "week", run, days.GroupBy(Week));

    public static Table ByPeriod(
        string name,
        string title,
        string heading,
        StoredRun run,
        IEnumerable<IGrouping<string, DateOnly>> periods
    )
    {
        var rows = (
            from period in periods
            let designs = Costs.ByDesign(run, [.. period])
            from design in designs
            select (Period: period, Cost: design, Excess: Costs.ExcessOverNodal(design, designs))
        ).ToList();
        var money = Money.For(rows.Select(row => row.Cost.Total));
        return Report
            .Of(name, title, rows)
            .Text(heading, row => row.Period.Key)
            .Text("design", row => row.Cost.Design)
            .CostParts(money, row => row.Cost)
            .Euros("bound", money, row => row.Cost.Bound, "proven lower bound on the total")
            .If(run.Designs.Contains("nodal"), report => report.Number("excess over nodal", "%", 2, row => row.Excess))
            .Days(run, row => row.Period, "the days averaged: all those of the problems that begin here")
            .ToTable();
    }
}
