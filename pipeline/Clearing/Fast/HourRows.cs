namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>One hour's duals, with the prices that they give and a bound on the congestion rent at those prices.</summary>
internal sealed record HourDuals(double[] Areas, Entry[] Lines, double[] Prices, double BestRent)
{
    public static HourDuals Uniform(Network network, double price) =>
        new(
            [.. Enumerable.Repeat(price, network.Areas.Count)],
            [],
            [.. Enumerable.Repeat(price, network.Locations)],
            0
        );
}

/// <summary>The network's rows for one hour of an LP, and the columns that inject into them.</summary>
internal sealed class HourRows
{
    public static double AreaBox = Tune.Get("abox", 0.5),
        LineBox = Tune.Get("lbox", 0.5),
        NewLineBox = Tune.Get("nbox", 2);
    private const double Overload = 1e-6,
        NegligibleDual = 1e-10;
    public static int LinesPerRound = (int)Tune.Get("lines", 8);

    private readonly Network network;
    private readonly IModel model;
    private readonly DualBox box;
    private readonly double[] fixedInjections;
    private readonly int[] areaRows,
        loopRows,
        transferColumns;
    private readonly List<(int Line, int Row, double[] Factors)> lines = [];
    private readonly HashSet<int> watched = [];
    private readonly List<(int Column, int Location, double Mw)> injections = [];
    private bool boundsAreStale = true;

    public HourRows(Network network, IModel model, DualBox box, HourDuals start)
    {
        (this.network, this.model, this.box) = (network, model, box);
        fixedInjections = new double[network.Locations];
        areaRows = Array.ConvertAll(start.Areas, _ => model.AddRow(Bounds.Exactly(0)));
        foreach (var (a, row) in areaRows.Index())
            box.Hold(row, start.Areas[a], AreaBox);
        transferColumns =
        [
            .. network.Transfers.Select(transfer =>
                model.AddColumn(
                    0,
                    Bounds.Within(transfer.Limit),
                    new(areaRows[transfer.From], -transfer.Gain),
                    new(areaRows[transfer.To], transfer.Gain)
                )
            ),
        ];
        loopRows =
        [
            .. network.Loops.Select(loop =>
                model.AddRow(
                    Bounds.Exactly(0),
                    [.. loop.Select(term => term with { Index = transferColumns[term.Index] })]
                )
            ),
        ];
        foreach (var (line, dual) in start.Lines)
            Watch(line, dual, LineBox);
    }

    /// <summary>Adds to the injections that no column stands for.</summary>
    public void Inject(int location, double mw)
    {
        fixedInjections[location] += mw;
        boundsAreStale = true;
    }

    /// <summary>Notes that the next column injects here, and gives its entries.</summary>
    public void Connect(int location, double mw, List<Entry> entries)
    {
        injections.Add((model.ColumnCount, location, mw));
        entries.Add(new(areaRows[network.Areas.GroupOf[location]], mw));
        foreach (var (_, row, factors) in lines)
            if (factors[location] != 0)
                entries.Add(new(row, mw * factors[location]));
    }

    /// <summary>Brings the rows' bounds in line with the fixed injections. Tells whether any was stale.</summary>
    public bool RefreshBounds()
    {
        if (!boundsAreStale)
            return false;
        var surplus = new double[areaRows.Length];
        for (var z = 0; z < fixedInjections.Length; z++)
            surplus[network.Areas.GroupOf[z]] += fixedInjections[z];
        for (var a = 0; a < areaRows.Length; a++)
            model.SetRowBounds(areaRows[a], Bounds.Exactly(-surplus[a]));
        foreach (var (line, row, factors) in lines)
            model.SetRowBounds(row, Room(line, factors));
        boundsAreStale = false;
        return true;
    }

    /// <summary>Adds rows for the most overloaded lines, and tells how many.</summary>
    public int WatchOverloaded(Solution solution) =>
        WatchLoaded(solution, 1, Overload, Math.Max(LinesPerRound, lines.Count / 2));

    /// <summary>Adds rows for the lines whose flow exceeds a share of their limit by more than a margin, worst first.</summary>
    public int WatchLoaded(Solution solution, double share, double margin, int most)
    {
        if (network.Limits.IsEmpty)
            return 0;
        var flows = new double[network.Limits.Length];
        network.Flows(Injections(solution), flows);
        var loaded = new List<(double Slack, int Line)>();
        for (var l = 0; l < flows.Length; l++)
            if (Math.Abs(flows[l]) > share * network.Limits[l] + margin && !watched.Contains(l))
                loaded.Add((network.Limits[l] / Math.Max(Math.Abs(flows[l]), Overload), l));
        loaded.Sort();
        foreach (var (_, line) in loaded.Take(most))
            Watch(line, 0, NewLineBox);
        return Math.Min(most, loaded.Count);
    }

    public HourDuals Duals(Solution solution)
    {
        var duals = solution.Duals;
        var areas = Array.ConvertAll(areaRows, row => duals[row]);
        var (prices, binding, rent) = (new double[network.Locations], new List<Entry>(), 0.0);
        for (var z = 0; z < prices.Length; z++)
            prices[z] = areas[network.Areas.GroupOf[z]];
        foreach (var (line, row, factors) in lines)
        {
            var dual = duals[row];
            if (Math.Abs(dual) <= NegligibleDual)
                continue;
            binding.Add(new(line, dual));
            rent += Math.Abs(dual) * network.Limits[line];
            for (var z = 0; z < prices.Length; z++)
                prices[z] += dual * factors[z];
        }
        return new(areas, [.. binding], prices, rent + TransferRent(prices, duals));
    }

    public double[] BranchFlows(Solution solution) =>
        network.BranchFlows(Injections(solution), Array.ConvertAll(transferColumns, j => solution.Values[j]));

    private double TransferRent(double[] prices, ImmutableArray<double> duals)
    {
        var transfers = network.Transfers;
        double[] margins =
        [
            .. transfers.Select(transfer => transfer.Gain * (prices[transfer.To] - prices[transfer.From])),
        ];
        foreach (var (i, loop) in network.Loops.Index())
        foreach (var (k, weight) in loop)
            margins[k] += duals[loopRows[i]] * weight;
        // An optimal LP leaves a transfer without a limit no margin, up to rounding.
        return Indices(margins.Length)
            .Sum(k => double.IsFinite(transfers[k].Limit) ? Math.Abs(margins[k]) * transfers[k].Limit : 0);
    }

    private double[] Injections(Solution solution)
    {
        var (net, values) = (fixedInjections.ToArray(), solution.Values);
        foreach (var (column, location, mw) in injections)
            if (column < values.Length)
                net[location] += mw * values[column];
        return net;
    }

    private void Watch(int line, double dual, double width)
    {
        var factors = network.ShiftFactors(line);
        var entries = new List<Entry>(injections.Count);
        foreach (var (column, location, mw) in injections)
            if (factors[location] != 0)
                entries.Add(new(column, mw * factors[location]));
        var row = model.AddRow(Room(line, factors), [.. entries]);
        box.Hold(row, dual, width);
        lines.Add((line, row, factors));
        watched.Add(line);
    }

    private Bounds Room(int line, double[] factors)
    {
        var flow = 0.0;
        for (var z = 0; z < factors.Length; z++)
            flow += factors[z] * fixedInjections[z];
        return new(-network.Limits[line] - flow, network.Limits[line] - flow);
    }
}
