using GridClear.Shared.Statistics;
using GridClear.Shared.Store;

namespace GridClear.Tests.Shared.Statistics;

public sealed class ReportedStorageGrid : IDisposable
{
    public ReportedStorageGrid()
    {
        StorageGrid.In(Box);
        Box.Command(Box.Arguments("report", Box.Input, "report.price_cap=40")).Succeeded();
        Run = Box.LastRun;
    }

    internal Sandbox Box { get; } = new();

    internal StoredRun Run { get; }

    public void Dispose() => Box.Dispose();
}

/// <summary>Uneven periods, problems of unequal length and storage, on <see cref="StorageGrid"/>.</summary>
public sealed class WeightedFigureTests(ReportedStorageGrid solved) : IClassFixture<ReportedStorageGrid>
{
    // Wind, less what the bid is worth, plus gas and the battery's own cost.
    private const double NodalDay = 10 * (90 * 18 + 100 * 6) - 30 * 20 * 24 + 50 * 46 * 6 + 144;
    private const double BatteryProfit = (50 - 1) * 144 - 10 * 180;

    private StoredRun Run => solved.Run;

    [Fact]
    public void Files_have_a_row_per_problem_and_daily_figures_divide_by_its_days()
    {
        Assert.Equal(
            [("2025-01-06", 2 * NodalDay, "2"), ("2025-01-08", NodalDay, "1")],
            Rows("costs", "nodal").Select(row => (row["date"], Math.Round(row.Number("total_eur"), 3), row["days"]))
        );
        Assert.Equal(["2", "1"], Rows("uplift", "nodal").Where(row => row["rule"] == "ip").Select(row => row["days"]));
        Assert.Equal(NodalDay, Rows("average_costs", "national").Single().Number("total (EUR)"), 1e-3);
        Assert.Equal(3, Rows("weekly_costs", "nodal").Single().Number("days"));
        Assert.Equal(
            18 * 60 * 10 + 6 * 150 * 50,
            Uplift.Mean(Run, Run.Days, "nodal", PricingRule.Ip, Figure.Payments),
            1e-3
        );
        Assert.StartsWith(
            "# input: 3 days",
            File.ReadAllText(Path.Combine(solved.Box.Out, "report.md")),
            StringComparison.Ordinal
        );
    }

    // The price is 50, and so capped at 40, at one of two nodes for a quarter of the time.
    [Fact]
    public void Prices_count_by_the_length_of_their_period()
    {
        var level = Prices.Level(Run, Run.Days, "nodal", PricingRule.Ip);
        Assert.Equal(10 + 30 / 8.0, level.Mean, 1e-6);
        Assert.Equal(10, level.Median, 1e-6);
        Assert.Equal(30 * Math.Sqrt(7) / 8, level.Deviation, 1e-6);
        Assert.Equal(1 / 8.0, level.CappedShare, 1e-9);
        Assert.Equal((1080 * 10 + 900 * 50) / 1980.0, level.WeightedMean, 1e-6);

        var whole = ZonePrices.Spreads(Run, Run.Days, PricingRule.Ip).Single(spread => spread.Split == "national");
        Assert.Equal(15 / 4.0, whole.Congestion, 1e-6);
        Assert.Equal(30 * Math.Sqrt(3) / 4 / 2, whole.Time, 1e-6);
        Assert.Equal(17.5, solved.Box.Table("node_prices")[1].Number("ip mean (EUR/MWh)"), 1e-6);
    }

    [Fact]
    public void A_storage_counts_in_net_positions_and_in_who_pays()
    {
        var zones = Run.Design("split");
        var positions = DesignResults.Of(Run, Run.Days, "nodal").NetPositions(zones);
        Assert.Equal([-70, -80, -70, -80, -70, -80], positions.Row(1).Select(mw => Math.Round(mw, 6)));

        var accounts = Incidence.Accounts(Run, Run.Days, PricingRule.Ip, zones);
        var south = accounts.Single(account => account is { Design: "nodal", Zone: "south" });
        Assert.Equal(1980, south.Demand, 1e-6);
        Assert.Equal(BatteryProfit, south.Profit, 1e-3);
        Assert.Equal(80 * 6 * 40, south.Rent, 1e-3);
        var total = Incidence.Totals(accounts).Single(account => account.Design == "nodal");
        Assert.Equal(total.Payments, total.Rent + total.Profit + NodalDay, 1e-3);

        var fuels = UnitUplifts.ByFuel(UnitUplifts.Of(Run, Run.Days, "nodal", PricingRule.Ip));
        Assert.Equal(BatteryProfit, fuels.Numbers("profit")[fuels.Texts("fuel").IndexOf("battery")], 1e-3);
        Assert.Equal(20 * 24 * 20, fuels.Numbers("profit")[fuels.Texts("fuel").IndexOf("demand bid")], 1e-3);
    }

    [Fact]
    public void The_report_says_what_storage_does_in_the_market_and_in_the_end()
    {
        string[] columns =
        [
            "charged (MWh)",
            "discharged (MWh)",
            "spilled (MWh)",
            "cycles",
            "profit (EUR)",
            "finally discharged (MWh)",
        ];
        IEnumerable<double> Figures(string design) =>
            columns.Select(column => Math.Round(Rows("storage_use", design).Single().Number(column), 3));
        Assert.Equal([180, 144, 0, 1, BatteryProfit, 144], Figures("nodal"));
        Assert.Equal([0, 0, 0, 0, 0, 144], Figures("national"));
        Assert.DoesNotContain(Caveats.Of(Run), caveat => caveat.Contains("at once", StringComparison.Ordinal));
    }

    [Fact]
    public void Congestion_is_judged_by_each_periods_rating_and_counted_in_hours()
    {
        var national = DesignResults.Of(Run, Run.Days, "national");
        var market = Congestion.Uses(national, ScheduleStage.Market)[0];
        Assert.Equal((0.0, 18.0), (market.HoursAtLimit, market.HoursOver));
        Assert.Equal(100 * 150 / 80.0, market.Heaviest.Percent, 1e-6);
        var final = Congestion.Uses(national, ScheduleStage.Redispatch)[0];
        Assert.Equal((18.0, 0.0), (final.HoursAtLimit, final.HoursOver));
        Assert.Equal((18 * 100 + 6 * 80) / 24.0, Borders.Of(national, Run.Design("split")).Single().LimitMw, 1e-9);
    }

    [Fact]
    public void Runs_are_compared_on_the_days_that_both_cover_with_whole_problems()
    {
        StoredRun Divided(params (int First, int Days)[] problems) =>
            new(
                solved.Box.Store,
                Run.Index with
                {
                    Entries =
                    [
                        .. problems.Select(problem =>
                            Run.Index.Entries[0] with
                            {
                                Date = new(2025, 1, problem.First),
                                Days = problem.Days,
                            }
                        ),
                    ],
                }
            );
        IEnumerable<int> Shared(StoredRun other) => Problems.SharedDates([Run, other]).Select(date => date.Day).Order();
        Assert.Equal([6, 7, 8], Shared(Divided((6, 1), (7, 1), (8, 1))));
        Assert.Equal([8], Shared(Divided((6, 1), (8, 1))));
        Assert.Empty(Shared(Divided((7, 2))));
    }

    private IEnumerable<CsvRow> Rows(string table, string design) =>
        solved.Box.Table(table).Where(row => row["design"] == design);
}
