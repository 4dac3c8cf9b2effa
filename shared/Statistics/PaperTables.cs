using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>The counterparts of the paper's tables. One that a study cannot fill has no rows.</summary>
internal static class PaperTables
{
    /// <summary>The names of the tables, which are needed before there is a run to fill them.</summary>
    public static ImmutableArray<string> Names { get; } =
    [
        "average_costs",
        "excess_over_nodal",
        "weekly_costs",
        "euphemia",
        "mean_prices",
        "median_prices",
        "price_deviations",
        "capped_prices",
        "weighted_prices",
        "zone_prices",
        "zone_deviations",
        "gloc",
        "lloc",
        "mwp",
        "who_pays",
        "representative_costs",
        "representative_uplift",
        "node_prices",
        "storage_use",
        "area_results",
        "area_gains",
        "outage_pairs",
    ];

    public static ImmutableArray<Table> Of(StoredRun run, IReadOnlyList<DateOnly> days)
    {
        var (costs, levels, rules) = (Costs.ByDesign(run, days), Prices.Levels(run, days), Prices.Rules(run));
        var (typical, cap) = (Representative(run, days), $"capped at {run.PriceCap.Exact()} EUR/MWh");
        var areas = AreaAccounts.Days(run, days, rules[0]);
        Table Price(string name, string title, string unit, Func<PriceLevel, double> figure) =>
            ByRule(run, name, title, unit, 2, (design, rule) =>
                figure(levels.First(level => level.Design == design && level.Rule == rule))
            );
        Table Lost(string name, string title, string figure) =>
            ByRule(run, name, title, "EUR", 0, (design, rule) => Uplift.Mean(run, days, design, rule, figure));
        return
        [
            Costs.Summary(costs),
            CostTables.Excess(costs),
            CostTables.Weekly(run, days),
            UnitUplifts.Euphemia(run, days),
            Price("mean_prices", $"Average prices, {cap}", "EUR/MWh", level => level.Mean),
            Price("median_prices", $"Median prices, {cap}", "EUR/MWh", level => level.Median),
            Price("price_deviations", $"Standard deviation of prices, {cap}", "EUR/MWh", level => level.Deviation),
            Price("capped_prices", $"Share of prices {cap}", "%", level => 100 * level.CappedShare),
            Price("weighted_prices", "Average prices, weighted by demand and uncapped", "EUR/MWh", level =>
                level.WeightedMean
            ),
            ZonePrices.Levels(run, days, rules),
            ZonePrices.Deviations(rules.SelectMany(rule => ZonePrices.Spreads(run, days, rule))),
            Lost("gloc", "Average daily global lost opportunity costs", Figure.Gloc),
            Lost("lloc", "Average daily local lost opportunity costs", Figure.Lloc),
            Lost("mwp", "Average daily make-whole payments", Figure.Mwp),
            Incidence.Summary(
                "who_pays",
                rules[0],
                Incidence.Totals(Incidence.Accounts(run, days, rules[0], Design.National(run.System.Grid)))
            ),
            CostTables.ByPeriod(
                "representative_costs",
                "Costs on the days with low, medium and high prices",
                "date",
                run,
                typical.GroupBy(day => day.Iso())
            ),
            Uplift.ByDay("representative_uplift", "Uplift on the days with low, medium and high prices", run, typical),
            ZonePrices.Nodes(run, days),
            StorageTables.ByKind(run, days, rules[0]),
            AreaTables.Results(areas, rules[0]),
            AreaTables.Gains(areas, rules[0]),
            BindingOutages.Most(run, days),
        ];
    }

    /// <summary>The problems with the lowest, the median and the highest demand-weighted price, in the first design and rule.</summary>
    public static ImmutableArray<DateOnly> Representative(StoredRun run, IReadOnlyList<DateOnly> days)
    {
        var (design, rule) = Prices.Priced(run).First();
        var sorted = days.OrderBy(day => Prices.WeightedMean(run, [day], design, rule)).ToList();
        return [.. new[] { sorted[0], sorted[sorted.Count / 2], sorted[^1] }.Distinct()];
    }

    // The paper's layout: a row per rule, and a column per design.
    private static Table ByRule(
        StoredRun run,
        string name,
        string title,
        string unit,
        int decimals,
        Func<string, PricingRule, double> figure
    ) =>
        run
            .Designs.Aggregate(
                Report
                    .Of(name, title, Prices.Priced(run).Select(priced => priced.Rule).Distinct().Order())
                    .Text("rule", rule => rule.Word()),
                (report, design) =>
                    report.Number(design, unit, decimals, rule =>
                        run.Rules(design).Contains(rule) ? figure(design, rule) : double.NaN
                    )
            )
            .ToTable();
}
