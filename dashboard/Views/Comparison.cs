using System.Text.Json.Nodes;

namespace GridClear.Dashboard.Views;

/// <summary>Two runs: what differs between their studies, and what that did.</summary>
internal static class Comparison
{
    public static Card[] Cards(Choices choices, StoredRun run, StoredRun against, Region region)
    {
        var (ours, theirs) = (Choices.Short(run.Index.Id), Choices.Short(against.Index.Id));
        var changes = new Card("changes", $"What changed from {theirs} to {ours}", () =>
            new Listing(Changes(run, against)) { IfEmpty = "The two studies have the same parameters and input." }
        );
        if (run.Index.IsMarketOnly || against.Index.IsMarketOnly)
            return
            [
                changes,
                new("effect", "What it did", () =>
                    new Notice("A run without redispatch has no total cost, so the results are not compared.")
                ),
            ];
        var dates = Problems.SharedDates([run, against]);
        var designs = run.Designs.Intersect(against.Designs).ToList();
        if (dates.Count == 0 || designs.Count == 0)
            return
            [
                changes,
                new("effect", "What it did", () =>
                    new Notice(
                        "The two runs share no finished day and design, so their results cannot be compared. A problem of several days counts only as a whole."
                    )
                ),
            ];
        var rule = Selection.PickRule(choices, Prices.Rules(run));
        var pairs = new Lazy<List<(string Design, Standing Before, Standing After)>>(() =>
            [
                .. designs.Select(design =>
                    (
                        design,
                        new Standing(against, against.Within(dates), design, rule, region),
                        new Standing(run, run.Within(dates), design, rule, region)
                    )
                ),
            ]
        );
        return
        [
            changes,
            new Card(
                "effect",
                "What it did to the total cost",
                () =>
                {
                    var colours = new Palette(run);
                    return new Chart(
                        "design",
                        "change (EUR per day)",
                        pairs.Value.Select(pair => new Trace(
                            Mark.Bar,
                            pair.Design,
                            colours.Design(pair.Design),
                            [pair.Design],
                            [pair.After.Cost.Total - pair.Before.Cost.Total]
                        )
                        {
                            InLegend = false,
                        })
                    ).Stacked() with
                    {
                        Caption = pairs
                            .Value.Where(pair =>
                                !pair.After.Cost.Beats(pair.Before.Cost) && !pair.Before.Cost.Beats(pair.After.Cost)
                            )
                            .ToList()
                            is [_, ..] close
                            ? $"Too close to call, since the proven ranges overlap: {Words.Some(close.Select(pair => pair.Design), 12)}."
                            : "The sign of every change is proven.",
                    };
                },
                $"On the {Words.Count(dates.Count, "day")} that both runs have."
            ).OfAllAreas(region),
            new Card(
                "effects",
                $"What it did to every result{(region.IsWhole ? "" : $" of {region.Area}")}, at {rule.Word()} prices",
                () =>
                    new Listing(
                        Report
                            .Of(
                                "comparison",
                                $"Run {ours} against {theirs}",
                                from measure in Measure.For(region)
                                from pair in pairs.Value
                                select (
                                    measure,
                                    pair.Design,
                                    Before: measure.Of(pair.Before),
                                    After: measure.Of(pair.After)
                                )
                            )
                            .Text("result", row => row.measure.Name)
                            .Text("unit", row => row.measure.Unit)
                            .Text("design", row => row.Design)
                            .Number("before", "", 2, row => row.Before, $"run {theirs}")
                            .Number("after", "", 2, row => row.After, $"run {ours}")
                            .Number("change", "", 2, row => row.After - row.Before)
                            .ToTable()
                    )
            ).Wide(),
        ];
    }

    public static Dictionary<string, string> Parameters(RunIndex index) =>
        Flat("", index.Settings)
            .Concat(index.IsMarketOnly ? [("redispatch", "left out")] : [])
            .Append(("version", index.Version))
            .ToDictionary();

    private static IEnumerable<(string Key, string Value)> Flat(string key, JsonNode? node) =>
        node switch
        {
            JsonObject section => section.SelectMany(pair => Flat($"{key}.{pair.Key}".TrimStart('.'), pair.Value)),
            JsonArray list => [(key, string.Join(", ", list))],
            _ => [(key, node?.ToString() ?? "")],
        };

    private static Table Changes(StoredRun run, StoredRun against)
    {
        static Dictionary<string, string> Described(StoredRun of) =>
            Parameters(of.Index)
                .Concat(
                    of.System.Tables.All.Select(table =>
                        KeyValuePair.Create(
                            $"table {table.Declared.Name}",
                            $"{Words.Count(table.RowCount, "row")}, content {Choices.Short(Digest.Of(digest => digest.Table(table)))}"
                        )
                    )
                )
                .ToDictionary();
        var (after, before) = (Described(run), Described(against));
        return Report
            .Of(
                "changes",
                "What changed",
                after
                    .Keys.Union(before.Keys)
                    .Where(key => after.GetValueOrDefault(key, "") != before.GetValueOrDefault(key, ""))
            )
            .Text("what", key => key)
            .Text("before", key => Brief(before.GetValueOrDefault(key, "")))
            .Text("after", key => Brief(after.GetValueOrDefault(key, "")))
            .ToTable();
    }

    private static string Brief(string value) => Words.Some(value.Split(", "), 8);
}
