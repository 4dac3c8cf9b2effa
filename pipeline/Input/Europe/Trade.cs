using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>What the areas may exchange with each other, and with the markets outside the model.</summary>
internal static class Trade
{
    /// <summary>Each outside link is a unit that sells and buys at its market's price.</summary>
    public static FleetPart OutsideUnits(ImmutableArray<Site> sites, Settings settings)
    {
        var share = Assumptions.OutsideShare.In(settings);
        Unit UnitOf(OutsideLink link)
        {
            var site = link.Landing.Nearest([
                .. sites.Where(site => site.Area == link.Area && site.Bus.Kv == GridFacts.HighKv),
            ]);
            return new(default, site.Node, share * link.ImportMw, 0)
            {
                MinMw = -share * link.ExportMw,
                Fuel = Fuels.Trade,
                PlantType = link.Market,
                FuelPrice = link.Market,
            };
        }
        return new() { Units = [.. GridFacts.OutsideLinks.Select(UnitOf)] };
    }

    public static ImmutableArray<NamedSeries> Prices(
        ImmutableArray<NamedSeries> observed,
        double[] gasCost,
        YearPeriods periods,
        Settings settings
    ) =>
        [
            .. settings.Get(EuropeKeys.Outside) switch
            {
                OutsidePrices.Hourly => observed,
                OutsidePrices.Monthly => observed.Select(market =>
                    market with
                    {
                        Values = periods.MonthlyMeans(market.Values),
                    }
                ),
            },
            new(GridFacts.Britain, gasCost.Times(Assumptions.BritishPrice.In(settings))),
        ];

    public static ImmutableArray<Line> Links(Grid grid)
    {
        var position = grid.Nodes.Select(node => node.Id.Text).Positions();
        return
        [
            .. GridFacts.Links.Select(link => new Line(
                new(link.Name),
                position[$"n{link.FromBus}"],
                position[$"n{link.ToBus}"],
                double.PositiveInfinity,
                link.Mw
            )),
        ];
    }

    /// <summary>A DC link comes on top of its border's limit, so a border with nothing else has none.</summary>
    public static Table Capacities(Grid grid, Settings settings)
    {
        var share = Assumptions.BorderShare.In(settings);
        var ofLinks = Links(grid)
            .Select(link => new Border(grid.Nodes[link.From].Area, grid.Nodes[link.To].Area, 0, 0));
        return Table.FromRows(
            InputTables.Ntc,
            GridFacts
                .Borders.Concat(ofLinks)
                .SelectMany(border =>
                    new object[][]
                    {
                        ["", border.From, border.To, Math.Round(share * border.Mw, 1)],
                        ["", border.To, border.From, Math.Round(share * border.BackMw, 1)],
                    }
                )
        );
    }
}
