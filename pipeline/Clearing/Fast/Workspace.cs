using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>What every part of the fast method works with.</summary>
/// <param name="manyLines">With more lines binding in a period, their dense rows call for other ways than the solver's simplex.</param>
internal sealed class Workspace(
    ClearingProblem problem,
    Budget budget,
    int manyLines = Workspace.UsualManyLines,
    Network? network = null
)
{
    public const int UsualManyLines = 25;

    // So many storages and ramping units fill a simplex basis, once more network rows bind than a zone has in a day.
    private const int ManyLinked = 10;

    private readonly ByPeriod<double> mostDumped = MostImbalance(problem, +1),
        mostLacking = MostImbalance(problem, -1);

    public ClearingProblem Problem => problem;

    public Budget Budget => budget;

    public Network Network { get; } = network ?? Network.Of(problem);

    public bool LinksPeriods { get; } = problem.LinksPeriods;

    /// <summary>The cost of a MW that is dumped or lacking. Those keep every LP of the search feasible, and no result may use them.</summary>
    /// <remarks>Behind a congested line, a MW dumped can let many be served, so this lies far above any price.</remarks>
    public double ImbalanceCost { get; } = 100 * HighestPrice(problem);

    public ImmutableArray<int[]> UnitsAt => field.IsDefault ? field = UnitsByLocation(problem) : field;

    /// <summary>For a variant of the problem.</summary>
    public Workspace For(ClearingProblem other) =>
        new(other, budget, manyLines, ReferenceEquals(other.Topology, problem.Topology) ? Network : null);

    /// <summary>So many hours, as a number of periods of the usual length.</summary>
    public int PeriodsIn(double hours) => Math.Max(1, (int)Math.Round(hours * problem.Periods / problem.Horizon.Hours));

    public bool IsCongested(params IEnumerable<PeriodDuals> periods) =>
        Network is NodalNetwork && periods.Average(period => period.Lines.Length) > manyLines;

    /// <summary>Whether an LP over the whole horizon is better approached through its interior than by the simplex.</summary>
    public bool SuitsInterior(ImmutableArray<PeriodDuals> start)
    {
        var linked = problem.Storages.Length + problem.Units.Count(unit => unit.Ramps is not null);
        var coupledRows = start.Sum(period => period.Balances.Length + period.Lines.Length);
        return IsCongested(start)
            || (LinksPeriods && Network.Loops.IsEmpty && linked >= ManyLinked && coupledRows > 2 * manyLines);
    }

    /// <summary>Each binding line lets one more step set a price. Unless they are many, an LP soon finds them itself.</summary>
    public int MarginalSteps(params ImmutableArray<PeriodDuals> periods) =>
        IsCongested(periods) ? 3 * periods.Max(period => period.Lines.Length) / 2 : 0;

    /// <summary>The most that a location could ever have to dump.</summary>
    public double MostDumped(int z, int t) =>
        Math.Max(0, mostDumped[z, t] + problem.Unserved.Sheddable[z, t] - problem.Demand[z, t]);

    /// <summary>The most that storages and bids could be bound to take there.</summary>
    public double MostLacking(int z, int t) => mostLacking[z, t];

    // What resources may be unable to stop giving (+1) or taking (-1).
    private static ByPeriod<double> MostImbalance(ClearingProblem problem, int sign)
    {
        var mw = new double[problem.Topology.Locations * problem.Periods];
        for (var s = 0; s < problem.Units.Length; s++)
        {
            var unit = problem.Units[s];
            var first = problem.LocationOf(s) * problem.Periods;
            var isMost = unit.Ramps is null == sign < 0;
            for (var t = 0; t < problem.Periods; t++)
                mw[first + t] += Math.Max(0, sign * (isMost ? unit.Curves[t].MostMw : unit.Curves[t].LeastMw));
        }
        foreach (var (k, resource) in problem.Storages.Index())
            for (var t = 0; t < problem.Periods; t++)
                mw[problem.LocationOfStorage(k) * problem.Periods + t] +=
                    sign > 0 ? resource.Storage.DischargeMw : resource.Storage.ChargeMw;
        return new(problem.Periods, mw.Frozen());
    }

    private static double HighestPrice(ClearingProblem problem)
    {
        var highest = Math.Max(1, Indices(problem.Periods).Max(problem.Unserved.Price));
        foreach (var unit in problem.Units)
        foreach (var curve in unit.Curves)
        foreach (var segment in curve.Segments)
            highest = Math.Max(highest, Math.Abs(segment.Price));
        return highest;
    }

    private static ImmutableArray<int[]> UnitsByLocation(ClearingProblem problem)
    {
        var units = Indices(problem.Units.Length).ToLookup(problem.LocationOf);
        return [.. Indices(problem.Topology.Locations).Select(z => units[z].ToArray())];
    }
}
