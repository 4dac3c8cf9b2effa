using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Networks;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>One unit's commitment in one period.</summary>
internal readonly record struct Choice(int Unit, int Period);

/// <summary>A small MILP around a commitment, in which only the given choices may change.</summary>
internal sealed class Neighbourhood : IDisposable
{
    private const int NearSteps = 15,
        MostNearlyFull = 10;
    private const double NearlyFull = 0.98;

    // Where many lines bind, every step that a swing of the prices brings in is a long column of the MILP.
    private const double CloseBox = 0.1;

    // Storages and ramps get this long on either side to follow a change.
    private const double FollowingHours = 1;

    private readonly Workspace work;
    private readonly ByPeriod<bool> on;
    private readonly DispatchLp dispatch;
    private readonly Master master;
    private readonly Dictionary<Choice, int> onColumns = [];

    private Neighbourhood(
        Workspace work,
        ByPeriod<bool> on,
        IReadOnlyList<Choice> free,
        int first,
        ImmutableArray<PeriodDuals> start,
        Incumbent? held
    )
    {
        this.work = work;
        this.on = on;
        master = new(work, first, start, work.IsCongested(start) ? CloseBox : 1);
        dispatch = new(work, master, held);
        var periodsOf = free.ToLookup(choice => choice.Unit, choice => choice.Period);
        foreach (var periods in periodsOf)
            Formulate(periods.Key, [.. periods], held);
        for (var s = 0; s < on.Items; s++)
            if (!periodsOf.Contains(s))
                dispatch.Commit(s, on.Of(s));
    }

    /// <summary>Its objective is the cost of the whole horizon.</summary>
    public static Neighbourhood Of(Workspace work, Incumbent incumbent, IReadOnlyList<Choice> free)
    {
        var margin = work.LinksPeriods ? work.PeriodsIn(FollowingHours) : 0;
        var first = Math.Max(0, free.Min(choice => choice.Period) - margin);
        var end = Math.Min(incumbent.On.Periods, free.Max(choice => choice.Period) + margin + 1);
        var neighbourhood = new Neighbourhood(work, incumbent.On, free, first, incumbent.Duals[first..end], incumbent);
        neighbourhood.master.Model.Offset += incumbent
            .Periods.Where((_, t) => t < first || t >= end)
            .Sum(period => period.Cost);
        return neighbourhood;
    }

    /// <summary>For choices in one period of a problem in which nothing links periods. Its objective is the cost of that period.</summary>
    public static Neighbourhood OfPeriod(
        Workspace work,
        ByPeriod<bool> on,
        IReadOnlyList<Choice> free,
        PeriodDuals start
    ) => new(work, on, free, free[0].Period, [start], held: null);

    /// <summary>A commitment that may be better. Far-off steps and lines are left out, so only a dispatch can tell.</summary>
    public ByPeriod<bool> Search(Incumbent incumbent, SolveOptions options)
    {
        dispatch.Supply.EnterNearest(NearSteps + work.MarginalSteps(master.AllDuals));
        master.Converge(dispatch.EnterSteps);
        dispatch.Supply.EnterNearest(NearSteps);

        if (incumbent.Cost - master.Solution.Objective <= options.AbsoluteGap)
            return on;
        WatchNearlyFull();
        if (incumbent.IsFeasible)
            dispatch.Supply.ForbidImbalance();
        return Branch(options, rounds: 3).On;
    }

    /// <summary>With every step in, and rows added until none is violated, the bound holds for the whole neighbourhood.</summary>
    public (ByPeriod<bool> On, double Bound) Prove(SolveOptions options, double baseline = 0)
    {
        master.Converge(dispatch.EnterSteps, _ => work.Budget.IsSpent);
        WatchNearlyFull();
        dispatch.Supply.ForbidImbalance();
        dispatch.Supply.EnterNearest(int.MaxValue);
        master.Model.Offset += baseline;
        var (found, bound) = Branch(options, rounds: int.MaxValue);
        return (found, bound - baseline);
    }

    public void Dispose() => dispatch.Dispose();

    private (ByPeriod<bool> On, double Bound) Branch(SolveOptions options, int rounds)
    {
        master.Box.Close();
        master.RefreshBounds();
        foreach (var column in onColumns.Values)
            master.Model.MakeInteger(column);
        var best = on;
        var bound = double.NegativeInfinity;
        for (var round = 0; round < rounds && !work.Budget.IsSpent; round++)
        {
            master.Model.StartFrom([
                .. onColumns.Select(choice => new Entry(choice.Value, on[choice.Key.Unit, choice.Key.Period] ? 1 : 0)),
            ]);
            var found = work.Budget.SolveInTime(master.Model, options);
            bound = Math.Max(bound, found.Bound);
            if (!found.HasValues)
                break;
            var values = on.Values.ToArray();
            foreach (var ((s, t), column) in onColumns)
                values[s * on.Periods + t] = found.Values[column] > 0.5;
            best = on.Values.AsSpan().SequenceEqual(values) ? on : on with { Values = values.Frozen() };
            if (master.WatchViolated(found) == 0)
                break;
        }
        return (best, bound);
    }

    // A line that a whole commitment overloads costs another MILP, and a row that it does not costs little.
    private void WatchNearlyFull()
    {
        foreach (var t in master.Periods)
            master.Rows(t).WatchLoaded(master.Solution, new(NearlyFull, 0), MostNearlyFull);
    }

    private void Formulate(int s, HashSet<int> free, Incumbent? held)
    {
        var unit = work.Problem.Units[s];
        var model = master.At(work.Problem.LocationOf(s), unit.Id);
        var isOn = new Linear[on.Periods];
        var output = new Linear[on.Periods];
        for (var t = 0; t < on.Periods; t++)
        {
            isOn[t] =
                free.Contains(t) ? unit.FormulateCommitment(model, t)
                : on[s, t] ? 1
                : 0;
            if (!isOn[t].IsConstant)
                onColumns[new(s, t)] = isOn[t].Column;
            if (t < master.FirstPeriod || t > master.LastPeriod)
                output[t] = held?.Periods[t].Output[s] ?? 0;
            else if (free.Contains(t) || unit.LinksOutput)
                output[t] = UnitRows.FormulateOutput(model, t, unit.Curves[t], isOn[t]);
            else
                dispatch.Supply.Add(s, t, Offer.Settled(unit.Curves[t], on[s, t]));
        }
        var isLoneFlip =
            free.Count == 1
            && !unit.LinksOutput
            && unit.Rules is { StartCost: 0, StopCost: 0 }
            && LocalSearch.FlipCost(unit, on.Of(s), free.First()) == 0;
        if (!isLoneFlip)
            unit.FormulateLinks(model, isOn, output);
    }
}
