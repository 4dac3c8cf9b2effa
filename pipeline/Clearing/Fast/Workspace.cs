namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>What every part of the fast method works with.</summary>
/// <param name="ManyLines">With more lines binding in an hour, their dense rows call for other ways than the solver's simplex.</param>
internal sealed record Workspace(ClearingProblem Problem, Budget Budget, int ManyLines = Workspace.UsualManyLines)
{
    public const int UsualManyLines = 25;

    public Network Network { get; } = Network.Of(Problem);

    /// <summary>The cost of dumping a MWh. Dumping keeps every LP of the search feasible, and no result may use it.</summary>
    /// <remarks>Behind a congested line, a MWh dumped can let many be served, so this lies far above any price.</remarks>
    public double DumpingCost { get; } =
        100
        * Problem
            .Units.Select(
                (unit, s) => Math.Abs(unit.MarginalCost) + Problem.Deviations.Down[s] + Problem.Deviations.Up[s]
            )
            .Append(Problem.ValueOfLostLoad)
            .Append(1)
            .Max();

    public ImmutableArray<int[]> UnitsAt => field.IsDefault ? field = UnitsByLocation(Problem) : field;

    private ByPeriod<double> MinimumOutputs { get; } =
        ByPeriod
            .Create(Problem.Units.Length, 1, (s, _) => Problem.Units[s].MinMw)
            .SumBy(Problem.Topology.Locations, Problem.LocationOf);

    public bool IsCongested(params IEnumerable<HourDuals> hours) =>
        Network is NodalNetwork && hours.Average(hour => hour.Lines.Length) > ManyLines;

    /// <summary>Each binding line lets one more step set a price. Unless they are many, an LP soon finds them itself.</summary>
    public int MarginalSteps(params ImmutableArray<HourDuals> hours) =>
        IsCongested(hours) ? 3 * hours.Max(hour => hour.Lines.Length) / 2 : 0;

    /// <summary>The most that a location could ever have to dump.</summary>
    public double MostDumped(int z, int t) =>
        Math.Max(0, MinimumOutputs[z, 0] + Problem.Sheddable[z, t] - Problem.Demand[z, t]);

    private static ImmutableArray<int[]> UnitsByLocation(ClearingProblem problem)
    {
        var units = Indices(problem.Units.Length).ToLookup(problem.LocationOf);
        return [.. Indices(problem.Topology.Locations).Select(z => units[z].ToArray())];
    }
}
