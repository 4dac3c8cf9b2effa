namespace GridClear.Tests.Support;

/// <summary>Small markets with observed tables.</summary>
internal static class ObservedMarkets
{
    /// <summary>The day before, and then the four hours of <see cref="OneNode"/>, of which the third is a hole.</summary>
    public const string Prices = """
        time,DE
        2025-01-13T00:00,0.5
        2025-01-13T01:00,50
        2025-01-13T02:00,100
        2025-01-14T00:00,-4.5
        2025-01-14T01:00,40
        2025-01-14T02:00,
        2025-01-14T03:00,80.5
        """;

    /// <summary>A demand of 50, 150 or 250 MW has the price -10, 50 or 120. The four hours have -10, 50, 120 and 50.</summary>
    public static Sandbox OneNode(Sandbox box) =>
        box.Write("nodes.csv", "node\nn")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw")
            .Write(
                "units.csv",
                "unit,node,fuel,p_min_mw,p_max_mw,marginal_cost\nw,n,Wind,0,100,-10\ng,n,Gas,0,100,50\no,n,Oil,0,100,120"
            )
            .Write(
                "demand.csv",
                "time,n\n2025-01-14T00:00,50\n2025-01-14T01:00,150\n2025-01-14T02:00,250\n2025-01-14T03:00,150"
            )
            .Write("observed_prices.csv", Prices);

    /// <summary>
    /// <see cref="TwoAreas"/> on four days of one hour. The market has 380, 330, 350 and 400 MW of wind, and redispatch
    /// turns it down to 200 MW. FR makes up for that, but for 20 MW of gas on the last day.
    /// </summary>
    public static Sandbox TwoAreasInThreeMonths(Sandbox box) =>
        TwoAreas
            .In(box)
            .Write(
                "units.csv",
                "unit,node,fuel,p_min_mw,p_max_mw,marginal_cost\nwind,N,Wind,0,400,0\ngas,S,Gas,0,400,60\nnuclear,F,Nuclear,0,400,30"
            )
            .Write(
                "demand.csv",
                "time,DE,FR\n2025-01-01T00:00,280,200\n2025-01-06T00:00,230,200\n2025-02-01T00:00,250,200\n2025-03-01T00:00,320,200"
            )
            .Write(
                "observed_prices.csv",
                "time,DE,FR\n2025-01-01T00:00,4,31\n2025-01-06T00:00,-2,33\n2025-02-01T00:00,,28\n2025-03-01T00:00,36,30"
            )
            .Write(
                "observed_generation.csv",
                "time,de:WIND,FR:Nuclear\n2025-01-01T00:00,210,90\n2025-01-06T00:00,190,90\n2025-02-01T00:00,,90\n2025-03-01T00:00,260,90"
            )
            .Write("observed_redispatch.csv", "month,volume_gwh\n2025-01,10\n2025-02,8\n2025-03,12\n2025-04,99");

    public static Ran Backtest(this Sandbox box, params string[] sets) =>
        box.Command(box.Arguments("backtest", box.Input, sets));

    public static Ran BacktestWithRedispatch(this Sandbox box, params string[] sets) =>
        box.Command([.. box.Arguments("backtest", box.Input, sets), "--redispatch"]);

    public static CsvRow Errors(this Sandbox box, string area = "all", string rule = "ip") =>
        box.Table("backtest").Single(row => row["area"] == area && row["rule"] == rule);

    /// <summary>The observed price that each period was compared with, under <c>ip</c>.</summary>
    public static string[] Compared(this Sandbox box) =>
        [.. box.Table("backtest_prices").Where(row => row["rule"] == "ip").Select(row => row["observed"])];
}
