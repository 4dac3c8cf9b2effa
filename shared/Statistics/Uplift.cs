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
        string figure,
        Region region = default
    ) => run.PerDay(days, day => Sum(run, run.Pricing(run.Entry(day, design), rule), figure, region));

    public static Table Summary(StoredRun run, IReadOnlyList<DateOnly> days, Region region = default) =>
        Report
            .Of("average_uplift", "Average daily lost opportunity costs and make-whole payments", RowsOf(run, days))
            .Sums(run, region)
            .ToTable();

    public static Table ByDay(string name, string title, StoredRun run, IEnumerable<DateOnly> days) =>
        Report
            .Of(name, title, days.SelectMany(day => RowsOf(run, [day])))
            .Text("date", row => row.Days[0].Iso())
            .Sums(run)
            .Days(run, row => row.Days, "the days of the problem, over which the amounts are averaged")
            .ToTable();

    // The participants' table has a column of each figure's name, but for the network's, which belongs to no area.
    private static double Sum(StoredRun run, Artifact pricing, string figure, Region region)
    {
        if (region.IsWhole)
            return pricing[figure];
        var euros = pricing.ReadByPeriod(ArtifactTables.UnitUplift, figure, 1).Values;
        return Participant
            .All(run.System)
            .Zip(euros)
            .Where(one => region.Holds(run.System.Grid, one.First.Node))
            .Sum(one => one.Second);
    }

    private static IEnumerable<Row> RowsOf(StoredRun run, IReadOnlyList<DateOnly> days) =>
        Prices.Priced(run).Select(priced => new Row(days, priced.Design, priced.Rule));

    private static Report<Row> Sums(this Report<Row> report, StoredRun run, Region region = default)
    {
        Func<Row, double> Of(string figure) => row => Mean(run, row.Days, row.Design, row.Rule, figure, region);
        return report
            .Text("design", row => row.Design)
            .Text("rule", row => row.Rule.Word())
            .Number("GLOC", "EUR", 0, Of(Figure.Gloc), Gloc)
            .Number("LLOC", "EUR", 0, Of(Figure.Lloc), Lloc)
            .Number("MWP", "EUR", 0, Of(Figure.Mwp), Mwp)
            .If(region.IsWhole, whole =>
                whole.Number(
                    "network LOC",
                    "EUR",
                    0,
                    Of(Figure.NetworkLoc),
                    "the congestion rent that other feasible flows would add"
                )
            );
    }

    private sealed record Row(IReadOnlyList<DateOnly> Days, string Design, PricingRule Rule);
}
