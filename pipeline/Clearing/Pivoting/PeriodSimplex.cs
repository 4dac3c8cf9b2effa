using System.Runtime.InteropServices;
using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Pivoting;

/// <summary>
/// A dual simplex for one period of a network without loops. It gets the effect of a pivot on every price from one power
/// flow, where a general solver goes through a dense matrix. Each location, transfer and row is a supply curve: a
/// row's curve takes up its activity, at minus its dual.
/// </summary>
internal sealed class PeriodSimplex
{
    private const double Feasible = 1e-6,
        UnlimitedMw = 1e6;
    private const int PivotsPerRow = 50;

    private readonly NodalNetwork network;
    private readonly int period;
    private readonly MeritOrders curves;
    private readonly int firstRowCurve;
    private readonly BasisInverse inverse = new();
    private readonly List<int> lines = [],
        marginal = [];
    private readonly List<ShiftFactors> factors = [];

    // By row. The activities are those of the curves' levels.
    private readonly List<double> duals = [],
        activities = [];
    private double[] rates = [];

    /// <param name="curves">One for each location, at the prices of the start.</param>
    public PeriodSimplex(NodalNetwork network, int period, MeritOrders curves, PeriodDuals start)
    {
        this.network = network;
        this.period = period;
        this.curves = curves;
        firstRowCurve = network.Locations + network.Transfers.Length;
        var startPrices = new double[firstRowCurve];
        network.Spread(
            [.. start.Balances, .. start.Lines.Select(line => line.Value)],
            [.. start.Lines.Select(line => line.Index)],
            startPrices
        );
        foreach (var (k, transfer) in network.Transfers.Index())
        {
            var (lower, upper) = Finite(transfer.LimitsIn(period));
            curves.Add(lower, [new(network.Cost(k, period), upper - lower, -1)], startPrices[network.Locations + k]);
        }
        var surplus = new double[network.Balances.Count];
        for (var curve = 0; curve < firstRowCurve; curve++)
            network.AddEntries(curve, curves.Levels[curve], [], surplus);
        foreach (var (a, dual) in start.Balances.Index())
            AddRow(Bounds.Exactly(0), dual, surplus[a], new double[a]);
        foreach (var (line, dual) in start.Lines)
            Watch(line, dual);
        curves.OnMoved = (curve, mw) => AddEntries(curve, mw, CollectionsMarshal.AsSpan(activities));
    }

    /// <summary>The duals of the optimum, with the MW taken of each bid that sets a price. Nothing, if it gets stuck.</summary>
    public (PeriodDuals Duals, (Bid Bid, double Mw)[] Marginal)? Solve(CancellationToken cancellation)
    {
        for (var pivots = 0; pivots < PivotsPerRow * (duals.Count + Network.LinesPerRound(watched: 0)); pivots++)
        {
            cancellation.ThrowIfCancellationRequested();
            var taken = Array.ConvertAll(inverse.Times(CollectionsMarshal.AsSpan(activities)), mw => -mw);
            if (!taken.All(double.IsFinite))
                return null;
            var slot = MostInfeasible(taken);
            if (slot < 0 && WatchOverloaded(taken) > 0)
                continue;
            if (slot < 0)
                return (Duals(), [.. marginal.Select((curve, i) => (curves.Next(curve), taken[i]))]);
            if (!Pivot(slot, taken[slot]))
                return null;
        }
        return null;
    }

    private static Bounds Finite(Bounds limits) =>
        new(Math.Max(limits.Lower, -UnlimitedMw), Math.Min(limits.Upper, UnlimitedMw));

    // By the steepest edge, which an explicit inverse gives exactly.
    private int MostInfeasible(double[] taken)
    {
        var (worst, most) = (-1, 0.0);
        for (var slot = 0; slot < taken.Length; slot++)
            if (
                Math.Max(-taken[slot], taken[slot] - curves.Next(marginal[slot]).Width) is > Feasible and var excess
                && excess * excess / Vectors.LongDot(inverse.Row(slot), inverse.Row(slot)) is var steepness
                && steepness > most
            )
                (worst, most) = (slot, steepness);
        return worst;
    }

    private bool Pivot(int slot, double taken)
    {
        var (leaving, sign) = (marginal[slot], Math.Sign(taken));
        var excess = sign > 0 ? taken - curves.Next(leaving).Width : -taken;
        var direction = new double[duals.Count];
        Vectors.AddScaled(direction, sign, inverse.Row(slot));
        if (rates.Length != curves.Count)
            rates = new double[curves.Count];
        network.Spread(direction, CollectionsMarshal.AsSpan(lines), rates);
        for (var row = 0; row < direction.Length; row++)
            rates[firstRowCurve + row] = -direction[row];
        foreach (var curve in marginal)
            rates[curve] = curve == leaving ? sign : 0;

        if (sign > 0)
            curves.Move(leaving, up: true);
        if (curves.Advance(rates, excess - Feasible / 2) is not var (entering, distance))
            return false;
        Vectors.AddScaled(CollectionsMarshal.AsSpan(duals), distance, direction);
        var column = new double[duals.Count];
        AddEntries(marginal[slot] = entering, 1, column);
        inverse.Replace(slot, column);
        return true;
    }

    private int WatchOverloaded(double[] taken)
    {
        var mw = curves.Levels.ToArray();
        foreach (var (slot, curve) in marginal.Index())
            mw[curve] += taken[slot];
        var worst = network
            .Loaded(period, mw[..network.Locations], mw[network.Locations..firstRowCurve], Loading.Over(Feasible))
            .Except(lines)
            .Take(Network.LinesPerRound(lines.Count))
            .ToList();
        worst.ForEach(line => Watch(line, 0));
        return worst.Count;
    }

    private void Watch(int line, double dual)
    {
        var shift = network.Factors(line);
        double Entry(int curve) =>
            curve < network.Locations ? shift.Locations[curve]
            : curve < firstRowCurve ? shift.Transfers[curve - network.Locations]
            : 0;
        var flow = shift.Activity(curves.Levels, curves.Levels[network.Locations..]);
        lines.Add(line);
        factors.Add(shift);
        AddRow(Finite(network.Limit(line, period)), dual, flow, [.. marginal.Select(Entry)]);
    }

    // A bid of no width holds the row at a dual other than zero, until it is pivoted out.
    private void AddRow(Bounds bounds, double dual, double activity, double[] entries)
    {
        var range = new Bid(0, bounds.Upper - bounds.Lower, -1);
        marginal.Add(curves.Count);
        curves.Add(bounds.Lower, dual == 0 ? [range] : [range, new(-dual, 0, -1)], -dual);
        duals.Add(dual);
        activities.Add(activity - curves.Levels[^1]);
        inverse.Extend(entries);
    }

    private void AddEntries(int curve, double mw, Span<double> byRow)
    {
        if (curve < firstRowCurve)
            network.AddEntries(curve, mw, CollectionsMarshal.AsSpan(factors), byRow);
        else
            byRow[curve - firstRowCurve] -= mw;
    }

    private PeriodDuals Duals() =>
        network.Duals(
            period,
            [.. duals.Take(network.Balances.Count)],
            [],
            lines.Select((line, l) => new Entry(line, duals[network.Balances.Count + l]))
        );
}
