using System.Numerics;
using System.Runtime.InteropServices;

namespace GridClear.Pipeline.Clearing.Pivoting;

internal readonly record struct Bid(double Price, double Width, int Owner);

/// <summary>Supply curves, each at a price of its own. A curve's bids are taken in full up to its next one.</summary>
internal sealed class MeritOrders
{
    // A curve whose price moves at less than this rate makes a basis nearly singular.
    private const double Faint = 1e-7;

    // Every curve's bids in order, between two of no width at infinite prices.
    private readonly List<Bid> bids = [];
    private readonly List<int> next = [];
    private readonly List<double> prices = [],
        floors = [],
        ceilings = [],
        levels = [];
    private readonly PriorityQueue<int, double> crossings = new();
    private double reach = 1;

    public int Count => next.Count;

    /// <summary>What each curve supplies without its next bid.</summary>
    public ReadOnlySpan<double> Levels => CollectionsMarshal.AsSpan(levels);

    /// <summary>Called with a curve and the MW by which its level has changed.</summary>
    public Action<int, double>? OnMoved { get; set; }

    public Bid Next(int curve) => bids[next[curve]];

    public IEnumerable<Bid> Taken(int curve)
    {
        for (var i = next[curve] - 1; double.IsFinite(bids[i].Price); i--)
            yield return bids[i];
    }

    /// <param name="least">What it supplies before its first bid.</param>
    public void Add(double least, Span<Bid> offered, double price)
    {
        offered.Sort(static (a, b) => a.Price.CompareTo(b.Price));
        bids.Add(new(double.NegativeInfinity, 0, -1));
        var first = bids.Count;
        bids.AddRange(offered);
        bids.Add(new(double.PositiveInfinity, 0, -1));
        for (; bids[first].Price < price; first++)
            least += bids[first].Width;
        next.Add(first);
        levels.Add(least);
        prices.Add(price);
        floors.Add(bids[first - 1].Price);
        ceilings.Add(bids[first].Price);
    }

    /// <summary>Takes a curve's next bid, or gives up its last.</summary>
    public void Move(int curve, bool up)
    {
        var mw = up ? bids[next[curve]++].Width : -bids[--next[curve]].Width;
        (floors[curve], ceilings[curve]) = (bids[next[curve] - 1].Price, bids[next[curve]].Price);
        levels[curve] += mw;
        OnMoved?.Invoke(curve, mw);
    }

    /// <summary>Moves all prices at these rates, until the bids that they cross make up an amount, each weighted by its rate.</summary>
    /// <returns>The curve whose next bid then sets its price, and how far that was. Nothing, if the bids run out.</returns>
    public (int Curve, double Distance)? Advance(double[] rates, double amount)
    {
        // Most moves are short, so only the crossings within a growing reach are sorted.
        for (; reach < 1e18; reach *= 8)
        {
            QueueCrossings(rates);
            while (crossings.TryDequeue(out var curve, out var distance))
            {
                var up = rates[curve] > 0;
                amount -= Math.Abs(rates[curve]) * bids[next[curve] - (up ? 0 : 1)].Width;
                var isMarginal = amount <= 0 && Math.Abs(rates[curve]) > Faint;
                if (!isMarginal || !up)
                    Move(curve, up);
                if (isMarginal)
                {
                    Vectors.AddScaled(CollectionsMarshal.AsSpan(prices), distance, rates);
                    reach = Math.Max(distance, 1e-4);
                    return (curve, distance);
                }
                Queue(curve, rates[curve]);
            }
        }
        return null;
    }

    private void QueueCrossings(double[] rates)
    {
        static Span<Vector<double>> Lanes(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
        crossings.Clear();
        var at = Lanes(CollectionsMarshal.AsSpan(prices));
        var low = Lanes(CollectionsMarshal.AsSpan(floors));
        var high = Lanes(CollectionsMarshal.AsSpan(ceilings));
        var by = Lanes(rates);
        for (var i = 0; i <= at.Length; i++)
        {
            // Twice the reach, so that rounding hides nothing that lies within it.
            if (
                i < at.Length
                && at[i] + 2 * reach * by[i] is var moved
                && Vector.GreaterThanAll(moved, low[i])
                && Vector.LessThanAll(moved, high[i])
            )
                continue;
            for (var curve = i * Vector<double>.Count; curve < Math.Min(Count, (i + 1) * Vector<double>.Count); curve++)
                Queue(curve, rates[curve]);
        }
    }

    private void Queue(int curve, double rate)
    {
        if (
            Math.Abs(rate) > 1e-11
            && ((rate > 0 ? ceilings : floors)[curve] - prices[curve]) / rate is var distance
            && distance <= reach
        )
            crossings.Enqueue(curve, Math.Max(distance, 0));
    }
}
