using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>Shares the congestion rent of one problem's market among the areas, net of what links cost.</summary>
internal sealed class AreaRents
{
    private readonly Design design;
    private readonly Split areas;
    private readonly Horizon horizon;
    private readonly ByPeriod<double> demand;
    private readonly List<Transfer> lines;
    private readonly List<Transfer> exchanges;
    private readonly ByPeriod<double>? flowBasedPositions;

    /// <param name="injections">By node: output less the demand that is served.</param>
    public AreaRents(StoredRun run, RunEntry entry, MarketData data, ByPeriod<double> injections)
    {
        design = run.Design(entry.Design);
        areas = data.Grid.Areas();
        horizon = data.Horizon;
        demand = data.Demand;
        lines = Transfers.OnLines(run, run.Market(entry), horizon.Count);
        exchanges = Transfers.Exchanges(run.Market(entry), design);
        if (design.IsCoupled && (string?)run.Index.Setting("market.zonal_coupling") == ZonalCoupling.FlowBased.Word())
            flowBasedPositions = injections.SumBy(design.Locations.Length, n => design.LocationOfNode[n]);
    }

    public double[] At(ByPeriod<double> prices)
    {
        var rents = new double[areas.Zones.Length];
        var location = design.LocationOfNode;
        for (var t = 0; t < horizon.Count; t++)
        {
            var earned = 0.0;
            foreach (var line in lines)
            {
                var rent = line.RentPerHour(t, prices[location[line.From], t], prices[location[line.To], t]);
                var half = horizon.Lengths[t] * (rent - line.CostPerHour(t)) / 2;
                rents[areas.ZoneOfNode[line.From]] += half;
                rents[areas.ZoneOfNode[line.To]] += half;
                earned += rent;
            }
            if (flowBasedPositions is { } positions)
                ShareByDemand(OfDomain(positions.At(t), prices.At(t), earned), t, rents);
            else if (exchanges.Count > 0)
                ShareByDemand(OfExchanges(prices, t), t, rents);
        }
        return rents;
    }

    // What no link earns goes to the zones by their absolute net positions.
    private static double[] OfDomain(double[] positions, double[] prices, double earnedByLinks)
    {
        var left = -positions.Zip(prices, (mw, price) => mw * price).Sum() - earnedByLinks;
        var all = positions.Sum(Math.Abs);
        return Array.ConvertAll(positions, mw => left * (all > 0 ? Math.Abs(mw) / all : 1.0 / positions.Length));
    }

    private double[] OfExchanges(ByPeriod<double> prices, int t)
    {
        var byZone = new double[design.Locations.Length];
        foreach (var exchange in exchanges)
        {
            var half = exchange.RentPerHour(t, prices[exchange.From, t], prices[exchange.To, t]) / 2;
            byZone[exchange.From] += half;
            byZone[exchange.To] += half;
        }
        return byZone;
    }

    // A zone may span areas.
    private void ShareByDemand(double[] perHourOfZone, int t, double[] rents)
    {
        var shares = Shares.Within(design.LocationOfNode, Array.ConvertAll(demand.At(t), mw => Math.Max(mw, 0)));
        foreach (var (n, share) in shares.Index())
            rents[areas.ZoneOfNode[n]] += horizon.Lengths[t] * share * perHourOfZone[design.LocationOfNode[n]];
    }
}
