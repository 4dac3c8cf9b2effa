using GridClear.Pipeline.Input.Converting;
using static GridClear.Pipeline.Input.Matpower.CostColumn;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>The rows of <c>gencost</c> and <c>dclinecost</c>.</summary>
internal static class MatpowerCosts
{
    public static Result<CostCurve> Curve(CaseRow cost, double min, double max, Settings settings) =>
        Parameters(cost)
            .Map(given =>
                cost[Model] == 1
                    ? CostCurve.Through([.. given.Chunk(2).Select(point => (point[0], point[1]))], min, max)
                    : CostCurve.Polynomial(given, min, max, settings.Get(CostCurve.Pieces))
            );

    /// <summary>Whether more than padding follows the values that the row announces.</summary>
    public static bool HasSpareValues(CaseRow cost) =>
        Parameters(cost) is { IsOk: true } given
        && cost.Values.Skip(Terms + given.Value.Length).Any(value => Math.Abs(value) > 0);

    private static Result<double[]> Parameters(CaseRow cost)
    {
        var isPiecewise = cost[Model] == 1;
        var room = cost.Values.Length - Terms;
        var count = cost[Terms] * (isPiecewise ? 2 : 1);
        if (cost[Model] is not (1 or 2))
            return new Fault(
                cost.Place,
                $"the cost model cannot be {cost[Model].Exact()}. Give 1 for points or 2 for a polynomial."
            );
        if (cost[Terms] % 1 != 0 || count < (isPiecewise ? 4 : 0) || count > room)
            return new Fault(
                cost.Place,
                $"the cost announces {cost[Terms].Exact()} {(isPiecewise ? "points" : "coefficients")}, and {Words.Count(room, "value")} follow. Correct column 4; a curve needs two points or more."
            );
        var given = cost.Values[Terms..(Terms + (int)count)];
        return !given.All(double.IsFinite) ? new Fault(cost.Place, "the cost is infinite or NaN. Give finite numbers.")
            : isPiecewise && Indices(given.Length / 2 - 1).Any(k => given[2 * k] >= given[2 * k + 2])
                ? new Fault(
                    cost.Place,
                    "the outputs of the cost's points do not rise. Order the points by output, each once."
                )
            : given;
    }
}
