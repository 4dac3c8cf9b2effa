using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>A zone's average day under one design. Rent, uplift and redispatch are shared by demand, as a grid fee would be.</summary>
/// <param name="Rent">Net of what links cost.</param>
/// <param name="Profit">Of units and storages.</param>
internal sealed record Account(
    string Design,
    string Zone,
    double Demand,
    double Payments,
    double Rent,
    double Uplift,
    double Redispatch,
    double Profit
)
{
    public double Bill => Payments + Uplift + Redispatch - Rent;

    public double PerMwh(double euros) => Demand > 0 ? euros / Demand : double.NaN;
}

/// <summary>Who pays and who earns, at uncapped prices.</summary>
internal static class Incidence
{
    public static ImmutableArray<Account> Accounts(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        PricingRule rule,
        Design zones
    )
    {
        var designs = run.Designs.Select(design => DesignResults.Of(run, days, design)).ToList();
        var participants = Participant.All(run.System);
        var sums = Series
            .SideBySide(days, day =>
            {
                var demand = run.System.DemandOn(day);
                return designs
                    .SelectMany(design =>
                        OfProblem(
                            design,
                            day,
                            Prices.RuleFor(run, design.Design.Name, rule),
                            zones,
                            demand,
                            participants
                        )
                    )
                    .ToList();
            })
            .SelectMany(accounts => accounts);
        return
        [
            .. sums.GroupBy(account => (account.Design, account.Zone))
                .Select(all => Sum(all.Key.Design, all.Key.Zone, [.. all], run.DaysIn(days))),
        ];
    }

    public static ImmutableArray<Account> Totals(ImmutableArray<Account> accounts) =>
        [.. accounts.GroupBy(account => account.Design).Select(zones => Sum(zones.Key, "all", [.. zones], 1))];

    /// <summary>NaN when national was not run.</summary>
    public static double AgainstNational(Account account, ImmutableArray<Account> all, Func<Account, double> figure) =>
        all.FirstOrDefault(other => other.Design == "national" && other.Zone == account.Zone) is { } national
            ? figure(account) - figure(national)
            : double.NaN;

    public static Table Summary(string name, PricingRule rule, ImmutableArray<Account> accounts)
    {
        var money = Money.For(accounts.Select(account => account.Payments));
        return Report
            .Of(name, $"Who pays on an average day, at uncapped {rule.Word()} prices", accounts)
            .Text("design", row => row.Design)
            .If(accounts.DistinctBy(row => row.Zone).Count() > 1, report => report.Text("zone", row => row.Zone))
            .Euros("payments", money, row => row.Payments, "what consumers pay in the market")
            .Euros(
                "rent",
                money,
                row => row.Rent,
                "congestion rent less what links cost, returned to consumers in proportion to demand"
            )
            .Euros("uplift", money, row => row.Uplift, "make-whole payments, charged in proportion to demand")
            .Euros("redispatch", money, row => row.Redispatch, "redispatch cost, charged in proportion to demand")
            .Number("adder", "EUR/MWh", 2, row => row.PerMwh(row.Redispatch), Costs.Adder)
            .Euros("bill", money, row => row.Bill, "payments, uplift and redispatch, less the rent")
            .Euros(
                "profit",
                money,
                row => row.Profit,
                "market profit of units and storages, before make-whole payments and redispatch"
            )
            .If(accounts.Any(row => row.Design == "national"), report =>
                report
                    .Euros(
                        "bill change",
                        money,
                        row => AgainstNational(row, accounts, account => account.Bill),
                        "against national"
                    )
                    .Euros(
                        "profit change",
                        money,
                        row => AgainstNational(row, accounts, account => account.Profit),
                        "against national"
                    )
            )
            .ToTable();
    }

    private static IEnumerable<Account> OfProblem(
        DesignResults results,
        DateOnly day,
        PricingRule rule,
        Design zones,
        ByPeriod<double> demand,
        ImmutableArray<Participant> participants
    )
    {
        var (run, _, design) = results;
        var count = zones.Locations.Length;
        var entry = run.Entry(day, design.Name);
        var lengths = run.System.HorizonOf(day).Lengths;
        var pricing = run.Pricing(entry, rule);
        var prices = run.Prices(entry, rule);
        var served = results.Served(day, demand);
        var energy = new double[count];
        var payments = new double[count];
        var profits = new double[count];
        for (var n = 0; n < demand.Items; n++)
        {
            var zone = zones.LocationOfNode[n];
            var location = design.LocationOfNode[n];
            for (var t = 0; t < demand.Periods; t++)
            {
                energy[zone] += lengths[t] * demand[n, t];
                payments[zone] += lengths[t] * prices[location, t] * served[n, t];
            }
        }
        foreach (var (p, profit) in pricing.ReadByPeriod(ArtifactTables.UnitUplift, "profit_eur", 1).Values.Index())
            profits[zones.LocationOfNode[participants[p].Node]] += profit;
        var total = energy.Sum();
        var rent = LineFlows.NetRent(run, entry, rule);
        var redispatch = Costs.Of(run, entry).Redispatch;
        return from zone in Indices(count)
            let share = total > 0 ? energy[zone] / total : 1.0 / count
            select new Account(
                design.Name,
                zones.Locations[zone],
                energy[zone],
                payments[zone],
                share * rent,
                share * pricing[Figure.Mwp],
                share * redispatch,
                profits[zone]
            );
    }

    private static Account Sum(string design, string zone, List<Account> parts, int days)
    {
        double Of(Func<Account, double> figure) => parts.Sum(figure) / days;
        return new(
            design,
            zone,
            Of(part => part.Demand),
            Of(part => part.Payments),
            Of(part => part.Rent),
            Of(part => part.Uplift),
            Of(part => part.Redispatch),
            Of(part => part.Profit)
        );
    }
}
