using System.Runtime.InteropServices;
using GridClear.Pipeline.Clearing.Interior;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// An LP over some consecutive hours that starts with the network's balances alone. Columns are deviations from a
/// reference dispatch and join when prices ask for them; line limits join when violated.
/// </summary>
internal sealed class Master : IDisposable
{
    private const int MostRounds = 2000;

    private readonly HourRows[] rows;
    private readonly HourDuals[] duals;
    private readonly List<Entry> entries = [];
    private Solution? solution;

    /// <param name="isApproached">Keeps what an <see cref="Approach"/> needs to know.</param>
    public Master(
        Workspace work,
        int firstHour,
        IEnumerable<HourDuals> start,
        double boxScale = 1,
        bool isApproached = false
    )
    {
        (Budget, FirstHour, Model) = (work.Budget, firstHour, work.Budget.Solver.NewModel());
        Box = new(Model, boxScale);
        duals = [.. start];
        rows = [.. duals.Select((hour, h) => new HourRows(work.Network, firstHour + h, Model, Box, hour))];
        if (isApproached)
            Model = new RecordedModel(Model);
        foreach (var t in Hours)
            for (var z = 0; z < work.Network.Locations; z++)
                Rows(t).Inject(z, -work.Problem.Demand[z, t]);
    }

    public Budget Budget { get; }
    public IModel Model { get; }

    public DualBox Box { get; }

    public int FirstHour { get; }

    public IEnumerable<int> Hours => Enumerable.Range(FirstHour, rows.Length);

    public Solution Solution => solution ?? throw new InvalidOperationException("The LP has not been solved.");

    /// <summary>The duals of the last solve, or those it started from.</summary>
    public ImmutableArray<HourDuals> AllDuals => [.. duals];

    public HourRows Rows(int hour) => rows[hour - FirstHour];

    public double[] Prices(int hour) => duals[hour - FirstHour].Prices;

    public int AddColumn(double cost, Bounds bounds, int location, int hour, double mw = 1) =>
        AddColumn(cost, bounds, location, [new(hour, mw)]);

    /// <summary>Adds a column that injects at one location, so many MW in each of the given hours.</summary>
    public int AddColumn(
        double cost,
        Bounds bounds,
        int location,
        ReadOnlySpan<Entry> mwByHour,
        params ReadOnlySpan<Entry> otherRows
    )
    {
        entries.Clear();
        foreach (var (hour, mw) in mwByHour)
            if (mw != 0)
                Rows(hour).Connect(location, mw, entries);
        entries.AddRange(otherRows);
        return Model.AddColumn(cost, bounds, CollectionsMarshal.AsSpan(entries));
    }

    /// <summary>The Lagrangian of the reference dispatch at the current duals: its cost, with what it lacks bought at the prices.</summary>
    public double ReferenceValue() =>
        Model.Offset - rows.Select((hour, h) => hour.FixedValue(duals[h].Prices) + duals[h].BestRent).Sum();

    public void RefreshBounds() => Array.ForEach(rows, hour => hour.RefreshBounds());

    public void Solve(Strategy strategy)
    {
        RefreshBounds();
        Adopt(Budget.Finish(Model, strategy));
    }

    public void Adopt(Solution found)
    {
        solution = found;
        for (var h = 0; h < rows.Length; h++)
            duals[h] = rows[h].Duals(solution);
    }

    /// <summary>Solves until no line is overloaded, the box is slack, and the prices attract no column.</summary>
    /// <param name="addColumns">Adds what the current prices attract, and tells how many.</param>
    /// <param name="isEnough">May end the loop early. It is told whether the solution is feasible.</param>
    /// <returns>Whether the optimum was reached.</returns>
    public bool Converge(Func<int> addColumns, Func<bool, bool>? isEnough = null, double slack = 0)
    {
        var strategy = Strategy.Dual;
        for (var round = 0; round < MostRounds; round++)
        {
            Solve(strategy);
            var columns = addColumns();
            var lines = rows.Sum(hour => hour.WatchOverloaded(Solution));
            var missed = Box.Follow(Solution, isStuck: columns == 0 && lines == 0);
            if (columns == 0 && lines == 0 && missed == 0)
                return true;
            if (isEnough?.Invoke(lines == 0 && missed <= slack) == true)
                return false;
            strategy = lines > 0 ? Strategy.Dual : Strategy.Primal;
        }
        throw new SolverException("the fast method does not converge");
    }

    public void Dispose() => Model.Dispose();
}
