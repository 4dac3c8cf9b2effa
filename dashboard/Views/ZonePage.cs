namespace GridClear.Dashboard.Views;

internal static class ZonePage
{
    public const string NetPosition =
        "Output less the demand that is served, and less what storages charge and demand bids buy. A positive zone exports.";

    public const string BorderFlow =
        "As the market schedules them. On lines that the market does not model, the physical flow that its schedule causes.";

    public const string StoragePower = "the most that storages discharge";

    public static View Of(Zoning zoning, int zone)
    {
        var (of, results, rule, split, stage) = zoning;
        var nodes = ZonePrices.NodesOf(split, zone);
        return new(
            $"Zone {split.Locations[zone]}",
            $"{Words.Count(nodes.Length, "node")} of {split.Name}. Click a node to see its units, or {of.Time.OnePeriod} to see it on the map."
        )
        {
            Cards =
            [
                new Card("zone-dispatch", $"Generation by fuel {zoning.Schedule}, and demand", () =>
                    Dispatch.WithDemand(of, results, stage, n => split.LocationOfNode[n] == zone)
                ).Wide(),
                new("zone-nodes", $"Average {zoning.Priced}", () =>
                    OverviewPage.PriceMap(of, results, of.RuleOf(results, rule), nodes)
                ),
                new("nodes", "Its nodes", () => Nodes(zoning, nodes)),
                new("zone-price", of.Time.Periodic(zoning.Priced), () =>
                    of
                        .Time.Chart(
                            "price (EUR/MWh)",
                            [of.Time.Line(zoning.Name(zone), Palette.Zone(zone), zoning.PriceIn(zone))],
                            of.AtPeriod
                        )
                        .Capped(zoning.Prices)
                ),
                new(
                    "net-position",
                    "Net position in the market",
                    () =>
                        of.Time.Chart(
                            "net export (MW)",
                            [
                                of.Time.Line(
                                    zoning.Name(zone),
                                    Palette.Zone(zone),
                                    results.NetPositions(split).Row(zone)
                                ),
                            ],
                            of.AtPeriod
                        ) with
                        {
                            Decimals = 0,
                        },
                    NetPosition
                ),
                .. BorderCards(zoning, border => border.From == zone || border.To == zone),
            ],
        };
    }

    public static Card[] BorderCards(Zoning zoning, Func<Border, bool> isShown)
    {
        var (of, zones) = (zoning.Of, zoning.Split.Locations);
        var borders = new Lazy<List<Border>>(() => [.. Borders.Of(zoning.Results, zoning.Split).Where(isShown)]);
        string Name(Border border) => $"{zones[border.From]} to {zones[border.To]}";
        return zoning.Split.LinesIn(of.Grid).IsEmpty
            ? []
            :
            [
                new(
                    "border-flows",
                    "Flows across borders",
                    () =>
                        of.Time.Chart(
                            "flow (MW)",
                            borders.Value.Select(
                                (border, b) => of.Time.Line(Name(border), Palette.Zone(b), border.Flow)
                            ),
                            of.AtPeriod
                        ) with
                        {
                            Decimals = 0,
                        },
                    BorderFlow
                ),
                new("borders", "The borders", () =>
                    new Listing(
                        Report
                            .Of(
                                "borders",
                                $"Borders of {zoning.Split.Name} under {zoning.Results.Design.Name}",
                                borders.Value
                            )
                            .Text("border", Name)
                            .Number("lines", "", 0, border => border.Lines)
                            .Number(
                                "limit",
                                "MW",
                                0,
                                border => border.LimitMw,
                                "sum of the lines' limits after the security margin, averaged over time"
                            )
                            .If(borders.Value.Exists(border => border.BackLimitMw != border.LimitMw), report =>
                                report.Number(
                                    "limit back",
                                    "MW",
                                    0,
                                    border => border.BackLimitMw,
                                    "the same, against the border's direction"
                                )
                            )
                            .Number("mean flow", "MW", 0, border => of.Time.Weights.Mean(border.Flow))
                            .Number("least", "MW", 0, border => border.Flow.Min())
                            .Number("most", "MW", 0, border => border.Flow.Max())
                            .ToTable()
                    )
                ),
            ];
    }

    private static Listing Nodes(Zoning zoning, int[] nodes)
    {
        var (of, count) = (zoning.Of, zoning.Of.Grid.Nodes.Length);
        var (prices, demand) = (zoning.Prices.Means(), zoning.Results.Means(day => day.Demand(count, n => n)));
        var capacity = of.Units.ToLookup(unit => unit.Node, unit => unit.MaxMw);
        var storage = of.Storages.ToLookup(storage => storage.Node, storage => storage.DischargeMw);
        return new Listing(
            Report
                .Of("nodes_of_zone", "The zone's nodes", nodes.OrderByDescending(n => capacity[n].Sum()))
                .Text("node", n => of.Grid.Nodes[n].Id.Text)
                .If(nodes.Any(n => of.Grid.Nodes[n].Name.Length > 0), report =>
                    report.Text("name", n => of.Grid.Nodes[n].Name)
                )
                .Number("mean price", "EUR/MWh", 2, n => prices[zoning.Results.Design.LocationOfNode[n]], "capped")
                .Number("capacity", "MW", 0, n => capacity[n].Sum())
                .Number("demand", "MW", 0, n => demand[n], "on average")
                .If(nodes.Any(storage.Contains), report =>
                    report.Number("storage", "MW", 0, n => storage[n].Sum(), StoragePower)
                )
                .ToTable()
        ).Linking("node", id => zoning.Open("node", id));
    }
}
