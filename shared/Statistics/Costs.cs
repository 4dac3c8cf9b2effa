using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>One design's sums over one problem. In a run of the market alone, those of the final schedule are NaN.</summary>
internal sealed record ProblemCost(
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
    public int Days { get; init; } = 1;

    public double Redispatch => Total - Market;

    public double WorstGap =>
        Math.Max(Gap.Of(Market, MarketBound), double.IsNaN(Total) ? 0 : Gap.Of(Total, TotalBound));
}

/// <summary>One design's average day, over some problems.</summary>
internal sealed record DesignCost(string Design, ImmutableArray<ProblemCost> Problems)
{
    public int Days => Problems.Sum(problem => problem.Days);

    public double WorstGap => Problems.Max(problem => problem.WorstGap);

    public double Total => Mean(day => day.Total);

    public double Bound => Mean(day => day.TotalBound);

    /// <summary>What the final schedule really costs, without the compensation that only moves money.</summary>
    public double RealCost => Mean(day => day.Total - day.Compensation);

    public double Adder =>
        Mean(day => day.Demand) is > 0 and var demand ? Mean(day => day.Redispatch) / demand : double.NaN;

    public double Mean(Func<ProblemCost, double> figure) => Problems.Sum(figure) / Days;

    /// <summary>Proven cheaper: its cost lies below the other's bound, by more than rounding.</summary>
    public bool Beats(DesignCost other) => Total < other.Bound && !Gap.IsMet(other.Bound, Total, 0);
}

internal static class Costs
{
    public const string Adder = "redispatch cost divided by demand";

    public static double Percent(double part, double whole) => whole > 0 ? 100 * part / whole : double.NaN;

    public static ProblemCost Of(StoredRun run, RunEntry entry)
    {
        var (market, final) = (run.Market(entry), run.Latest(entry));
        double Final(string figure) => run.Index.IsMarketOnly ? double.NaN : final[figure];
        var status = entry
            .Pricing.Select(priced => run.Pricing(entry, priced.Rule))
            .Append(market)
            .Append(final)
            .Max(artifact => artifact.Manifest.Status);
        return new(
            entry.Date,
            entry.Design,
            market[Figure.Cost],
            Final(Figure.Compensation),
            Final(Figure.Cost),
            market[Figure.Bound],
            Final(Figure.Bound),
            Final(Figure.Unserved),
            market[Figure.Unserved],
            market[Figure.Demand],
            status
        )
        {
            Days = entry.Days,
        };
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
                        cost.Days,
                    }
                )
        );

    public static Report<T> CostParts<T>(this Report<T> report, Money money, Func<T, DesignCost> cost) =>
        report
            .Euros("generation", money, row => cost(row).Mean(day => day.Market), "cost of the market schedule")
            .Euros(
                "redispatch",
                money,
                row => cost(row).Mean(day => day.Redispatch),
                "cost of making that schedule fit the grid, compensation included"
            )
            .Euros(
                "compensation",
                money,
                row => cost(row).Mean(day => day.Compensation),
                "the part of redispatch that pays for curtailed output, markups and markdowns"
            )
            .Euros("total", money, row => cost(row).Total, "generation plus redispatch");

    public static Table Summary(ImmutableArray<DesignCost> designs) =>
        Report
            .Of("average_costs", "Average daily costs", designs)
            .Text("design", row => row.Design)
            .CostParts(Money.For(designs.Select(design => design.Total)), row => row)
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
                row => 100 * row.WorstGap,
                "the most that any problem's cost may lie above the optimum"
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
