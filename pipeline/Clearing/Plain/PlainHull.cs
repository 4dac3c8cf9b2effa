using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Plain;

/// <summary>
/// The LP over mixtures of each unit's schedules. For most units that is the plain model with commitments relaxed. One
/// whose output is linked over time gets a column per whole schedule instead, by Dantzig and Wolfe's generation.
/// </summary>
internal sealed class PlainHull : IDisposable
{
    private const double Attractive = 1e-6,
        NoWeight = 1e-9;

    private readonly ClearingProblem problem;
    private readonly PlainModel plain;
    private readonly Dictionary<int, int> weightRows;
    private readonly List<(int Column, WeightedSchedule Schedule)> columns = [];

    public PlainHull(ClearingProblem problem, ISolver solver)
    {
        this.problem = problem;
        bool IsMixed(UnitResource unit) => unit is { IsFree: true, LinksOutput: true };
        var absent = new Linear[problem.Periods];
        plain = new(problem, solver.NewModel(), (s, part) =>
            IsMixed(problem.Units[s]) ? new(absent, absent) : problem.Units[s].Formulate(part)
        );
        weightRows = problem
            .FreeUnits.Where(s => IsMixed(problem.Units[s]))
            .ToDictionary(s => s, _ => plain.Model.AddRow(Bounds.Exactly(1)));
    }

    /// <param name="solve">Gives the model's optimum, by this strategy.</param>
    /// <param name="feasible">Any schedule, from which the columns start. It is only asked for if there are any.</param>
    public (ByPeriod<double> Duals, RelaxedSchedule Optimum) Solve(
        Func<IModel, Strategy, Solution> solve,
        Func<Schedule> feasible
    )
    {
        if (weightRows.Count > 0 && feasible() is var start)
            foreach (var s in weightRows.Keys)
                Add(s, start.On.Of(s).ToArray(), start.Output.Of(s).ToArray());
        var solution = solve(plain.Model, Strategy.Default);
        while (AddAttractive(solution) > 0)
            solution = solve(plain.Model, Strategy.Primal);
        var mixed = columns
            .Select(column => column.Schedule with { Weight = solution.Values[column.Column] })
            .Where(schedule => schedule.Weight > NoWeight);
        return (plain.Duals(solution), plain.Read(solution).Mixing(mixed, needsProof: _ => true));
    }

    public void Dispose() => plain.Dispose();

    private int AddAttractive(Solution solution)
    {
        var before = columns.Count;
        var duals = plain.Duals(solution);
        foreach (var (s, row) in weightRows)
        {
            var on = new bool[problem.Periods];
            var output = new double[problem.Periods];
            var profit = problem.Units[s].BestResponse(duals.Of(problem.LocationOf(s)), output, on);
            if (profit + solution.Duals[row] > Attractive + 1e-11 * Math.Abs(profit) && !IsKnown(s, on, output))
                Add(s, on, output);
        }
        return columns.Count - before;
    }

    private bool IsKnown(int s, bool[] on, double[] output) =>
        columns.Exists(known =>
            known.Schedule.Unit == s
            && known.Schedule.On.SequenceEqual(on)
            && known.Schedule.Output.SequenceEqual(output)
        );

    private void Add(int s, bool[] on, double[] output)
    {
        var fed = output
            .Select((mw, t) => new Entry(plain.Balance[problem.LocationOf(s), t], mw))
            .Where(entry => entry.Value != 0);
        var column = plain.Model.AddColumn(
            problem.Units[s].Cost(output, on),
            Bounds.AtLeast(0),
            [.. fed, new(weightRows[s], 1)]
        );
        columns.Add((column, new(s, 0, on, output)));
    }
}
