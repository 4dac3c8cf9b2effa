using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

internal sealed record DayCost(
    DateOnly Date,
    string Design,
    double Market,
    double Compensation,
    double Total,
    double MarketBound,
    double TotalBound,
    double Unserved,
    double MarketUnserved,
    double Demand,
    DayStatus Status
)
{
    public double Redispatch => Total - Market;

    public double WorstGap => Math.Max(Gap.Of(Market, MarketBound), Gap.Of(Total, TotalBound));
}

/// <summary>One design over some days.</summary>
internal sealed record DesignCost(string Design, ImmutableArray<DayCost> Days)
{
    public double Total => Mean(day => day.Total);

    public double Bound => Mean(day => day.TotalBound);

    public double Mean(Func<DayCost, double> figure) => Days.Average(figure);

    /// <summary>Proven cheaper: its cost lies below the other's bound, by more than rounding.</summary>
    public bool Beats(DesignCost other) => Total < other.Bound && !Gap.IsMet(other.Bound, Total, 0);
}

internal static class Costs
{
    public static DayCost Of(StoredRun run, RunEntry entry)
    {
        var (market, final) = (run.Market(entry), run.Final(entry));
        var status = entry
            .Pricing.Select(priced => run.Pricing(entry, priced.Rule))
            .Append(market)
            .Append(final)
            .Max(artifact => artifact.Manifest.Status);
        return new(
            entry.Date,
            entry.Design,
            market[Figure.Cost],
            final[Figure.Compensation],
            final[Figure.Cost],
            market[Figure.Bound],
            final[Figure.Bound],
            final[Figure.Unserved],
            market[Figure.Unserved],
            market[Figure.Demand],
            status
        );
    }

    public static ImmutableArray<DesignCost> ByDesign(StoredRun run, IReadOnlyList<DateOnly> days) =>
        [
            .. run.Designs.Select(design => new DesignCost(
                design,
                [.. days.Select(day => Of(run, run.Entry(day, design)))]
            )),
        ];

    public static double ExcessOverNodal(DesignCost design, IEnumerable<DesignCost> all) =>
        all.FirstOrDefault(other => other.Design == "nodal") is { Total: > 0 } nodal
            ? 100 * design.Total / nodal.Total - 100
            : double.NaN;

    public static Table Daily(StoredRun run) =>
        Table.FromRows(
            OutputTables.Costs,
            run.Index.Entries.Select(entry => Of(run, entry))
                .Select(cost =>
                    new object[]
                    {
                        cost.Date.Iso(),
                        cost.Design,
                        cost.Market,
                        cost.Redispatch,
                        cost.Compensation,
                        cost.Total,
                        cost.Unserved,
                        cost.MarketBound,
                        cost.TotalBound,
                        cost.Status.Word(),
                    }
                )
        );

    public static Table Summary(ImmutableArray<DesignCost> designs)
    {
        var (unit, scale) = designs.Max(design => Math.Abs(design.Total)) >= 1e6 ? ("kEUR", 1e3) : ("EUR", 1);
        return Report
            .Of("costs", "Average daily costs", designs)
            .Text("design", row => row.Design)
            .Number("generation", unit, 1, row => row.Mean(day => day.Market) / scale, "cost of the market schedule")
            .Number(
                "redispatch",
                unit,
                1,
                row => row.Mean(day => day.Redispatch) / scale,
                "cost of making that schedule fit the grid, compensation included"
            )
            .Number(
                "compensation",
                unit,
                1,
                row => row.Mean(day => day.Compensation) / scale,
                "the part of redispatch that is paid for curtailed output"
            )
            .Number("total", unit, 1, row => row.Total / scale, "generation plus redispatch")
            .If(designs.Any(row => row.Design == "nodal"), report =>
                report.Number(
                    "excess over nodal",
                    "%",
                    2,
                    row => ExcessOverNodal(row, designs),
                    "how much the total exceeds that of nodal"
                )
            )
            .Number(
                "worst gap",
                "%",
                3,
                row => 100 * row.Days.Max(day => day.WorstGap),
                "the most that any day's cost may lie above the optimum"
            )
            .If(designs.Any(row => row.Mean(day => day.Unserved) > 0), report =>
                report.Number(
                    "unserved",
                    "MWh",
                    2,
                    row => row.Mean(day => day.Unserved),
                    "demand that the final schedule does not serve"
                )
            )
            .If(designs.Any(row => row.Design != "nodal" && row.Mean(day => day.MarketUnserved) > 0), report =>
                report.Number(
                    "unserved in market",
                    "MWh",
                    2,
                    row => row.Mean(day => day.MarketUnserved),
                    "demand that the market schedule does not serve"
                )
            )
            .ToTable();
    }
}
