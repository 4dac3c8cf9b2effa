using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>A unit's or a storage's average day at one rule's prices.</summary>
internal sealed record AverageDay(
    Participant Participant,
    PricingRule Rule,
    double Profit,
    double Gloc,
    double Lloc,
    double Mwp
);

internal static class UnitUplifts
{
    private static readonly TableSchema WithoutIds = ArtifactTables.UnitUplift with
    {
        Columns = ArtifactTables.UnitUplift.Columns[1..],
    };

    /// <summary>The units, then the storages.</summary>
    public static ImmutableArray<AverageDay> Of(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        string design,
        PricingRule rule
    )
    {
        var tables = Series.SideBySide(days, day => run.Pricing(run.Entry(day, design), rule).Read(WithoutIds));
        var count = run.DaysIn(days);
        double[] Daily(string column)
        {
            var sums = new double[tables[0].RowCount];
            foreach (var table in tables)
            foreach (var (p, euros) in table.Numbers(column).Index())
                sums[p] += euros;
            return Array.ConvertAll(sums, sum => sum / count);
        }
        var profit = Daily("profit_eur");
        var gloc = Daily("gloc_eur");
        var lloc = Daily("lloc_eur");
        var mwp = Daily("mwp_eur");
        return
        [
            .. Participant
                .All(run.System)
                .Select((participant, p) => new AverageDay(participant, rule, profit[p], gloc[p], lloc[p], mwp[p])),
        ];
    }

    public static Table ByFuel(IEnumerable<AverageDay> units) =>
        Report
            .Of(
                "uplift_by_fuel",
                "Average daily lost opportunity costs and make-whole payments by fuel",
                units
                    .GroupBy(day => (day.Rule, Fuel: day.Participant.Kind))
                    .OrderBy(fuel => fuel.Key.Rule)
                    .ThenByDescending(fuel => fuel.Sum(day => day.Gloc))
            )
            .Text("rule", row => row.Key.Rule.Word())
            .Text("fuel", row => row.Key.Fuel)
            .Figures(row => row)
            .ToTable();

    /// <summary>Adds the four figures, summed over each row's participants.</summary>
    public static Report<T> Figures<T>(this Report<T> report, Func<T, IEnumerable<AverageDay>> units) =>
        report
            .Number(
                "profit",
                "EUR",
                0,
                row => units(row).Sum(day => day.Profit),
                "market revenue less cost, on an average day"
            )
            .Number("GLOC", "EUR", 0, row => units(row).Sum(day => day.Gloc), Uplift.Gloc)
            .Number("LLOC", "EUR", 0, row => units(row).Sum(day => day.Lloc), Uplift.Lloc)
            .Number("MWP", "EUR", 0, row => units(row).Sum(day => day.Mwp), Uplift.Mwp);

    /// <summary>Empty unless the design euphemia was run.</summary>
    public static Table Euphemia(StoredRun run, IReadOnlyList<DateOnly> days) =>
        Report
            .Of(
                "euphemia",
                "Euphemia's rounds and welfare loss",
                days.Where(_ => run.Designs.Contains("euphemia"))
                    .Select(day => run.Entry(day, "euphemia"))
                    .Select(entry => (Entry: entry, Market: run.Market(entry)))
            )
            .Text("date", row => row.Entry.Date.Iso())
            .Number(
                "rounds",
                "",
                0,
                row => row.Market[Figure.Rounds],
                "how often units that lose money were barred and the market cleared again"
            )
            .Number(
                "welfare loss",
                "EUR",
                0,
                row => row.Market[Figure.WelfareLoss],
                "market cost less that of national"
            )
            .Number(
                "relative loss",
                "%",
                3,
                row =>
                    Costs.Percent(
                        row.Market[Figure.WelfareLoss],
                        row.Market[Figure.Cost] - row.Market[Figure.WelfareLoss]
                    ),
                "of national's market cost"
            )
            .Number(
                "MWP",
                "EUR",
                0,
                row => run.Pricing(row.Entry, PricingRule.Euphemia)[Figure.Mwp],
                "losses that remain"
            )
            .Text("status", row => row.Market.Manifest.Status.Word())
            .Days(run, row => [row.Entry.Date], "the days of the problem, over which the amounts are summed")
            .ToTable();
}
