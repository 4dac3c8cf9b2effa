using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// A Lagrangian decomposition by period. Multipliers on each unit's commitment and output stand for the rules that link
/// periods, and water values for the storages' levels. No schedule costs less than the optimum of this problem plus the
/// constant, whatever the multipliers are.
/// </summary>
/// <param name="Problem">Its units are the original ones, then the storages.</param>
internal sealed record Decoupled(ClearingProblem Problem, double Constant)
{
    /// <summary>With the duals of each resource's own LP at these prices, which keep the bound that the prices give.</summary>
    public static Decoupled At(Workspace work, ByPeriod<double> prices)
    {
        var problem = work.Problem;
        var unlinked = CommitmentRules.None(problem.Periods);
        var multipliers = Multipliers(work, prices);
        var units = new List<UnitResource>();
        var constant = 0.0;
        foreach (var (s, unit) in problem.Units.Index())
        {
            var charged = unit;
            if (multipliers.TryGetValue(s, out var own))
            {
                charged = unit.WithCurves((curve, t) => curve.Plus(own[t].On, own[t].Output));
                var refunded = unit.WithCurves(
                    (curve, t) => CostCurve.Free(curve.Range).Plus(-own[t].On, -own[t].Output)
                );
                constant -= refunded.BestResponse(
                    new double[problem.Periods],
                    new double[problem.Periods],
                    new bool[problem.Periods]
                );
            }
            else if (!unit.IsFree)
                constant += unit.Rules.SwitchCosts(unit.CanRun.AsSpan());
            units.Add(new(unit.Id, unit.Node, charged.Curves, unit.CanRun, unit.IsFree, unlinked));
        }
        ImmutableArray<bool> always = [.. Enumerable.Repeat(true, problem.Periods)];
        foreach (var (k, storage) in problem.Storages.Index())
        {
            var waterValues = storage
                .BestResponse([.. prices.Of(problem.LocationOfStorage(k))], work.Budget.Solver)
                .WaterValues;
            ImmutableArray<CostCurve> curves = [.. waterValues.Select((value, t) => storage.CurveAt(t, value))];
            units.Add(new(storage.Storage.Id.Text, storage.Storage.Node, curves, always, IsFree: false, unlinked));
            constant -= storage.MostFromLevels(waterValues);
        }
        return new(problem with { Units = [.. units], Storages = [] }, constant);
    }

    // A unit's links act on copies of its variables. The duals of the rows that tie the copies to them are the multipliers.
    private static Dictionary<int, (double On, double Output)[]> Multipliers(Workspace work, ByPeriod<double> prices)
    {
        var problem = work.Problem;
        using var model = work.Budget.Solver.NewModel();
        var rows = new Dictionary<int, (int On, int Output)[]>();
        foreach (var (s, unit) in problem.Units.Index())
        {
            double[] own = [.. prices.Of(problem.LocationOf(s))];
            if (!LinksMatter(unit, own))
                continue;
            var part = Formulation.AtPrices(model, unit.Id, own);
            var on = new Linear[problem.Periods];
            var output = new Linear[problem.Periods];
            (Linear Copy, int Row) Copied(Linear variable, int t)
            {
                if (variable.IsConstant)
                    return (variable, Formulation.NoRow);
                var copy = part.Variable("copy", t, Bounds.Free);
                return (copy, part.Add("same", t, copy.Is(variable)));
            }
            rows[s] = new (int, int)[problem.Periods];
            for (var t = 0; t < problem.Periods; t++)
            {
                var isOn = unit.FormulateCommitment(part, t);
                (on[t], rows[s][t].On) = Copied(isOn, t);
                (output[t], rows[s][t].Output) = unit.LinksOutput
                    ? Copied(UnitRows.FormulateOutput(part, t, unit.Curves[t], isOn), t)
                    : (0, Formulation.NoRow);
                if (!unit.LinksOutput && !isOn.IsConstant)
                    part.AddCost(-unit.Gain(t, own[t]) * isOn);
            }
            unit.FormulateLinks(part, on, output);
        }
        var solution = work.Budget.Finish(model);
        double Dual(int row) => row == Formulation.NoRow ? 0 : solution.Duals[row];
        return rows.ToDictionary(
            unit => unit.Key,
            unit => Array.ConvertAll(unit.Value, period => (Dual(period.On), Dual(period.Output)))
        );
    }

    // Most units are far from the margin, and can do in each period what is best there.
    private static bool LinksMatter(UnitResource unit, double[] prices)
    {
        if (!unit.LinksOutput && !(unit.IsFree && unit.Rules.LinksPeriods))
            return false;
        bool[] on = [.. prices.Select((price, t) => unit.IsFree ? unit.Gain(t, price) > 0 : unit.CanRun[t])];
        double[] wanted = [.. prices.Select((price, t) => on[t] ? unit.Curves[t].BestOutput(price) : 0)];
        var output = new double[prices.Length];
        return !unit.Allows(on)
            || (unit.IsFree && unit.Rules.SwitchCosts(on) > 0)
            || unit.BestDispatch(prices, on, output) < unit.Profit(prices, wanted, on) - 1e-6;
    }
}
