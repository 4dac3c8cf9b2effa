using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Fast;
using GridClear.Pipeline.Clearing.Interior;
using GridClear.Pipeline.Clearing.Networks;
using GridClear.Tests.Pipeline.Running;
using static GridClear.Tests.Support.BothMethods;

namespace GridClear.Tests.Pipeline.Clearing;

/// <summary>The ways of solving that many binding lines call for, tried on the small random grids.</summary>
public sealed class CongestionTests
{
    private const int Always = -1;

    private static readonly FastMethod Congested = new(manyLines: Always);

    public static TheoryData<int> Seeds => PropertyTests.Seeds;

    [Theory, MemberData(nameof(Seeds))]
    public void Costs_and_uplift_are_those_of_the_plain_method(int seed)
    {
        foreach (var problem in new[] { Nodal(seed), Nodal(seed, wide: true) })
            if (SameOptimum(problem, Congested) is { } optimum)
                SamePrices(problem, optimum, Congested);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_simplex_of_a_period_reaches_the_solvers_optimum_by_itself(int seed)
    {
        var problem = Nodal(seed, wide: seed % 2 == 1) with { Storages = [] };
        var work = new Workspace(problem, Unlimited);
        var on = problem.AllOn;
        var start = PeriodDuals.Uniform(work.Network, 0);
        foreach (var (t, exact) in PeriodLps.Dispatch(work, on).Periods.Index())
        {
            var guess = CongestedPeriod.Solve(work, t, start, s => Offer.Settled(problem.Units[s].Curves[t], on[s, t]));
            Assert.NotNull(guess);
            start = guess.Duals;
            if (!exact.IsBalanced)
                continue;
            // The duals prove the solver's cost, and each unit's output is its best at them.
            var profits = 0.0;
            for (var s = 0; s < problem.Units.Length; s++)
            {
                var price = start.Prices[problem.LocationOf(s)];
                var curve = problem.Units[s].Curves[t];
                double Profit(double mw) => price * mw - curve.Cost(mw, on[s, t]);
                var best = Profit(on[s, t] ? curve.BestOutput(price) : 0);
                Near(best, Profit(guess.Output[s]));
                profits += best;
            }
            Assert.Equal(exact.Cost, start.ValueOfDemand(problem, t) - profits, 0.01);
        }
    }

    // The solver would mend any basis, so only this shows a path that has stopped working. About one in 150 settles
    // while a column is still missing, and the perturbed costs leave a cent for each column.
    [Fact]
    public void The_interior_path_nearly_always_proves_the_relaxation_before_the_solver_is_called()
    {
        var refusing = Budget.Unlimited(WatchedSolver.Before(_ => throw new NotSupportedException()));
        var left = new List<double>();
        foreach (var problem in Enumerable.Range(0, 100).Select(seed => Nodal(seed)))
        {
            var work = new Workspace(problem, Unlimited);
            var start = PeriodLps.Estimate(work);
            using var exact = new ColumnGeneration(work, start);
            exact.Solve();
            if (exact.HullPrices() is null)
                continue;
            using var inner = new ColumnGeneration(new(problem, refusing, Always), start);
            Assert.Throws<NotSupportedException>(() => inner.Solve());
            left.Add(exact.Bound - new CoordinateAscent(work, inner.Duals).Bound());
        }
        Assert.InRange(left.Count, 80, 100);
        Assert.InRange(left.Min(), -0.01, 0.01);
        Assert.InRange(left.Count(euros => euros > 5), 0, 2);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void A_path_that_is_stopped_leaves_a_valid_bound_and_a_commitment(int seed)
    {
        var problem = Nodal(seed);
        var (work, steps) = (new Workspace(problem, Unlimited, Always), 0);
        using var relaxation = new ColumnGeneration(work, PeriodLps.Estimate(work));
        bool MustStop() => ++steps >= 2;
        Assert.False(relaxation.Solve((_, _) => false, MustStop));
        var on = relaxation.Dive(0, MustStop);
        Assert.All(problem.FreeUnits, s => Assert.True(problem.Units[s].Allows(on.Of(s))));
        var cost = PeriodLps.Dispatch(work, on).Cost;
        Assert.InRange(relaxation.Bound, double.MinValue, cost + 1e-3 + 1e-7 * Math.Abs(cost));
    }

    [Fact]
    public void A_day_without_a_schedule_is_explained_even_when_the_time_is_up()
    {
        using var box = new Sandbox();
        box.Write("nodes.csv", "node\nfarm\ntown\n");
        box.Write("lines.csv", "line,from,to,x_pu,limit_mw\nl,farm,town,0.1,50\n");
        box.Write("units.csv", "unit,node,p_min_mw,p_max_mw,marginal_cost\ng,town,10,200,30\n");
        box.Write("demand.csv", "time,farm,town\n2025-01-01T00:00,-30,100\n2025-01-01T01:00,-55,100\n");
        box.Run("market.designs=nodal", "solver.time_limit_s=0.001")
            .Said(1, "has nowhere to go: 15.00 MW at \"farm\" in the hour 2025-01-01T01:00.");
    }

    // More strips than a panel is deep, and vectors that cover only some of them.
    [Theory, InlineData(1, 1e-3), InlineData(20, 1e-3), InlineData(20, 0)]
    public void A_sum_of_outer_products_is_solved_even_if_rows_depend_on_each_other(int strips, double diagonal)
    {
        var (random, size) = (new Random(strips), strips * Panel.Strip);
        double[] Drawn(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
        var sites = Enumerable
            .Range(0, 3 * size)
            .Select(_ => random.Next(strips))
            .Select(first => new Site(
                0,
                0,
                first * Panel.Strip,
                Drawn(Math.Min(strips - first, random.Next(1, 12)) * Panel.Strip)
            ))
            .ToList();
        sites.AddRange(Enumerable.Range(0, 2 * Panel.Strip).Select(_ => new Site(0, 0, 0, Drawn(Panel.Strip))));
        sites.ForEach(site => site.Values[^1] = site.Values[^2]);
        sites.ForEach(site => site.Values[Panel.Strip - 1] = site.Values[Panel.Strip - 2]);
        double[] Times(double[] x)
        {
            var product = Array.ConvertAll(x, value => diagonal * value);
            foreach (var site in sites)
            {
                var sum = site.Values.Select((value, i) => value * x[site.Start + i]).Sum();
                for (var i = 0; i < site.Values.Length; i++)
                    product[site.Start + i] += 2 * sum * site.Values[i];
            }
            return product;
        }
        var dense = new DenseCholesky(strips);
        dense.Reset([.. Enumerable.Repeat(diagonal, size)]);
        foreach (var vector in sites.Select(site => new Strips(site.Start, site.Values)))
            dense.Add(2, vector, vector);
        dense.EndBatch();
        dense.Factorise();
        var wanted = Times(Drawn(size));
        double[] solved = [.. wanted];
        dense.Solve(solved);
        Assert.Equal(wanted, Times(solved), (a, b) => Math.Abs(a - b) < 1e-8);
    }

    private static ClearingProblem Nodal(int seed, bool wide = false)
    {
        using var box = new Sandbox();
        var system = new RandomSystem(seed, wide: wide);
        var study = system.Loaded(box, system.Settings);
        return Market(study, Design.Nodal(study.System.Grid));
    }
}
