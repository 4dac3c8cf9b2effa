using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>A zone's average day under one design. Rent, uplift and redispatch are shared by demand within each area, as a grid fee would be.</summary>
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
        Design zones,
        Region region = default
    )
    {
        var designs = run.Designs.Select(design => DesignResults.Of(run, days, design)).ToList();
        var participants = Participant.All(run.System);
        var sums = Series
            .SideBySide(days, day =>
            {
                var demand = run.System.DemandOn(day);
                var data = new Lazy<MarketData>(() => run.System.DataOf(day));
                return designs
                    .SelectMany(design =>
                        OfProblem(
                            design,
                            day,
                            Prices.RuleFor(run, design.Design.Name, rule),
                            zones,
                            region,
                            demand,
                            participants,
                            data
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
        Region region,
        ByPeriod<double> demand,
        ImmutableArray<Participant> participants,
        Lazy<MarketData> data
    )
    {
        var (run, _, design) = results;
        var grid = run.System.Grid;
        var entry = run.Entry(day, design.Name);
        var lengths = run.System.HorizonOf(day).Lengths;
        var pricing = run.Pricing(entry, rule);
        var prices = run.Prices(entry, rule);
        var served = results.Served(day, demand);
        var energy = new double[demand.Items];
        var payments = new double[demand.Items];
        var profits = new double[demand.Items];
        for (var n = 0; n < demand.Items; n++)
        for (var t = 0; t < demand.Periods; t++)
        {
            energy[n] += lengths[t] * demand[n, t];
            payments[n] += lengths[t] * prices[design.LocationOfNode[n], t] * served[n, t];
        }
        foreach (var (p, profit) in pricing.ReadByPeriod(ArtifactTables.UnitUplift, "profit_eur", 1).Values.Index())
            profits[participants[p].Node] += profit;

        List<Fees> fees = grid.HasAreas
            ?
            [
                .. AreaAccounts
                    .Of(run, entry, data.Value, [rule])
                    .Select(area => new Fees(area.Rent, area.Uplift, area.Schedule.Redispatch)),
            ]
            : [new(LineFlows.NetRent(run, entry, rule), pricing[Figure.Mwp], Costs.Of(run, entry).Redispatch)];
        var areaOf = grid.Areas().ZoneOfNode;
        var shares = Shares.Within(areaOf, energy);
        return from n in region.Nodes(grid)
            group n by zones.LocationOfNode[n] into zone
            orderby zone.Key
            select new Account(
                design.Name,
                zones.Locations[zone.Key],
                zone.Sum(n => energy[n]),
                zone.Sum(n => payments[n]),
                zone.Sum(n => shares[n] * fees[areaOf[n]].Rent),
                zone.Sum(n => shares[n] * fees[areaOf[n]].Uplift),
                zone.Sum(n => shares[n] * fees[areaOf[n]].Redispatch),
                zone.Sum(n => profits[n])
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

    /// <summary>What an area's grid fee passes on to its consumers.</summary>
    private sealed record Fees(double Rent, double Uplift, double Redispatch);
}
