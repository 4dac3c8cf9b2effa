using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

internal static class Uplift
{
    public const string Gloc = "global lost opportunity cost: what units would gain by running any schedule they like";
    public const string Lloc =
        "local lost opportunity cost: what units would gain by changing output, staying on and off as scheduled";
    public const string Mwp = "make-whole payment: what covers the losses of units that lose money over the day";

    public static Table Daily(StoredRun run) =>
        Table.FromRows(
            OutputTables.Uplift,
            from entry in run.Index.Entries
            from priced in entry.Pricing
            let sums = run.Pricing(entry, priced.Rule)
            select new object[]
            {
                entry.Date.Iso(),
                entry.Design,
                priced.Rule.Word(),
                sums[Figure.Gloc],
                sums[Figure.Lloc],
                sums[Figure.Mwp],
                sums[Figure.NetworkLoc],
            }
        );

    public static double Mean(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        string design,
        PricingRule rule,
        string figure
    ) => days.Average(day => run.Pricing(run.Entry(day, design), rule)[figure]);

    public static Table Summary(StoredRun run, IReadOnlyList<DateOnly> days) =>
        Report
            .Of("uplift", "Average daily lost opportunity costs and make-whole payments", Prices.Priced(run))
            .Text("design", row => row.Design)
            .Text("rule", row => row.Rule.Word())
            .Number("GLOC", "EUR", 0, row => Mean(run, days, row.Design, row.Rule, Figure.Gloc), Gloc)
            .Number("LLOC", "EUR", 0, row => Mean(run, days, row.Design, row.Rule, Figure.Lloc), Lloc)
            .Number("MWP", "EUR", 0, row => Mean(run, days, row.Design, row.Rule, Figure.Mwp), Mwp)
            .Number(
                "network LOC",
                "EUR",
                0,
                row => Mean(run, days, row.Design, row.Rule, Figure.NetworkLoc),
                "the congestion rent that other feasible flows would add"
            )
            .ToTable();
}
