using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>One area's sums over one problem, under one design and at one rule's uncapped prices.</summary>
/// <param name="Rent">Net of what links cost.</param>
/// <param name="Uplift">The make-whole payments to its units and storages.</param>
/// <param name="LostLoad">The value of the demand that the market does not serve.</param>
internal sealed record AreaAccount(
    RunEntry Entry,
    PricingRule Rule,
    AreaSchedule Schedule,
    double Payments,
    double Profit,
    double Rent,
    double Uplift,
    double LostLoad
)
{
    public string Area => Schedule.Area;

    public double Bill => Payments + Uplift + Schedule.Redispatch - Rent;

    /// <summary>Over all areas, this is the market's cost with the opposite sign.</summary>
    public double MarketWelfare => Profit + Rent - Payments - LostLoad;

    /// <summary>Over all areas, this is the total cost with the opposite sign.</summary>
    public double Welfare => MarketWelfare - Schedule.Redispatch;
}

/// <summary>One area's average day under one design.</summary>
internal sealed record AreaDay(string Design, string Area, ImmutableArray<AreaAccount> Problems)
{
    public double Mean(Func<AreaAccount, double> figure) =>
        Problems.Sum(figure) / Problems.Sum(problem => problem.Entry.Days);

    /// <summary>Its redispatch cost per MWh of its demand.</summary>
    public double Adder =>
        Mean(account => account.Schedule.Demand) is > 0 and var demand
            ? Mean(account => account.Schedule.Redispatch) / demand
            : double.NaN;

    /// <summary>NaN when national was not run.</summary>
    public double AgainstNational(IEnumerable<AreaDay> all, Func<AreaAccount, double> figure) =>
        Mean(figure)
        - (all.FirstOrDefault(other => other.Design == "national" && other.Area == Area)?.Mean(figure) ?? double.NaN);
}

/// <summary>Results by area. Schedules are read problem by problem, and only their sums are kept.</summary>
internal static class AreaAccounts
{
    /// <summary>As <c>areas.csv</c>.</summary>
    public static Table Daily(StoredRun run) =>
        Table.FromRows(
            OutputTables.Areas,
            Of(run, run.Index.Entries, entry => entry.Pricing.Select(priced => priced.Rule))
                .Select(account =>
                    new object[]
                    {
                        account.Entry.Date.Iso(),
                        account.Entry.Design,
                        account.Rule.Word(),
                        account.Area,
                        account.Schedule.Generation,
                        account.Payments,
                        account.Profit,
                        account.Rent,
                        account.Schedule.Unserved,
                        account.Schedule.NetExport,
                        account.Schedule.Up,
                        account.Schedule.Down,
                        account.Schedule.UnitRedispatch,
                    }
                )
        );

    /// <summary>By design and area. Empty without areas.</summary>
    public static ImmutableArray<AreaDay> Days(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        PricingRule rule,
        Region region = default
    ) => run.System.Grid.HasAreas ? Days(run, days.SelectMany(day => run.Designs, run.Entry), rule, region) : [];

    /// <param name="area">One area, and not the whole grid.</param>
    public static AreaDay Day(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        string design,
        PricingRule rule,
        Region area
    ) => Days(run, days.Select(day => run.Entry(day, design)), rule, area).Single();

    /// <summary>By rule, and then by area.</summary>
    public static IEnumerable<AreaAccount> Of(
        StoredRun run,
        RunEntry entry,
        MarketData data,
        IEnumerable<PricingRule> rules
    )
    {
        var schedules = new AreaSchedules(run, entry, data);
        var byArea = schedules.ByArea();
        var rents = new AreaRents(run, entry, data, schedules.Injections);
        var location = run.Design(entry.Design).LocationOfNode;
        var served = schedules.Served;
        foreach (var rule in rules)
        {
            double[] Summed(string column)
            {
                var euros = run.Pricing(entry, rule).ReadByPeriod(ArtifactTables.UnitUplift, column, 1);
                return schedules.OfParticipants(p => euros[p, 0]);
            }
            var prices = run.Prices(entry, rule);
            var payments = schedules.EnergyOfNodes(
                ByPeriod.Create(served.Items, served.Periods, (n, t) => prices[location[n], t] * served[n, t])
            );
            var profit = Summed("profit_eur");
            var uplift = Summed("mwp_eur");
            var rent = rents.At(prices);
            foreach (var (a, area) in byArea.Index())
                yield return new(
                    entry,
                    rule,
                    area,
                    payments[a],
                    profit[a],
                    rent[a],
                    uplift[a],
                    run.ValueOfLostLoad * area.Unserved
                );
        }
    }

    private static ImmutableArray<AreaDay> Days(
        StoredRun run,
        IEnumerable<RunEntry> entries,
        PricingRule rule,
        Region region
    ) =>
        [
            .. Of(run, entries, entry => [Prices.RuleFor(run, entry.Design, rule)])
                .Where(account => region.Holds(account.Area))
                .GroupBy(account => (account.Entry.Design, account.Area))
                .Select(all => new AreaDay(all.Key.Design, all.Key.Area, [.. all])),
        ];

    private static IEnumerable<AreaAccount> Of(
        StoredRun run,
        IEnumerable<RunEntry> entries,
        Func<RunEntry, IEnumerable<PricingRule>> rules
    ) =>
        Series
            .SideBySide(entries.GroupBy(entry => entry.Date), problem =>
            {
                var data = new Lazy<MarketData>(() => run.System.DataOf(problem.Key));
                return problem
                    .SelectMany(entry =>
                        KeptAccounts
                            .Of(run)
                            .Get(entry, [.. rules(entry)], lacking => Of(run, entry, data.Value, lacking))
                    )
                    .ToList();
            })
            .SelectMany(accounts => accounts);
}
