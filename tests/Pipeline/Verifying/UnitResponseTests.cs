using GridClear.Pipeline.Verifying;
using GridClear.Solver;
using GridClear.Solver.Highs;

namespace GridClear.Tests.Pipeline.Verifying;

/// <summary>The audit's dynamic programme finds what trying every commitment, each with an LP, finds.</summary>
public sealed class UnitResponseTests
{
    [Fact]
    public void The_best_response_is_the_best_of_all_commitments()
    {
        var tried = 0;
        foreach (var seed in Enumerable.Range(0, 60))
        {
            using var box = new Sandbox();
            var study = new RandomSystem(seed, wide: true).Loaded(box);
            var day = study.System.DataOf(study.Problems.Single());
            if (day.Periods > 6)
                continue;
            var dice = new Dice(seed);
            foreach (var unit in new AuditedFleet(day).Units)
            {
                double[] revenuePerMw = [.. day.Horizon.Lengths.Select(hours => hours * dice.Between(-60, 160))];
                var response = new UnitResponse(unit, revenuePerMw);
                var profits = Commitments(unit)
                    .Select(on => (On: on, Best: BestProfit(unit, on, revenuePerMw)))
                    .ToList();
                Assert.Equal(profits.Max(profit => profit.Best), response.WithAnyCommitment(), 1e-5);
                Assert.All(profits, profit => Assert.Equal(profit.Best, response.WithCommitment(profit.On), 1e-5));
                tried += unit.HasBindingRamps ? 1 : 0;
            }
        }
        Assert.True(tried >= 50, $"only {tried} units had ramps that can bind");
    }

    private static IEnumerable<ImmutableArray<double>> Commitments(AuditedUnit unit)
    {
        var periods = Enumerable.Range(0, unit.Periods);
        return Enumerable
            .Range(0, 1 << unit.Periods)
            .Select(bits => periods.Select(t => (double)(bits >> t & 1)).ToImmutableArray())
            .Where(on => periods.All(t => on[t] == 1 ? unit.CanRun(t) : !unit.MustBeOn(t)));
    }

    // The LP proposes outputs, and the audit's check of schedules and its costs judge them.
    private static double BestProfit(AuditedUnit limits, ImmutableArray<double> on, double[] revenuePerMw)
    {
        var unit = limits.Unit;
        using var model = new HighsSolver().NewModel();
        var before = unit.Initial is { } initial ? (initial.IsOn ? 1 : 0) : on[0];
        for (var t = 0; t < on.Length; t++)
            model.AddColumn(-revenuePerMw[t], new(on[t] * limits.Least(t), on[t] * limits.Most(t)));
        for (var t = 0; t < on.Length; t++)
        {
            if (on[t] == 0)
                continue;
            AddCostCurve(model, limits, t);
            if ((t == 0 ? before : on[t - 1]) == 0)
                model.AddRow(Bounds.AtMost(unit.StartMw), new Entry(t, 1));
            else if (t > 0)
                model.AddRow(new(-limits.RampDown(t), limits.RampUp(t)), new(t, 1), new(t - 1, -1));
            else if (unit.Initial is { OutputMw: var last } && !double.IsNaN(last))
                model.AddRow(new(last - limits.RampDown(0), last + limits.RampUp(0)), new Entry(0, 1));
            if (t + 1 < on.Length && on[t + 1] == 0)
                model.AddRow(Bounds.AtMost(unit.StopMw), new Entry(t, 1));
        }
        var solution = model.Solve(new(), CancellationToken.None);
        if (solution.Status == SolveStatus.Infeasible)
            return double.NegativeInfinity;
        var schedule = new UnitSchedule(on, solution.Values[..on.Length]);
        return limits.Violations(schedule).Any()
            ? double.NegativeInfinity
            : revenuePerMw.Zip(schedule.Output, (price, mw) => price * mw).Sum() - limits.Cost(schedule);
    }

    // The cost lies above each straight piece of its curve.
    private static void AddCostCurve(IModel model, AuditedUnit limits, int t)
    {
        var cost = model.AddColumn(1, Bounds.Free);
        double[] corners = [-1e4, .. limits.Unit.CostSteps.Select(step => step.AboveMw), 1e4];
        foreach (var (left, right) in corners.Zip(corners[1..]))
        {
            var slope = (limits.RunningCost(t, 1, right) - limits.RunningCost(t, 1, left)) / (right - left);
            model.AddRow(Bounds.AtLeast(limits.RunningCost(t, 1, left) - slope * left), new(cost, 1), new(t, -slope));
        }
    }
}
