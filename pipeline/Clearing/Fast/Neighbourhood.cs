namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A small MILP around a plan, in which only the given unit-hours may change their commitment.</summary>
internal sealed class Neighbourhood : IDisposable
{
    private const int NearSteps = 15,
        MostNearlyFull = 10;
    private const double NearlyFull = 0.98;

    // Where many lines bind, every step that a swing of the prices brings in is a long column of the MILP.
    private const double CloseBox = 0.1;

    private readonly Workspace work;
    private readonly Plan plan;
    private readonly Master master;
    private readonly Supply supply;
    private readonly Dictionary<(int Unit, int Hour), int> onColumns = [];

    private Neighbourhood(
        Workspace work,
        Plan plan,
        IReadOnlyList<(int Unit, int Hour)> free,
        Func<int, int, double> toll
    )
    {
        (this.work, this.plan) = (work, plan);
        var (first, last) = (free.Min(choice => choice.Hour), free.Max(choice => choice.Hour));
        var start = plan.Duals[first..(last + 1)];
        master = new(work, first, start, work.IsCongested(start) ? CloseBox : 1);
        supply = new(work, master);
        foreach (var (s, t) in free)
            onColumns[(s, t)] = AddChoice(s, t, toll(s, t));
        foreach (var t in master.Hours)
        foreach (var s in work.Problem.Committable)
            if (!onColumns.ContainsKey((s, t)))
                supply.Commit(s, t, plan.On[s, t]);
    }

    /// <summary>Its objective is the cost of the whole day.</summary>
    public static Neighbourhood Of(Workspace work, Plan plan, IReadOnlyList<(int Unit, int Hour)> free)
    {
        var neighbourhood = new Neighbourhood(work, plan, free, (_, _) => 0);
        var (units, master) = (free.Select(choice => choice.Unit).Distinct().ToList(), neighbourhood.master);
        foreach (var s in units)
            neighbourhood.LinkHours(s);
        master.Model.Offset +=
            work.Problem.StartCosts(plan.On, Indices(plan.On.Items).Except(units))
            + Indices(plan.On.Periods).Except(master.Hours).Sum(t => plan.Hours[t].Cost);
        return neighbourhood;
    }

    /// <summary>Its objective is the cost of its own hours, with tolls in place of the rules that link hours.</summary>
    public static Neighbourhood Tolled(
        Workspace work,
        Plan plan,
        IReadOnlyList<(int Unit, int Hour)> free,
        ByPeriod<double> tolls
    ) => new(work, plan, free, (s, t) => tolls[s, t]);

    /// <summary>A commitment that may be better. Far-off steps and lines are left out, so only a dispatch can tell.</summary>
    public ByPeriod<bool> Search(SolveOptions options)
    {
        supply.EnterNearest(NearSteps + work.MarginalSteps(master.AllDuals));
        master.Converge(supply.EnterAttractive);
        supply.EnterNearest(NearSteps);

        if (plan.Cost - master.Solution.Objective <= options.AbsoluteGap)
            return plan.On;
        WatchNearlyFull();
        if (plan.IsFeasible)
            supply.ForbidDumping();
        return Branch(options, rounds: 3).On;
    }

    /// <summary>With every step in, and lines added until none is overloaded, the bound holds for the whole neighbourhood.</summary>
    public (ByPeriod<bool> On, double Bound) Prove(SolveOptions options)
    {
        master.Converge(supply.EnterAttractive, _ => work.Budget.IsSpent);
        WatchNearlyFull();
        supply.ForbidDumping();
        supply.EnterNearest(int.MaxValue);
        return Branch(options, rounds: int.MaxValue);
    }

    public void Dispose()
    {
        supply.Dispose();
        master.Dispose();
    }

    private (ByPeriod<bool> On, double Bound) Branch(SolveOptions options, int rounds)
    {
        master.Box.Close();
        master.RefreshBounds();
        foreach (var column in onColumns.Values)
            master.Model.MakeInteger(column);
        var (on, bound) = (plan.On, double.NegativeInfinity);
        for (var round = 0; round < rounds && !work.Budget.IsSpent; round++)
        {
            master.Model.StartFrom([
                .. onColumns.Select(choice => new Entry(
                    choice.Value,
                    plan.On[choice.Key.Unit, choice.Key.Hour] ? 1 : 0
                )),
            ]);
            var found = work.Budget.SolveInTime(master.Model, options);
            bound = Math.Max(bound, found.Bound);
            if (!found.HasValues)
                break;
            var values = plan.On.Values.ToArray();
            foreach (var ((s, t), column) in onColumns)
                values[s * plan.On.Periods + t] = found.Values[column] > 0.5;
            on = plan.On.Values.AsSpan().SequenceEqual(values) ? plan.On : plan.On with { Values = values.Frozen() };
            if (master.Hours.Sum(t => master.Rows(t).WatchOverloaded(found)) == 0)
                break;
        }
        return (on, bound);
    }

    // A line that a whole commitment overloads costs another MILP, and a row that it does not costs little.
    private void WatchNearlyFull()
    {
        foreach (var t in master.Hours)
            master.Rows(t).WatchLoaded(master.Solution, NearlyFull, 0, MostNearlyFull);
    }

    private int AddChoice(int s, int t, double toll)
    {
        var (problem, (low, high)) = (work.Problem, work.Problem.Blocks(s, t));
        var (least, idle, z) = (problem.Units[s].MinMw, problem.Cost(s, t, 0, on: false), problem.LocationOf(s));
        master.Model.Offset += idle;
        var on = master.AddColumn(problem.Cost(s, t, least, on: true) - idle + toll, new(0, 1), z, t, least);
        foreach (var block in new[] { low, high }.Where(block => block.Width > 0))
        {
            var above = master.AddColumn(block.Price, new(0, block.Width), z, t);
            master.Model.AddRow(Bounds.AtMost(0), new(above, 1), new(on, -block.Width));
        }
        return on;
    }

    private void LinkHours(int s)
    {
        var unit = work.Problem.Units[s];
        int[] hours = [.. master.Hours.Where(t => onColumns.ContainsKey((s, t)))];
        if (
            !Commitment.LinksHours(unit)
            || (hours is [var only] && unit.StartCost == 0 && Commitment.FlipCost(unit, plan.On.Of(s), only) == 0)
        )
            return;
        Commitment.AddRows(
            master.Model,
            unit,
            [
                .. Indices(plan.On.Periods)
                    .Select(t =>
                        onColumns.TryGetValue((s, t), out var column)
                            ? column
                            : master.Model.AddColumn(0, Bounds.Exactly(plan.On[s, t] ? 1 : 0))
                    ),
            ]
        );
    }
}
