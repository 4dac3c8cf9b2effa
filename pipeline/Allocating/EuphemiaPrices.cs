using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Allocating;

/// <summary>
/// Among the IP prices of one zone: those that exceed the value of lost load least, then those with the greatest sum
/// over time, then the highest in each period in turn. That leaves one answer, whatever the method.
/// </summary>
internal static class EuphemiaPrices
{
    private const double Touching = 1e-6;

    public static Priced Of(ClearingProblem problem, Schedule schedule, Budget budget) =>
        new(problem.PerMwh(new(problem.Periods, PerMw(problem, schedule, budget).Frozen())), BestRent: 0);

    public static double[] PerMw(ClearingProblem problem, Schedule schedule, Budget budget)
    {
        var ramping = Indices(problem.Units.Length).Where(s => IsAtRamp(problem.Units[s], schedule, s)).ToHashSet();
        Bounds[] ranges = [.. Indices(problem.Periods).Select(t => PriceRange(problem, schedule, ramping, t))];
        return ramping.Count == 0 && problem.Storages.IsEmpty
            ? [.. ranges.Select((range, t) => Math.Clamp(problem.Unserved.Price(t), range.Lower, range.Upper))]
            : Linked(problem, schedule, ramping, ranges, budget);
    }

    private static bool IsAtRamp(UnitResource unit, Schedule schedule, int s) =>
        unit.Ramps is { } ramps
        && Indices(unit.Periods)
            .Any(t =>
                ramps.CanBind[t]
                && schedule.On[s, t - 1]
                && schedule.On[s, t]
                && ramps.Slack(t, schedule.Output[s, t - 1], schedule.Output[s, t]) < Touching
            );

    // From what one MW less would save to what one more would cost, among the resources that no ramp holds.
    private static Bounds PriceRange(ClearingProblem problem, Schedule schedule, HashSet<int> ramping, int t)
    {
        var unserved = schedule.Unserved[0, t];
        var lowest = unserved > Touching ? problem.Unserved.Price(t) : double.NegativeInfinity;
        var highest =
            unserved < problem.Unserved.Sheddable[0, t] - Touching
                ? problem.Unserved.Price(t)
                : double.PositiveInfinity;
        for (var s = 0; s < problem.Units.Length; s++)
        {
            if (!schedule.On[s, t] || ramping.Contains(s))
                continue;
            var unit = problem.Units[s];
            var curve = unit.Curves[t].Within(unit.RangeIn(schedule.On.Of(s), t));
            var from = curve.LeastMw;
            foreach (var (price, to) in curve.Segments)
            {
                if (schedule.Output[s, t] > from + Touching)
                    lowest = Math.Max(lowest, price);
                if (schedule.Output[s, t] < to - Touching)
                    highest = Math.Min(highest, price);
                from = to;
            }
        }
        return new(Math.Min(lowest, highest), highest);
    }

    // A small LP with the same duals as the dispatch. Each preference is a solve within the optima of the one before.
    private static double[] Linked(
        ClearingProblem problem,
        Schedule schedule,
        HashSet<int> ramping,
        Bounds[] ranges,
        Budget budget
    )
    {
        using var model = budget.Solver.NewModel();
        double Scheduled(int t) =>
            ramping.Sum(s => schedule.Output[s, t]) + schedule.Storage.At(t).Sum(state => state.OutputMw);
        int[] balances = [.. Indices(problem.Periods).Select(t => model.AddRow(Bounds.Exactly(Scheduled(t))))];
        int Supply(int t, double cost, Bounds bounds, double mw = 1) =>
            model.AddColumn(cost, bounds, new Entry(balances[t], mw));
        Formulation Part(string item) => new(model, item, (t, mw, bounds) => Supply(t, 0, bounds, mw));
        foreach (var (t, (lowest, highest)) in ranges.Index())
        {
            if (double.IsFinite(highest))
                Supply(t, highest, Bounds.AtLeast(0));
            if (double.IsFinite(lowest))
                Supply(t, lowest, Bounds.AtMost(0));
        }
        foreach (var s in ramping)
            problem.Units[s].FormulateDispatch(Part(problem.Units[s].Id), schedule.On.Of(s), share: 1);
        foreach (var pool in new StoragePools(problem).Problem.Storages)
            pool.Formulate(Part(pool.Storage.Id.Text));

        var solution = budget.Finish(model, Strategy.Dual);
        void Prefer(Action preference)
        {
            TangentCone.Enter(model, solution);
            preference();
            solution = budget.Finish(model, Strategy.Dual);
        }
        void Raise(params IEnumerable<int> rows) =>
            Prefer(() =>
            {
                foreach (var row in rows)
                    model.SetRowBounds(row, Bounds.Exactly(1));
            });
        Prefer(() =>
        {
            foreach (var t in Indices(problem.Periods))
                Supply(t, problem.Unserved.Price(t), new(0, 1));
        });
        Raise(balances);
        // Storages alone leave no tie: of any two sets of prices that they allow, they also allow the higher in each period.
        if (ramping.Count > 0)
            Array.ForEach(balances, row => Raise(row));
        return Array.ConvertAll(balances, row => solution.Duals[row]);
    }
}
