using System.Runtime.InteropServices;
using GridClear.Pipeline.Clearing.Interior;
using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>The network's rows for one period of an LP, and the columns that inject into them.</summary>
internal sealed class PeriodRows
{
    // How far a dual may first move, in EUR/MWh.
    private const double BalanceBox = 0.5,
        LineBox = 0.5,
        NewLineBox = 2;
    private const double Overload = 1e-6;

    private readonly Network network;
    private readonly int period;
    private readonly double hours;
    private readonly IModel model;
    private readonly BoxStep box;
    private readonly double[] fixedInjections;
    private readonly int[] balanceRows,
        loopRows,
        transferColumns;
    private readonly List<(int Line, int Row, ShiftFactors Factors)> lines = [];
    private readonly HashSet<int> watched = [];
    private readonly List<(int Column, int Location, double Mw)> injections = [];
    private bool boundsAreStale = true;

    public PeriodRows(Workspace work, int period, IModel model, BoxStep box, PeriodDuals start)
    {
        network = work.Network;
        hours = work.Problem.Horizon.Lengths[period];
        this.period = period;
        this.model = model;
        this.box = box;
        fixedInjections = new double[network.Locations];
        balanceRows = Array.ConvertAll(start.Balances, _ => model.AddRow(Bounds.Exactly(0)));
        foreach (var (a, row) in balanceRows.Index())
            box.Hold(row, start.Balances[a], hours * BalanceBox * box.StartScale);
        transferColumns = [.. network.Transfers.Select(AddTransfer)];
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
            Watch(line, dual, LineBox * box.StartScale);
    }

    /// <summary>These rows, for a network without loops. Each transfer counts as a location after the real ones.</summary>
    public RowBlock AsBlock()
    {
        ShiftFactors[] factors = [.. lines.Select(line => line.Factors)];
        return new(
            [.. balanceRows, .. lines.Select(line => line.Row)],
            injections.Concat(transferColumns.Select((column, k) => (column, network.Locations + k, 1.0))),
            (location, entries) => network.AddEntries(location, 1, factors, entries)
        );
    }

    public void RecordCosts(IModel recorded)
    {
        foreach (var (k, column) in transferColumns.Index())
            recorded.SetCost(column, network.Cost(k, period));
    }

    /// <summary>Adds to the injections that no column stands for.</summary>
    public void Inject(int location, double mw)
    {
        fixedInjections[location] += mw;
        boundsAreStale = true;
    }

    public double FixedValue(double[] prices) => Vectors.Dot(prices, fixedInjections);

    /// <summary>Notes that the next column injects here, and gives its entries.</summary>
    public void Connect(int location, double mw, List<Entry> entries)
    {
        injections.Add((model.ColumnCount, location, mw));
        entries.Add(new(BalanceRow(location), mw));
        foreach (var (_, row, factors) in lines)
            if (factors.Locations[location] != 0)
                entries.Add(new(row, mw * factors.Locations[location]));
    }

    /// <summary>The entries of a column that injects at every location. Lines that are watched later do not see it.</summary>
    public Entry[] EntriesFor(double[] mw) =>
        [
            .. Indices(mw.Length)
                .AggregateBy(BalanceRow, 0.0, (sum, z) => sum + mw[z])
                .Select(row => new Entry(row.Key, row.Value)),
            .. lines.Select(line => new Entry(line.Row, Vectors.Dot(line.Factors.Locations, mw))),
        ];

    /// <summary>Brings the rows' bounds in line with the fixed injections.</summary>
    public void RefreshBounds()
    {
        if (!boundsAreStale)
            return;
        var surplus = new double[balanceRows.Length];
        for (var z = 0; z < fixedInjections.Length; z++)
            surplus[network.Balances.GroupOf[z]] += fixedInjections[z];
        for (var a = 0; a < balanceRows.Length; a++)
            model.SetRowBounds(balanceRows[a], Bounds.Exactly(-surplus[a]));
        foreach (var (line, row, factors) in lines)
            model.SetRowBounds(row, Room(line, factors));
        boundsAreStale = false;
    }

