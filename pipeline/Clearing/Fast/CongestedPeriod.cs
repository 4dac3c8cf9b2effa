using System.Runtime.InteropServices;
using GridClear.Pipeline.Clearing.Networks;
using GridClear.Pipeline.Clearing.Pivoting;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Duals that are optimal for a period or very nearly, and the units' outputs at them.</summary>
internal sealed record PeriodGuess(PeriodDuals Duals, double[] Output);

/// <summary>Hands a period's LP to <see cref="PeriodSimplex"/>.</summary>
internal static class CongestedPeriod
{
    // Prices are moved by up to this much, since pivots stall among bids of one price.
    private const double Jitter = 1e-6;
    private const int NoUnit = -1;

    /// <summary>Nothing, if the simplex gets stuck or the network is not nodal.</summary>
    public static PeriodGuess? Solve(Workspace work, int t, PeriodDuals start, Func<int, Offer> offerOf)
    {
        if (work.Network is not NodalNetwork network)
            return null;
        var problem = work.Problem;
        var curves = new MeritOrders();
        var bids = new List<Bid>();
        var output = new double[problem.Units.Length];
        var count = 0;
        void Add(int owner, Block block)
        {
            if (block.Width > 0)
                bids.Add(new(block.Price + Jitter * Scatter.Of(count++), block.Width, owner));
        }
        for (var z = 0; z < problem.Topology.Locations; z++)
        {
            var least = -problem.Demand[z, t] - work.MostDumped(z, t);
            bids.Clear();
            Add(NoUnit, new(-work.ImbalanceCost, work.MostDumped(z, t)));
            Add(NoUnit, new(problem.Unserved.Price(t), problem.Unserved.Sheddable[z, t]));
            Add(NoUnit, new(work.ImbalanceCost, work.MostLacking(z, t)));
            foreach (var s in work.UnitsAt[z])
            {
                var offer = offerOf(s);
                output[s] = offer.LeastMw;
                least += offer.LeastMw;
                for (var block = 0; block < offer.Blocks; block++)
                    Add(s, offer[block]);
            }
            curves.Add(least, CollectionsMarshal.AsSpan(bids), start.Prices[z]);
        }
        if (new PeriodSimplex(network, t, curves, start).Solve(work.Budget.Cancellation) is not var (duals, marginal))
            return null;
        var taken = Indices(problem.Topology.Locations).SelectMany(curves.Taken).Select(bid => (bid, bid.Width));
        foreach (var (bid, mw) in taken.Concat(marginal))
            if (bid.Owner != NoUnit)
                output[bid.Owner] += mw;
        return new(duals, output);
    }
}
