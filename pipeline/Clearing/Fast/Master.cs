using System.Runtime.InteropServices;
using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Interior;
using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// An LP over some consecutive periods that starts with the network's balances alone. Columns are deviations from a
/// reference dispatch and join when prices ask for them; line limits join when violated.
/// </summary>
internal sealed class Master : IDisposable
{
    private const int MostRounds = 2000;

    private readonly PeriodRows[] rows;
    private readonly PeriodDuals[] duals;
    private readonly List<Entry> entries = [];
    private Solution? solution;

    /// <param name="isRecorded">Keeps what an <see cref="InteriorStart"/> needs to know.</param>
    public Master(
        Workspace work,
        int firstPeriod,
        IEnumerable<PeriodDuals> start,
        double boxScale = 1,
        bool isRecorded = false
    )
    {
        Budget = work.Budget;
        FirstPeriod = firstPeriod;
        Model = work.Budget.Solver.NewModel();
        Box = new(Model, boxScale);
        duals = [.. start];
        rows = [.. duals.Select((period, h) => new PeriodRows(work, firstPeriod + h, Model, Box, period))];
        if (isRecorded)
        {
            Model = new RecordedModel(Model);
            Array.ForEach(rows, period => period.RecordCosts(Model));
        }
        foreach (var t in Periods)
            for (var z = 0; z < work.Network.Locations; z++)
                Rows(t).Inject(z, -work.Problem.Demand[z, t]);
    }

    public Budget Budget { get; }
    public IModel Model { get; }

    public BoxStep Box { get; }

    public int FirstPeriod { get; }

    public int LastPeriod => FirstPeriod + rows.Length - 1;

    /// <summary>Adds the rows other than lines' that a solution breaks, and tells how many.</summary>
    public Func<Solution, int>? WatchOthers { get; set; }

    public IEnumerable<int> Periods => Enumerable.Range(FirstPeriod, rows.Length);

    public bool IsSolved => solution is not null;

    public Solution Solution => solution ?? throw new InvalidOperationException("The LP has not been solved.");

    /// <summary>The duals of the last solve, or those it started from.</summary>
    public ImmutableArray<PeriodDuals> AllDuals => [.. duals];

    public PeriodRows Rows(int period) => rows[period - FirstPeriod];

    public PeriodDuals Duals(int period) => duals[period - FirstPeriod];

    public double[] Prices(int period) => Duals(period).Prices;

    /// <summary>For a resource that writes its own columns and rows.</summary>
    public Formulation At(int location, string item) =>
        new(Model, item, (period, mw, bounds) => AddColumn(0, bounds, location, period, mw));

    /// <summary>Adds rows for what a solution overloads or breaks, and tells how many.</summary>
    public int WatchViolated(Solution found) =>
        rows.Sum(period => period.WatchOverloaded(found)) + (WatchOthers?.Invoke(found) ?? 0);

    public int AddColumn(double cost, Bounds bounds, int location, int period, double mw = 1) =>
        AddColumn(cost, bounds, location, [new(period, mw)]);

    /// <summary>Adds a column that injects at one location, so many MW in each of the given periods.</summary>
    public int AddColumn(
        double cost,
        Bounds bounds,
        int location,
        ReadOnlySpan<Entry> mwByPeriod,
        params ReadOnlySpan<Entry> otherRows
    )
    {
        entries.Clear();
        foreach (var (period, mw) in mwByPeriod)
            if (mw != 0)
                Rows(period).Connect(location, mw, entries);
        entries.AddRange(otherRows);
        return Model.AddColumn(cost, bounds, CollectionsMarshal.AsSpan(entries));
    }

    /// <summary>The Lagrangian of the reference dispatch at the current duals: its cost, with what it lacks bought at the prices.</summary>
    public double ReferenceValue() =>
        Model.Offset - rows.Select((period, h) => period.FixedValue(duals[h].Prices) + duals[h].BestRent).Sum();

    public void RefreshBounds() => Array.ForEach(rows, period => period.RefreshBounds());

    public void Solve(Strategy strategy)
    {
        RefreshBounds();
        var found = Model.Solve(new() { Strategy = strategy }, Budget.Cancellation);
        // A flow without a limit earns without end while the box keeps the prices at its ends apart.
        while (found.Status == SolveStatus.Unbounded && Box.Widen())
            found = Model.Solve(new() { Strategy = Strategy.Dual }, Budget.Cancellation);
        Adopt(found.RequireOptimal());
    }

    public void Adopt(Solution found)
    {
        solution = found;
        for (var h = 0; h < rows.Length; h++)
            duals[h] = rows[h].Duals(solution);
    }

    /// <summary>Solves until no row is violated, the box is slack, and the prices attract no column.</summary>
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
            var violated = WatchViolated(Solution);
            var missed = Box.Follow(Solution, isStuck: columns == 0 && violated == 0);
            if (columns == 0 && violated == 0 && missed == 0)
                return true;
            if (isEnough?.Invoke(violated == 0 && missed <= slack) == true)
                return false;
            strategy = violated > 0 ? Strategy.Dual : Strategy.Primal;
        }
        throw new SolverException("its relaxation did not converge");
    }

    public void Dispose() => Model.Dispose();
}
