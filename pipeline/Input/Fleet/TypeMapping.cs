namespace GridClear.Pipeline.Input.Fleet;

/// <summary>Units that are each to get one of the plant types open to them.</summary>
/// <param name="Open">For each unit, the types that it may take. None is empty.</param>
internal sealed record MappingProblem(
    ImmutableArray<PlantType> Types,
    ImmutableArray<double> Mw,
    ImmutableArray<ImmutableArray<int>> Open,
    double ShortMw,
    int ShortUnits
)
{
    /// <summary>Sums of capacities that are equal on paper differ by this much in floating point.</summary>
    public const double Rounding = 1e-6;

    /// <summary>What each type lacks of its capacity and of its units: the paper's dP and dN.</summary>
    public (double Mw, double Units)[] Shortfalls(IReadOnlyList<int> typeOf)
    {
        (double Mw, double Units)[] lacking = [.. Types.Select(type => (type.CapacityMw, type.Units))];
        foreach (var (unit, type) in typeOf.Index())
            lacking[type] = (lacking[type].Mw - Mw[unit], lacking[type].Units - 1);
        return lacking;
    }

    public double Objective(IReadOnlyList<int> typeOf) =>
        Shortfalls(typeOf)
            .Zip(Types, (lack, type) => type.Units * Math.Abs(lack.Mw) + type.CapacityMw * Math.Abs(lack.Units))
            .Sum();

    public double BeyondMw(double shortfall) => Math.Max(0, Math.Max(-shortfall, shortfall - ShortMw) - Rounding);

    public double BeyondUnits(double shortfall) => Math.Max(0, Math.Max(-shortfall, shortfall - ShortUnits));

    public IEnumerable<int> OutOfBounds(IReadOnlyList<int> typeOf) =>
        Shortfalls(typeOf)
            .Index()
            .Where(type => BeyondMw(type.Item.Mw) + BeyondUnits(type.Item.Units) > 0)
            .Select(type => type.Index);
}

/// <summary>
/// The paper's integer programme for plant types. It is a number partition at heart, on which branching is slow to find
/// anything, so a local search gives the solver its start. Both stop on counts, never on time.
/// </summary>
internal sealed class TypeMapping(
    MappingProblem problem,
    ISolver solver,
    double gap,
    int nodes,
    CancellationToken cancellation
)
{
    /// <summary>Each unit's type: within the bounds if that can be found, else with the least absolute deviations.</summary>
    public ImmutableArray<int> Solve() =>
        problem.Mw.IsEmpty
            ? []
            : (
                Solve(bounded: true)
                ?? FuelsFirst()
                ?? Solve(bounded: false)
                ?? throw new SolverException("the plant-type programme has no solution")
            ).Frozen();

    // Units of unknown fuel are spread too thinly over the types to mend a fuel's total, so they get their fuels first.
    private int[]? FuelsFirst()
    {
        var fuels = problem.Types.GroupBy(type => type.Fuel).ToList();
        var fuelOf = problem.Types.Select(type => fuels.FindIndex(fuel => fuel.Key == type.Fuel)).ToList();
        var open = problem
            .Open.Select(types => types.Select(type => fuelOf[type]).Distinct().ToImmutableArray())
            .ToList();
        int[] unknown = [.. Indices(open.Count).Where(unit => open[unit].Length > 1)];
        var known = Indices(open.Count).Except(unknown).ToLookup(unit => open[unit][0], unit => problem.Mw[unit]);
        var byFuel = problem with
        {
            Types =
            [
                .. fuels.Select(
                    (fuel, f) =>
                        fuel.First() with
                        {
                            CapacityMw = fuel.Sum(type => type.CapacityMw) - known[f].Sum(),
                            Units = fuel.Sum(type => type.Units) - known[f].Count(),
                        }
                ),
            ],
            Mw = [.. unknown.Select(unit => problem.Mw[unit])],
            Open = [.. unknown.Select(unit => open[unit])],
        };
        int[]? Within(MappingProblem part) =>
            new TypeMapping(part, solver, gap, nodes, cancellation).Solve(bounded: true);
        if (
            unknown.Length == 0
            || byFuel.Types.Any(fuel => fuel.CapacityMw < 0 || fuel.Units < 0)
            || Within(byFuel) is not { } chosen
        )
            return null;
        var narrowed = problem.Open.ToBuilder();
        foreach (var (unit, fuel) in unknown.Zip(chosen))
            narrowed[unit] = narrowed[unit].RemoveAll(type => fuelOf[type] != fuel);
        return Within(problem with { Open = narrowed.ToImmutable() });
    }

    private int[]? Solve(bool bounded)
    {
        using var model = solver.NewModel();
        var columns = Build(model, bounded);
        int[] Chosen(Solution solution) =>
            [
                .. columns.Select(
                    (unit, i) => problem.Open[i][Indices(unit.Length).MaxBy(k => solution.Values[unit[k]])]
                ),
            ];
        bool Fits(int[] typeOf) => !bounded || !problem.OutOfBounds(typeOf).Any();

        var relaxed = model.Solve(new(), cancellation);
        if (relaxed.Status != SolveStatus.Optimal)
            return null;
        bool IsCloseEnough(double objective) => objective - relaxed.Objective <= gap * objective + 1e-3;
        var start = new TypeSearch(problem, bounded, Chosen(relaxed)).Run(IsCloseEnough, cancellation);
        if (start is not null && IsCloseEnough(problem.Objective(start)))
            return start;

        foreach (var column in columns.SelectMany(unit => unit))
            model.MakeInteger(column);
        if (start is not null)
            model.StartFrom([
                .. columns.SelectMany(
                    (unit, i) => unit.Select((column, k) => new Entry(column, problem.Open[i][k] == start[i] ? 1 : 0))
                ),
            ]);
        var solved = model.Solve(
            new()
            {
                Strategy = Strategy.LightBranching,
                RelativeGap = gap,
                NodeLimit = nodes,
            },
            cancellation
        );
        return new[] { start, solved.HasValues ? Chosen(solved) : null }
            .OfType<int[]>()
            .Where(Fits)
            .MinBy(problem.Objective);
    }

    // Assigned capacity + dP = P, and assigned units + dN = n. Without bounds, each deviation has a part of either sign.
    private int[][] Build(IModel model, bool bounded)
    {
        int Balance(double total, double weight, double most)
        {
            var row = model.AddRow(Bounds.Exactly(total));
            model.AddColumn(weight, new(0, bounded ? most : double.PositiveInfinity), new Entry(row, 1));
            if (!bounded)
                model.AddColumn(weight, Bounds.AtLeast(0), new Entry(row, -1));
            return row;
        }
        (int Mw, int Units)[] rows =
        [
            .. problem.Types.Select(type =>
                (
                    Balance(type.CapacityMw, type.Units, problem.ShortMw),
                    Balance(type.Units, type.CapacityMw, problem.ShortUnits)
                )
            ),
        ];
        int[] Choices(ImmutableArray<int> open, int unit)
        {
            var once = model.AddRow(Bounds.Exactly(1));
            return
            [
                .. open.Select(type =>
                    model.AddColumn(
                        0,
                        new(0, 1),
                        new(once, 1),
                        new(rows[type].Mw, problem.Mw[unit]),
                        new(rows[type].Units, 1)
                    )
                ),
            ];
        }
        return [.. problem.Open.Select(Choices)];
    }
}
