using System.Runtime.InteropServices;
using GridClear.Pipeline.Clearing.Fast;

namespace GridClear.Pipeline.Clearing.Pivoting;

/// <summary>Duals that are optimal for an hour or very nearly, and the units' outputs at them.</summary>
internal sealed record HourGuess(HourDuals Duals, double[] Output);

/// <summary>Hands an hour's LP to <see cref="HourSimplex"/>.</summary>
internal static class CongestedHour
{
    // Prices are moved by up to this much, since pivots stall among bids of one price.
    private const double Jitter = 1e-6;

    /// <summary>Nothing, if the simplex gets stuck or the network is not nodal.</summary>
    public static HourGuess? Solve(Workspace work, int t, HourDuals start, Func<int, double> toll)
    {
        if (work.Network is not NodalNetwork network)
            return null;
        var (problem, curves, bids) = (work.Problem, new MeritOrders(), new List<Bid>());
        var output = new double[problem.Units.Length];
        var count = 0;
        void Add(int owner, Block block)
        {
            if (block.Width > 0)
                bids.Add(new(block.Price + Jitter * Scatter.Of(count++), block.Width, owner));
        }
        for (var z = 0; z < problem.Topology.Locations; z++)
        {
            var dumped = work.MostDumped(z, t);
            var least = -problem.Demand[z, t] - dumped;
            bids.Clear();
            Add(-1, new(-work.DumpingCost, dumped));
            Add(-1, new(problem.ValueOfLostLoad, problem.Sheddable[z, t]));
            foreach (var s in work.UnitsAt[z])
            {
                var offer = Offer.Of(problem, s, t, problem.IsDecided[s] ? toll(s) : Offer.TollThatSettles(on: true));
                least += output[s] = offer.Least;
                Add(s, offer.First);
                Add(s, offer.Low);
                Add(s, offer.High);
            }
            curves.Add(least, CollectionsMarshal.AsSpan(bids), start.Prices[z]);
        }
        if (new HourSimplex(network, t, curves, start).Solve(work.Budget.Cancellation) is not var (duals, marginal))
            return null;
        foreach (
            var (bid, mw) in Indices(problem.Topology.Locations)
                .SelectMany(curves.Taken)
                .Select(bid => (bid, bid.Width))
                .Concat(marginal)
        )
            if (bid.Owner >= 0)
                output[bid.Owner] += mw;
        return new(duals, output);
    }
}
