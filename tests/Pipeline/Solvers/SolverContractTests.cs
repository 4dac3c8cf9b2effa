using GridClear.Pipeline.Running;
using GridClear.Solver;
using GridClear.Solver.Highs;

namespace GridClear.Tests.Pipeline.Solvers;

/// <summary>What the stages rely on, for every solver present. <c>make test SOLVER=gurobi</c> adds Gurobi.</summary>
public sealed class SolverContractTests
{
    private static readonly Lazy<ISolver> Gurobi = new(() =>
        SolverChoice
            .Load(SolverChoice.GurobiIn(Path.Combine(Places.Checkout, "build", "bin", "GridClear.Pipeline", "release")))
            .Value
    );

    public static TheoryData<string> Present =>
        Environment.GetEnvironmentVariable("SOLVER") == "gurobi" ? ["highs", "gurobi"] : ["highs"];

    [Theory, MemberData(nameof(Present))]
    public void It_names_itself_and_its_version(string solver) =>
        Assert.Matches($@"^{solver} \d+\.\d+", Named(solver).Identity);

    [Theory, MemberData(nameof(Present))]
    public void A_dual_is_the_change_of_the_objective_per_unit_of_the_bound(string solver)
    {
        using var model = Dispatch(solver);
        model.AddRow(Bounds.AtMost(60), new Entry(0, 1));
        var dear = model.AddColumn(50, Bounds.AtLeast(0), new Entry(0, 1));
        model.AddRow(new(5, 20), new Entry(dear, 1));
        model.AddRow(Bounds.Free, new Entry(1, 2));
        model.Offset = 7;

        var solution = Solve(model);
        Near([60, 85, 5], solution.Values);
        Near([150, 60, 5, 170], solution.Activities);
        Near([30, -20, 20, 0], solution.Duals);
        Near([3407, 3407], [solution.Objective, solution.Bound]);
    }

    [Theory, MemberData(nameof(Present))]
    public void Every_change_counts_in_the_next_solve_and_reads_back_at_once(string solver)
    {
        foreach (var strategy in new[] { Strategy.Default, Strategy.Primal, Strategy.Dual })
        {
            using var model = Dispatch(solver);
            void Expect(double cost, double price)
            {
                var solution = Solve(model, new() { Strategy = strategy });
                Near([cost, price], [solution.Objective, solution.Duals[0]]);
            }
            Expect(2500, 30);
            model.SetRowBounds(0, Bounds.AtLeast(80));
            Assert.Equal(Bounds.AtLeast(80), model.RowBounds(0));
            Expect(800, 10);
            model.SetColumnBounds(0, new(0, 50));
            Assert.Equal(new(0, 50), model.ColumnBounds(0));
            Expect(1400, 30);
            model.SetCost(1, 40);
            Expect(1700, 40);
            var row = model.AddRow(Bounds.AtMost(10));
            model.AddColumn(20, Bounds.AtLeast(0), new Entry(0, 1), new Entry(row, 1));
            Assert.Equal((3, 2), (model.ColumnCount, model.RowCount));
            Expect(1500, 40);
        }
    }

    [Theory, MemberData(nameof(Present))]
    public void An_optimal_basis_is_kept_and_any_other_is_mended(string solver)
    {
        Solution From(Position first, Position second, double secondCost)
        {
            using var model = Dispatch(solver);
            model.SetCost(1, secondCost);
            model.StartFromBasis([first, second], [Position.Lower]);
            return Solve(model, new() { Strategy = Strategy.Primal });
        }
        // At equal costs, the basis decides between two optima.
        Near([100, 50], From(Position.Upper, Position.Basic, 10).Values);
        Near([50, 100], From(Position.Basic, Position.Upper, 10).Values);
        foreach (var first in Enum.GetValues<Position>())
        foreach (var second in Enum.GetValues<Position>())
            Near([100, 50], From(first, second, 30).Values);
    }

    [Theory, MemberData(nameof(Present))]
    public void Infeasible_and_unbounded_are_told_apart_and_have_no_numbers(string solver)
    {
        using var model = Dispatch(solver);
        model.SetRowBounds(0, Bounds.Exactly(201));
        HasNothing(SolveStatus.Infeasible, Solve(model));
        model.AddColumn(40, Bounds.AtLeast(0), new Entry(0, 1));
        Near([4040], [Solve(model).Objective]);
        model.AddColumn(50, Bounds.Free, new Entry(0, 1));
        HasNothing(SolveStatus.Unbounded, Solve(model));
    }

    [Theory, MemberData(nameof(Present))]
    public void A_model_without_columns_still_has_its_rows_and_offset(string solver)
    {
        using var model = Named(solver).NewModel();
        model.Offset = 3;
        var row = model.AddRow(Bounds.Within(1));
        Near([3], [Solve(model).Objective]);
        model.SetRowBounds(row, Bounds.Exactly(1));
        HasNothing(SolveStatus.Infeasible, Solve(model));
    }

    [Theory, MemberData(nameof(Present))]
    public void An_integer_programme_has_a_bound_and_no_duals(string solver)
    {
        using var model = Dispatch(solver);
        // The second unit runs in steps of 40.
        var steps = model.AddColumn(0, new(0, 2));
        model.AddRow(Bounds.Exactly(0), new Entry(1, 1), new Entry(steps, -40));
        model.MakeInteger(steps);
        model.Offset = 100;
        var solution = Solve(model);
        Near([70, 80, 2], solution.Values);
        Near([3200, 3200], [solution.Objective, solution.Bound]);
        Assert.Throws<SolverException>(() => solution.Duals);

        model.SetColumnBounds(0, new(75, 100));
        HasNothing(SolveStatus.Infeasible, Solve(model));
    }