    /// <summary>Adds rows for the most overloaded lines, and tells how many.</summary>
    public int WatchOverloaded(Solution solution) =>
        WatchLoaded(solution, Loading.Over(Overload), Network.LinesPerRound(lines.Count));

    /// <summary>Adds so many rows that are loaded, worst first.</summary>
    public int WatchLoaded(Solution solution, Loading loading, int most)
    {
        if (!network.HasRows)
            return 0;
        int[] loaded =
        [
            .. network
                .Loaded(period, Injections(solution), Transferred(solution), loading)
                .Where(line => !watched.Contains(line))
                .Take(most),
        ];
        foreach (var line in loaded)
            Watch(line, 0, NewLineBox);
        return loaded.Length;
    }

    /// <summary>Frees the rows that a solution leaves more than a share of their limit, and so many MW.</summary>
    public void DropSlack(Solution solution, double share, double leastMw)
    {
        bool IsSlack(int row)
        {
            if (row >= solution.Activities.Length)
                return false;
            var (lower, upper) = model.RowBounds(row);
            var slack = Math.Min(upper - solution.Activities[row], solution.Activities[row] - lower);
            return slack > Math.Max(leastMw, share * (upper - lower) / 2);
        }
        foreach (var (line, row, _) in lines.FindAll(line => IsSlack(line.Row)))
        {
            model.SetRowBounds(row, Bounds.Free);
            box.Release(row);
            watched.Remove(line);
        }
        lines.RemoveAll(line => !watched.Contains(line.Line));
    }

    public PeriodDuals Duals(Solution solution) =>
        network.Duals(
            period,
            Array.ConvertAll(balanceRows, row => solution.Duals[row]),
            Array.ConvertAll(loopRows, row => solution.Duals[row]),
            lines.Select(line => new Entry(line.Line, solution.Duals[line.Row]))
        );

    public BranchStates States(Solution solution) => network.States(Injections(solution), Transferred(solution));

    public double TransferCosts(Solution solution) =>
        transferColumns.Select((column, k) => network.Cost(k, period) * solution.Values[column]).Sum();

    private int AddTransfer(Transfer transfer, int k) =>
        model.AddColumn(
            network.Cost(k, period),
            transfer.LimitsIn(period),
            BalanceRow(transfer.From) != BalanceRow(transfer.To)
                    ? [new(BalanceRow(transfer.From), -transfer.Takes), new(BalanceRow(transfer.To), transfer.Delivers)]
                : transfer.Delivers != transfer.Takes
                    ? [new(BalanceRow(transfer.To), transfer.Delivers - transfer.Takes)]
                : []
        );

    private int BalanceRow(int location) => balanceRows[network.Balances.GroupOf[location]];

    private double[] Transferred(Solution solution) => Array.ConvertAll(transferColumns, j => solution.Values[j]);

    private double[] Injections(Solution solution)
    {
        var net = fixedInjections.ToArray();
        var values = solution.Values;
        foreach (var (column, location, mw) in injections)
            if (column < values.Length)
                net[location] += mw * values[column];
        return net;
    }

    private void Watch(int line, double dual, double width)
    {
        var factors = network.Factors(line);
        var entries = new List<Entry>(injections.Count);
        foreach (var (column, location, mw) in injections)
            if (factors.Locations[location] != 0)
                entries.Add(new(column, mw * factors.Locations[location]));
        for (var k = 0; k < transferColumns.Length; k++)
            if (factors.Transfers[k] != 0)
                entries.Add(new(transferColumns[k], factors.Transfers[k]));
        var row = model.AddRow(Room(line, factors), CollectionsMarshal.AsSpan(entries));
        box.Hold(row, dual, hours * width);
        lines.Add((line, row, factors));
        watched.Add(line);
    }

    private Bounds Room(int line, ShiftFactors factors)
    {
        var flow = Vectors.Dot(factors.Locations, fixedInjections);
        var limits = network.Limit(line, period);
        return new(limits.Lower - flow, limits.Upper - flow);
    }
}
