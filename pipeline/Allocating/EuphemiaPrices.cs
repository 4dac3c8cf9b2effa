using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Plain;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Allocating;

/// <summary>
/// Among the IP prices: those that exceed the value of lost load least, then those with the greatest sum over time and
/// areas, then the highest in each period and area in turn. That leaves one answer, whatever the method.
/// </summary>
internal static class EuphemiaPrices
{
    private const double Touching = 1e-6,
        SamePrice = 1e-7,
        NearRowMw = 1e-3;

    // Any width leaves the duals as they are. A finite one keeps rounding from making the LP unbounded.
    private const double StepMw = 1e3;

    public static Priced Of(ClearingProblem problem, Schedule schedule, Budget budget)
    {
        var prices = problem.PerMwh(PerMw(problem, schedule, budget));
        // At IP prices, the schedule's own flows earn the most.
        return new(prices, problem.Rent(schedule, prices) - problem.Topology.Cost(schedule.Network, problem.Horizon));
    }

    public static ByPeriod<double> PerMw(ClearingProblem problem, Schedule schedule, Budget budget)
    {
        var ramping = Indices(problem.Units.Length).Where(s => IsAtRamp(problem.Units[s], schedule, s)).ToHashSet();
        var others = Indices(problem.Units.Length).Except(ramping).ToLookup(problem.LocationOf);
        var zones = problem.Topology.Locations;
        var ranges = ByPeriod.Create(zones, problem.Periods, (z, t) => PriceRange(problem, schedule, others[z], z, t));
        return zones == 1 && ramping.Count == 0 && problem.Storages.IsEmpty
            ? ByPeriod.Create(1, problem.Periods, (z, t) =>
                Math.Clamp(problem.Unserved.Price(t), ranges[z, t].Lower, ranges[z, t].Upper)
            )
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
    private static Bounds PriceRange(ClearingProblem problem, Schedule schedule, IEnumerable<int> units, int z, int t)
    {
        var unserved = schedule.Unserved[z, t];
        var lowest = unserved > Touching ? problem.Unserved.Price(t) : double.NegativeInfinity;
        var highest =
            unserved < problem.Unserved.Sheddable[z, t] - Touching
                ? problem.Unserved.Price(t)
                : double.PositiveInfinity;
        foreach (var s in units)
        {
            if (!schedule.On[s, t])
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

    private static ByPeriod<double> Linked(
        ClearingProblem problem,
        Schedule schedule,
        HashSet<int> ramping,
        ByPeriod<Bounds> ranges,
        Budget budget
    )
    {
        using var model = budget.Solver.NewModel();
        var balances = Formulate(model, problem, schedule, ramping, ranges);
        int[] rows = [.. Indices(problem.Periods).SelectMany(balances.At)];

        // Each preference is a solve within the optima of the one before.
        var solution = budget.Finish(model, Strategy.Dual);
        Solution Raised(IEnumerable<int> some, Func<int, double> weight)
        {
            foreach (var row in some)
                model.SetRowBounds(row, Bounds.Exactly(weight(row)));
            return budget.Finish(model, Strategy.Dual);
        }
        TangentCone.Enter(model, solution);
        foreach (var t in Indices(problem.Periods))
        foreach (var row in balances.At(t))
            model.AddColumn(problem.Unserved.Price(t), new(0, 1), new Entry(row, 1));
        TangentCone.Enter(model, budget.Finish(model, Strategy.Dual));
        TangentCone.Enter(model, solution = Raised(rows, _ => 1));

        // A price is tied only if it differs between the two ends of the optima in an irregular direction.
        var oneEnd = Raised(rows, Scatter.Of);
        var otherEnd = Raised(rows, row => -Scatter.Of(row));
        if (rows.Any(row => Math.Abs(oneEnd.Duals[row] - otherEnd.Duals[row]) > SamePrice))
        {
            Raised(rows, _ => 0);
            foreach (var row in rows)
                TangentCone.Enter(model, solution = Raised([row], _ => 1));
        }
        return balances.Map(row => solution.Duals[row]);
    }

    // A small LP with the same duals as the dispatch. Of most units, it only has the step up and the step down.
    private static ByPeriod<int> Formulate(
        IModel model,
        ClearingProblem problem,
        Schedule schedule,
        HashSet<int> ramping,
        ByPeriod<Bounds> ranges
    )
    {
        var zones = problem.Topology.Locations;
        var positions = problem.NetPositions(schedule);
        var ramped = ByPeriod
            .Create(problem.Units.Length, problem.Periods, (s, t) => ramping.Contains(s) ? schedule.Output[s, t] : 0)
            .SumBy(zones, problem.LocationOf);
        var stored = schedule.Storage.Map(state => state.OutputMw).SumBy(zones, problem.LocationOfStorage);
        var balances = ByPeriod.Create(zones, problem.Periods, (z, t) =>
            model.AddRow(Bounds.Exactly(ramped[z, t] + stored[z, t] - (zones > 1 ? positions[z, t] : 0)))
        );
        Formulation Part(int z, string item) =>
            new(model, item, (t, mw, bounds) => model.AddColumn(0, bounds, new Entry(balances[z, t], mw)));
        foreach (var (row, (lowest, highest)) in balances.Values.Zip(ranges.Values))
        {
            if (double.IsFinite(highest))
                model.AddColumn(highest, new(0, StepMw), new Entry(row, 1));
            if (double.IsFinite(lowest))
                model.AddColumn(lowest, new(-StepMw, 0), new Entry(row, 1));
        }
        foreach (var s in ramping)
            problem.Units[s].FormulateDispatch(Part(problem.LocationOf(s), problem.Units[s].Id), schedule.On.Of(s), 1);
        var pooled = new StoragePools(problem).Problem;
        foreach (var (k, pool) in pooled.Storages.Index())
            pool.Formulate(Part(pooled.LocationOfStorage(k), pool.Storage.Id.Text));
        IEnumerable<int> Binding(DomainRows domain, int t) =>
            domain
                .Loaded(
                    t,
                    positions.At(t),
                    problem.Topology.Injections(schedule.Network, t),
                    Loading.AllWithin(NearRowMw)
                )
                .Select(loaded => loaded.Row);
        _ = new PlainNetwork(model, problem.Topology, problem.Horizon, balances, Binding);
        return balances;
    }
}