    [Theory, MemberData(nameof(Present))]
    public void Limits_end_a_search_with_its_start_or_better_and_a_valid_bound(string solver)
    {
        using var model = Hard(solver, out var worst);
        model.StartFrom([.. Enumerable.Range(0, 50).Select(column => new Entry(column, 0))]);
        var solution = Solve(model, new() { NodeLimit = 1, Strategy = Strategy.LightBranching });
        Assert.Equal(SolveStatus.NodeLimit, solution.Status);
        Assert.InRange(solution.Objective, solution.Bound, worst);
        Assert.Throws<SolverException>(solution.RequireOptimal);

        Assert.Equal(SolveStatus.TimeLimit, Solve(model, new() { TimeLimitSeconds = -1 }).Status);
        Assert.Equal(SolveStatus.TimeLimit, Solve(model, new() { TimeLimitSeconds = 0.05 }).Status);
    }

    [Theory, MemberData(nameof(Present))]
    public void The_offset_counts_towards_the_relative_gap(string solver)
    {
        using var model = Hard(solver, out var worst);
        model.Offset = 1000 * worst;
        var solution = Solve(model, new() { RelativeGap = 0.01, NodeLimit = 100 }).RequireOptimal();
        Assert.InRange(solution.Bound, 0.99 * solution.Objective, solution.Objective);
    }

    [Theory, MemberData(nameof(Present))]
    public void A_search_can_be_cancelled(string solver)
    {
        using var model = Hard(solver, out _);
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        Assert.Throws<OperationCanceledException>(() => model.Solve(new(), stop.Token));
    }

    [Theory, MemberData(nameof(Present))]
    public async Task Models_live_side_by_side_on_one_thread_and_on_several(string solver) =>
        await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(extra =>
                    Task.Run(() =>
                    {
                        using var kept = Dispatch(solver);
                        kept.SetRowBounds(0, Bounds.Exactly(150 + extra));
                        var gone = Dispatch(solver);
                        Solve(gone);
                        gone.Dispose();
                        gone.Dispose();
                        Assert.Throws<ObjectDisposedException>(() => Solve(gone));
                        Near([2500 + 30 * extra], [Solve(kept).Objective]);
                    })
                )
        );

    [Theory, MemberData(nameof(Present))]
    public void A_whole_study_verifies_on_it(string solver)
    {
        using var box = new Sandbox { Solver = Named(solver) }.With(Places.Textbook("north-south"));
        box.Run().Succeeded();
        box.Verify().Succeeded();
        Assert.StartsWith(solver, (string)box.RunJson["versions"]["solver"]);
    }

    [Fact]
    public void An_adapter_is_loaded_from_its_file()
    {
        using var model = SolverChoice.Load(typeof(HighsSolver).Assembly.Location).Value.NewModel();
        model.AddColumn(2, Bounds.AtLeast(3));
        Near([6], [Solve(model).Objective]);
        Assert.Contains("cannot be loaded", SolverChoice.Load(typeof(Fault).Assembly.Location).Faults[0].Message);
    }

    [Fact]
    public void Gurobi_without_its_adapter_is_bad_input_that_names_the_way_out()
    {
        using var box = new Sandbox().With(Places.Textbook("north-south"));
        box.Run("solver.name=gurobi").Said(2, "--set solver.name=gurobi", "make all SOLVER=gurobi");
    }

    private static ISolver Named(string solver) => solver == "gurobi" ? Gurobi.Value : new HighsSolver();

    private static Solution Solve(IModel model, SolveOptions options = null) =>
        model.Solve(options ?? new(), CancellationToken.None);

    private static void Near(double[] expected, IEnumerable<double> found) =>
        Assert.Equal(expected, found, (a, b) => Math.Abs(a - b) < 1e-5);

    private static void HasNothing(SolveStatus status, Solution solution)
    {
        Assert.Equal((status, false), (solution.Status, solution.HasValues));
        Assert.Throws<SolverException>(() => solution.Objective);
        Assert.Throws<SolverException>(() => solution.Duals);
    }

    /// <summary>Two units of 100 MW, at 10 and 30 EUR/MWh, serve 150 MW.</summary>
    private static IModel Dispatch(string solver)
    {
        var model = Named(solver).NewModel();
        model.AddRow(
            Bounds.Exactly(150),
            new Entry(model.AddColumn(10, new(0, 100)), 1),
            new Entry(model.AddColumn(30, new(0, 100)), 1)
        );
        return model;
    }

    /// <summary>Splits 50 items evenly by six measures at once, which no branching finishes in a test's time.</summary>
    /// <param name="worst">The cost of choosing no item.</param>
    private static IModel Hard(string solver, out double worst)
    {
        var (model, random) = (Named(solver).NewModel(), new Random(1));
        for (var item = 0; item < 50; item++)
            model.MakeInteger(model.AddColumn(0, new(0, 1)));
        worst = 0;
        for (var measure = 0; measure < 6; measure++)
        {
            Entry[] sizes = [.. Enumerable.Range(0, 50).Select(item => new Entry(item, random.Next(100)))];
            var half = Math.Floor(sizes.Sum(size => size.Value) / 2);
            var row = model.AddRow(Bounds.Exactly(half), sizes);
            model.AddColumn(1, Bounds.AtLeast(0), new Entry(row, 1));
            model.AddColumn(1, Bounds.AtLeast(0), new Entry(row, -1));
            worst += half;
        }
        return model;
    }
}
