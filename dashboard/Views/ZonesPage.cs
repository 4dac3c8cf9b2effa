using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

/// <summary>One design's results, grouped by the zones of a split, which need not be that design's own.</summary>
internal sealed record Zoning(Selection Of, DesignResults Results, PricingRule Rule, Design Split, ScheduleStage Stage)
{
    public CappedPrices Prices => field ??= Results.Prices(Of.RuleOf(Results, Rule), Of.Region);

    public string Priced => $"{Of.RuleOf(Results, Rule).Word()} price under {Results.Design.Name}";

    public string Schedule => Stage == ScheduleStage.Market ? "in the market" : "after redispatch";

    /// <summary>Those that reach into the chosen area. Each is shown whole.</summary>
    public int[] Zones => Of.Region.Locations(Of.Grid, Split);

    public string Name(int zone) => $"zone {Split.Locations[zone]}";

    public Address Open(int zone) =>
        Of.Here.Without("node", "unit", "storage").With("split", Split.Name).With("zone", Split.Locations[zone]);

    public Address Open(string key, string id) =>
        Of.Here.Without("zone", "node", "unit", "storage").With("split", Split.Name).With(key, id);

    /// <summary>For each period, the mean over the zone's nodes.</summary>
    public double[] PriceIn(int zone) =>
        ZonePrices.MeanOver(
            Prices.Values,
            [.. ZonePrices.NodesOf(Split, zone).Select(n => Results.Design.LocationOfNode[n])]
        );
}

internal static class ZonesPage
{
    public static View Of(Selection of)
    {
        var split = of.PickSplit();
        var zoning = new Zoning(of, of.PickDesign(split.Name), of.PickRule(), split, Dispatch.PickStage(of));
        var unit = of.Choices.Find("unit", of.Units.Select(unit => unit.Id.Text));
        var storage = of.Choices.Find("storage", of.Storages.Select(storage => storage.Id.Text));
        var node =
            unit is { } s ? of.Units[s].Node
            : storage is { } k ? of.Storages[k].Node
            : of.Choices.Find("node", of.Grid.Nodes.Select(node => node.Id.Text));
        var zone = node is { } n ? split.LocationOfNode[n] : of.Choices.Find("zone", split.Locations);
        if (zone is null)
            return Whole(zoning);
        // A zone is shown whole, also where it lies beyond the chosen area.
        if (!ZonePrices.NodesOf(split, zone.Value).All(of.Holds))
            zoning = zoning with { Of = of with { Region = default } };
        var trail = ImmutableArray.Create(new Link(split.Name, of.Here.Without("zone", "node", "unit", "storage")));
        if (node is null)
            return ZonePage.Of(zoning, zone.Value) with { Trail = trail };
        trail = trail.Add(new(zoning.Name(zone.Value), zoning.Open(zone.Value)));
        var at = of.Grid.Nodes[node.Value];
        var below = trail.Add(new(Layers.Name(at), zoning.Open("node", at.Id.Text)));
        if (unit is not null)
            return UnitPage.Of(zoning, unit.Value) with { Trail = below };
        if (storage is not null)
            return StoragePage.Of(zoning, storage.Value) with { Trail = below };
        return NodePage.Of(zoning, node.Value) with { Trail = trail };
    }

    private static View Whole(Zoning zoning)
    {
        var (of, results, rule, split, _) = zoning;
        var spreads = new Lazy<ImmutableArray<ZoneSpread>>(() => ZonePrices.Spreads(of.Run, of.Days, rule, of.Region));
        var positions = new Lazy<ByPeriod<double>>(() => results.NetPositions(split));
        Listing Linked(Table table, string ifEmpty) =>
            new Listing(table) { IfEmpty = ifEmpty }.LinkingRows("zone", row =>
                of.OfZone(table.Texts("split")[row], table.Texts("zone")[row])
            );
        Chart Lines(string axis, Func<int, double[]> series) =>
            of.Time.Chart(
                axis,
                zoning.Zones.Select(zone => of.Time.Line(zoning.Name(zone), Palette.Zone(zone), series(zone))),
                of.AtPeriod
            );
        return new(
            $"Zones of {split.Name}",
            ZonePrices.Splits(of.Run).Length > 1
                    ? $"Follow a zone down to its nodes, units and {of.Time.Noun}s. Any design's results can be grouped by any split's zones."
                : of.Grid.HasAreas
                    ? "This run has no split, so each area is one zone. Open one to reach its nodes and units. Splits come from zones.csv."
                : "This run has no split, so the whole grid is one zone. Open it to reach its nodes and units. Splits come from zones.csv."
        )
        {
            Cards =
            [
                new(
                    "zone-map",
                    "Where the zones lie",
                    () =>
                    {
                        var canvas = Canvas.Of(of.Grid, of.Region);
                        return canvas.Chart([
                            .. canvas.Wires(),
                            .. canvas.Zones(split, n => zoning.Open(split.LocationOfNode[n])),
                        ]);
                    },
                    "Click a zone to open it."
                ),
                new("zone-fuels", $"Generation by fuel {zoning.Schedule}, and demand", () => Fuels(zoning)),
                new Card("zones", "The zones", () => Zones(zoning, positions.Value)).Wide(),
                new("zone-prices", of.Time.Periodic(zoning.Priced), () =>
                    Lines("price (EUR/MWh)", zoning.PriceIn).Capped(zoning.Prices)
                ),
                new(
                    "net-positions",
                    "Net position in the market",
                    () => Lines("net export (MW)", zone => positions.Value.Row(zone)) with { Decimals = 0 },
                    ZonePage.NetPosition
                ),
                .. ZonePage.BorderCards(zoning, border =>
                    zoning.Zones.Contains(border.From) || zoning.Zones.Contains(border.To)
                ),
                new(
                    "deviations",
                    "Congestion-based against time-based deviation",
                    () => Deviations(zoning, spreads.Value),
                    $"Congestion-based: {ZonePrices.CongestionBased}. Time-based: {ZonePrices.TimeBased}. A good zone has little of the first."
                ),
                new("zone-deviations", $"Deviation of nodal {rule.Word()} prices in every split", () =>
                    Linked(ZonePrices.Deviations(spreads.Value), CostsPage.NeedsNodal)
                ),
                new Card("zone-levels", $"Each zone's own {rule.Word()} price in every split", () =>
                    Linked(ZonePrices.Levels(of.Run, of.Days, [rule], of.Region), "No zonal design was run.")
                ).Wide(),
            ],
        };
    }

