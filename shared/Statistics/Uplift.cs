using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

internal static class Uplift
{
    public const string Gloc = "global lost opportunity cost: what units would gain by running any schedule they like";
    public const string Lloc =
        "local lost opportunity cost: what units would gain by changing output, staying on and off as scheduled";
    public const string Mwp =
        "make-whole payment: what covers the losses of units that lose money over the day, or over a longer problem";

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
                entry.Days,
            }
        );

    public static double Mean(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        string design,
        PricingRule rule,
        string figure
    ) => run.PerDay(days, day => run.Pricing(run.Entry(day, design), rule)[figure]);

    public static Table Summary(StoredRun run, IReadOnlyList<DateOnly> days) =>
        Report
            .Of("average_uplift", "Average daily lost opportunity costs and make-whole payments", RowsOf(run, days))
            .Sums(run)
            .ToTable();

    public static Table ByDay(string name, string title, StoredRun run, IEnumerable<DateOnly> days) =>
        Report
            .Of(name, title, days.SelectMany(day => RowsOf(run, [day])))
            .Text("date", row => row.Days[0].Iso())
            .Sums(run)
            .Days(run, row => row.Days, "the days of the problem, over which the amounts are averaged")
            .ToTable();

    private static IEnumerable<Row> RowsOf(StoredRun run, IReadOnlyList<DateOnly> days) =>
        Prices.Priced(run).Select(priced => new Row(days, priced.Design, priced.Rule));

    private static Report<Row> Sums(this Report<Row> report, StoredRun run)
    {
        Func<Row, double> Of(string figure) => row => Mean(run, row.Days, row.Design, row.Rule, figure);
        return report
            .Text("design", row => row.Design)
            .Text("rule", row => row.Rule.Word())
            .Number("GLOC", "EUR", 0, Of(Figure.Gloc), Gloc)
            .Number("LLOC", "EUR", 0, Of(Figure.Lloc), Lloc)
            .Number("MWP", "EUR", 0, Of(Figure.Mwp), Mwp)
            .Number(
                "network LOC",
                "EUR",
                0,
                Of(Figure.NetworkLoc),
                "the congestion rent that other feasible flows would add"
            );
    }

    private sealed record Row(IReadOnlyList<DateOnly> Days, string Design, PricingRule Rule);
}
