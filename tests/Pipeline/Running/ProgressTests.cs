using System.Collections.Concurrent;
using GridClear.Pipeline.Running;
using GridClear.Solver;

namespace GridClear.Tests.Pipeline.Running;

public sealed class ProgressTests
{
    private const int Days = 2;

    // National and a split take an allocation, a redispatch and three rules; nodal has no redispatch, and Euphemia one rule.
    private const int StepsPerDay = 5 + 5 + 4 + 3;

    [Fact]
    public async Task Every_step_counts_once_and_a_rerun_reports_them_as_cached()
    {
        using var box = SmallStudy.Over(Days);
        Assert.Equal(StepsPerDay, Runner.StepsPerProblem(box.Load().Value));
        Assert.Equal(Enumerable.Repeat(false, Days * StepsPerDay), await Steps(box));
        Assert.Equal(Enumerable.Repeat(true, Days * StepsPerDay), await Steps(box));
    }

    [Fact]
    public async Task Steps_that_a_failure_rules_out_count_too()
    {
        var broken = WatchedSolver.Before(_ => throw new SolverException("the solver broke"));
        using var box = new Sandbox { Solver = broken }.Over(Days);
        Assert.Equal(Days * StepsPerDay, (await Steps(box)).Length);
        Assert.NotEqual(0, broken.Solves);
    }

    private static async Task<bool[]> Steps(Sandbox box)
    {
        var steps = new ConcurrentQueue<bool>();
        await new Runner(box.Store, box.Solver, Jobs: 2, _ => { }).Run(box.Load().Value, steps.Enqueue, default);
        return [.. steps];
    }
}