    private static Listing Zones(Zoning zoning, ByPeriod<double> positions)
    {
        var (of, split) = (zoning.Of, zoning.Split);
        var demand = of.Time.Weights.Means(zoning.Results.Demand(split.Locations.Length, n => split.LocationOfNode[n]));
        var net = of.Time.Weights.Means(positions);
        return new Listing(
            Report
                .Of("zones", $"The zones of {split.Name} under {zoning.Results.Design.Name}", zoning.Zones)
                .Text("zone", zone => split.Locations[zone])
                .Number("nodes", "", 0, zone => ZonePrices.NodesOf(split, zone).Length)
                .Number(
                    "mean price",
                    "EUR/MWh",
                    2,
                    zone => of.Time.Weights.Mean(zoning.PriceIn(zone)),
                    "capped, over the zone's nodes and over time"
                )
                .Number("capacity", "MW", 0, zone =>
                    of.Units.Where(unit => split.LocationOfNode[unit.Node] == zone).Sum(unit => unit.MaxMw)
                )
                .Number("demand", "MW", 0, zone => demand[zone], "on average")
                .Number(
                    "net position",
                    "MW",
                    0,
                    zone => net[zone],
                    "average output in the market, less the demand served, charging and demand bids"
                )
                .If(!of.Storages.IsEmpty, report =>
                    report.Number(
                        "storage",
                        "MW",
                        0,
                        zone =>
                            of.Storages.Where(storage => split.LocationOfNode[storage.Node] == zone)
                                .Sum(storage => storage.DischargeMw),
                        ZonePage.StoragePower
                    )
                )
                .ToTable()
        ).LinkingRows("zone", row => zoning.Open(zoning.Zones[row]));
    }

    private static Chart Fuels(Zoning zoning)
    {
        var (of, results, _, split, stage) = zoning;
        var zone = split.LocationOfNode;
        var fuel = Dispatch.FuelOf(of);
        var fuels = of.Colours.Fuels.Length;
        var layers = Dispatch.Activities(of);
        var output = results.Means(problem =>
            problem.OutputByActivity(stage, split.Locations.Length * fuels, p =>
                zone[of.Participants[p].Node] * fuels + fuel[p]
            )
        );
        double Output(int z, int layer) => output[z * layers.Length + layer];
        var demand = of.Time.Weights.Means(results.Demand(split.Locations.Length, n => zone[n]));
        Trace Each(Mark mark, string name, string colour, Func<int, double> power) =>
            Trace.Of(mark, name, colour, zoning.Zones, z => zoning.Split.Locations[z], power) with
            {
                Link = i => zoning.Open(zoning.Zones[i]),
                Size = 12,
            };
        return Dispatch.Stacked(
            new(
                "zone",
                "average power (MW)",
                [
                    .. Indices(layers.Length)
                        .Where(layer => zoning.Zones.Any(z => Math.Abs(Output(z, layer)) > DesignResults.ToleranceMw))
                        .Select(layer =>
                            Each(Mark.Bar, layers[layer].Name, layers[layer].Colour, z => Output(z, layer)) with
                            {
                                InLegend = layers[layer].InLegend,
                            }
                        ),
                    Each(Mark.Dot, "demand", Palette.Ink, z => demand[z]),
                ]
            )
        );
    }

    private static Content Deviations(Zoning zoning, ImmutableArray<ZoneSpread> spreads)
    {
        // An area that the split leaves whole is one of its zones already.
        var shown = spreads
            .Where(spread =>
                spread.Split == zoning.Split.Name
                || (
                    spread.Split == "national"
                    && !(zoning.Of.Grid.HasAreas && zoning.Split.Locations.Contains(spread.Zone))
                )
            )
            .ToList();
        string Name(ZoneSpread spread) =>
            spread.Split != "national" ? $"zone {spread.Zone}"
            : zoning.Of.Grid.HasAreas ? $"area {spread.Zone}"
            : "whole grid";
        Trace Bars(string name, string colour, Func<ZoneSpread, double> deviation) =>
            Trace.Of(Mark.Bar, name, colour, shown, Name, deviation) with
            {
                Link = i => zoning.Of.OfZone(shown[i].Split, shown[i].Zone),
            };
        return shown.Count == 0
            ? new Notice(CostsPage.NeedsNodal)
            : new Chart(
                "",
                "deviation (EUR/MWh)",
                [
                    Bars("congestion-based", "#b5475d", spread => spread.Congestion),
                    Bars("time-based", Palette.Grey, spread => spread.Time),
                ]
            )
            {
                HasJointTip = true,
            };
    }
}
