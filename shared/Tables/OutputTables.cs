using static GridClear.Shared.Tables.Column;

namespace GridClear.Shared.Tables;

/// <summary>The CSV files that users read. Their columns are a promise: add to them, never change them.</summary>
internal static class OutputTables
{
    private static readonly Column Date = Text("date", "the day, or the first day of the problem"),
        Days = Integer("days", "the days of the problem, over which the amounts are summed"),
        Design = Text("design", "the market design");
    private static readonly Column Rule = Text("rule", "`ip`, `ch`, `join` or `euphemia`"),
        Stage = Text("stage", "`market` or `redispatch`");

    public static readonly TableSchema Costs = new(
        "costs",
        "A row per problem and design.",
        [
            Date,
            Design,
            Number("market_eur", "EUR", "cost of the market schedule"),
            Number("redispatch_eur", "EUR", "`total_eur` less `market_eur`"),
            Number(
                "compensation_eur",
                "EUR",
                "the part of redispatch that pays for curtailment, markups and markdowns"
            ),
            Number("total_eur", "EUR", "cost of the final schedule, with compensation"),
            Number("unserved_mwh", "MWh", "unserved energy in the final schedule"),
            Number("market_bound_eur", "EUR", "proven lower bound on `market_eur`"),
            Number("total_bound_eur", "EUR", "proven lower bound on `total_eur`, given the market schedule"),
            Text("status", "`ok`, `time-limit` or `unresolved`"),
            Days,
        ]
    );

    public static readonly TableSchema Uplift = new(
        "uplift",
        "A row per problem, design and pricing rule.",
        [
            Date,
            Design,
            Rule,
            .. ArtifactTables
                .UnitUplift.Columns[2..]
                .Select(column => column with { Meaning = column.Meaning + ", summed over units and storages" }),
            Number("network_loc_eur", "EUR", "lost opportunity cost of the network and of unserved energy"),
            Days,
        ]
    );

    public static readonly TableSchema Areas = new(
        "areas",
        "If the input has areas: a row per problem, design, pricing rule and area. Storages count as units.",
        [
            Date,
            Design,
            Rule,
            Text("area", "the area"),
            Number("generation_eur", "EUR", "what its units cost in the market"),
            Number("payments_eur", "EUR", "what its served demand pays in the market, at uncapped prices"),
            Number("profit_eur", "EUR", "its units' market profit, before make-whole payments"),
            Number("rent_eur", "EUR", "its congestion rent less what links cost; that of a border is halved"),
            Number("unserved_mwh", "MWh", "its demand that the market does not serve"),
            Number("net_export_mwh", "MWh", "its units' output in the market, less its served demand"),
            Number("up_mwh", "MWh", "by how much redispatch turns its units up"),
            Number("down_mwh", "MWh", "by how much redispatch turns its units down"),
            Number("redispatch_eur", "EUR", "what its units cost more after redispatch, with their compensation"),
        ]
    );

    public static readonly TableSchema Dispatch = Labelled(ArtifactTables.Dispatch, Stage),
        Flows = Labelled(
            ArtifactTables.Flows,
            Stage,
            Number("back_mw", "MW", "what a link sends from `to` to `from`; 0 on a line")
        );
    public static readonly TableSchema Unserved = Labelled(ArtifactTables.Unserved, Stage) with
    {
        Meaning = "Demand that is not served, where not zero.",
    };
    public static readonly TableSchema Exchanges = Labelled(ArtifactTables.Exchanges, Stage);
    public static readonly TableSchema StorageLevels = Labelled(ArtifactTables.StorageLevels, Stage);
    public static readonly TableSchema Shifts = Labelled(ArtifactTables.Shifts, Stage);
    public static readonly TableSchema BindingOutages = Labelled(ArtifactTables.BindingOutages, Stage);

    public static readonly TableSchema Prices = Labelled(ArtifactTables.Prices, Rule);

    private static TableSchema Labelled(TableSchema stored, Column label, params Column[] more) =>
        stored with
        {
            Columns = [stored.Columns[0], Design, label, .. stored.Columns[1..], .. more],
        };
}
