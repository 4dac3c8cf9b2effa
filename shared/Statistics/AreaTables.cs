using GridClear.Shared.Domain;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>Each area's average day, and who gains and who loses against national.</summary>
internal static class AreaTables
{
    public const string Bill =
        "what consumers pay in the market, plus the area's make-whole payments and redispatch, less its rent";
    public const string Profit =
        "the market profit of the area's units and storages, before make-whole payments and redispatch";
    public const string Rent = "the congestion rent less what links cost, of which each side of a border gets half";
    public const string Redispatch =
        "the cost of redispatch that arises in the area, which is below zero where turning units down saves more";
    public const string Welfare = "profit and rent, less payments, redispatch and the value of unserved demand";

    public static Table Results(ImmutableArray<AreaDay> days, PricingRule rule)
    {
        var money = Money.For(days.Select(day => day.Mean(account => account.Payments)));
        return Report
            .Of("area_results", $"Each area's average day, at uncapped {rule.Word()} prices", days)
            .Text("design", row => row.Design)
            .Text("area", row => row.Area)
            .Number(
                "price paid",
                "EUR/MWh",
                2,
                row => row.Mean(of => of.Payments) / row.Mean(of => of.Schedule.Demand - of.Schedule.Unserved),
                "payments divided by the demand that the market serves"
            )
            .Number("net export", "MWh", 0, row => row.Mean(of => of.Schedule.NetExport), "in the market")
            .Euros(
                "generation",
                money,
                row => row.Mean(of => of.Schedule.Generation),
                "what the area's units and storages cost in the market"
            )
            .Amounts(money, (row, figure) => row.Mean(figure))
            .Number("up", "MWh", 0, row => row.Mean(of => of.Schedule.Up), "output that redispatch turns up")
            .Number("down", "MWh", 0, row => row.Mean(of => of.Schedule.Down), "output that redispatch turns down")
            .ToTable();
    }

    /// <summary>Empty unless national was run beside another design.</summary>
    public static Table Gains(ImmutableArray<AreaDay> days, PricingRule rule)
    {
        var money = MoneyOfChanges(days);
        return Report
            .Of(
                "area_gains",
                $"Each area's daily change against national, at uncapped {rule.Word()} prices",
                Others(days)
            )
            .Text("design", row => row.Design)
            .Text("area", row => row.Area)
            .Amounts(money, (row, figure) => row.AgainstNational(days, figure))
            .Euros(
                "market welfare",
                money,
                row => row.AgainstNational(days, of => of.MarketWelfare),
                "welfare before redispatch"
            )
            .Euros(
                "welfare",
                money,
                row => row.AgainstNational(days, of => of.Welfare),
                $"{Welfare}. The areas' changes sum to the design's saving, and no bound proves a single one"
            )
            .ToTable();
    }

    /// <summary>The last column of <see cref="Gains"/>, with a column per design.</summary>
    public static Table WelfareChanges(ImmutableArray<AreaDay> days, PricingRule rule)
    {
        var money = MoneyOfChanges(days);
        var others = Others(days).ToLookup(day => day.Area);
        return Others(days)
            .Select(day => day.Design)
            .Distinct()
            .Aggregate(
                Report
                    .Of(
                        "area_welfare",
                        $"Each area's daily gain in welfare against national, after redispatch and at {rule.Word()} prices",
                        others
                    )
                    .Text("area", area => area.Key),
                (report, design) =>
                    report.Euros(design, money, area =>
                        area.First(day => day.Design == design).AgainstNational(days, of => of.Welfare)
                    )
            )
            .ToTable();
    }

    private static IEnumerable<AreaDay> Others(ImmutableArray<AreaDay> days) =>
        days.Any(day => day.Design == "national") ? days.Where(day => day.Design != "national") : [];

    private static Money MoneyOfChanges(ImmutableArray<AreaDay> days) =>
        Money.For(days.Select(day => day.AgainstNational(days, of => of.Bill)));

    private static Report<AreaDay> Amounts(
        this Report<AreaDay> report,
        Money money,
        Func<AreaDay, Func<AreaAccount, double>, double> amount
    ) =>
        report
            .Euros("payments", money, row => amount(row, of => of.Payments), "what consumers pay in the market")
            .Euros("bill", money, row => amount(row, of => of.Bill), Bill)
            .Euros("profit", money, row => amount(row, of => of.Profit), Profit)
            .Euros("rent", money, row => amount(row, of => of.Rent), Rent)
            .Euros("redispatch", money, row => amount(row, of => of.Schedule.Redispatch), Redispatch);
}
