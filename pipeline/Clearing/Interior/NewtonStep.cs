using Products = (double Lower, double Upper);

namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>Chooses one step from a factorised system, by Mehrotra's predictor and Gondzio's centring correctors.</summary>
/// <param name="variables">The columns, and then the rows.</param>
internal sealed class NewtonStep(NewtonSystem system, Variable[] variables, double[] reducedCosts, double[] activities)
{
    // The share of the way to the nearest bound that a step goes.
    private const double Inside = 0.95;
    private const double LongStep = 0.9,
        ShortStep = 0.1;

    // The barrier aims at between these shares of itself, and no product should stray from it by more than a factor.
    private const double Boldest = 0.1,
        LeastCentring = 0.7,
        Stray = 10;
    private const int Correctors = 4;

    // A dual moves by at most this in a step, or by its own size.
    private const double DualLeap = 1000;

    /// <summary>What the rows' misses are worth for each variable, at the dual changes that would mend them.</summary>
    public double Missed() => Missed(Towards(new Products[variables.Length]));

    public (Variable[] Variables, double[] DualChanges) Take()
    {
        var affine = Towards(new Products[variables.Length]);
        var barrier = Variable.MeanProduct(variables);
        var target =
            barrier * Math.Clamp(Math.Pow(Variable.MeanProduct(After(affine)) / barrier, 3), Boldest, LeastCentring);
        // A barrier that falls while the rows are far from met pins the columns to the wrong bounds.
        target = Math.Max(target, Math.Min(Missed(affine), barrier));
        // The second-order term misleads as far as the predictor was cut short.
        var trust = affine.Shorter < ShortStep ? affine.Primal * affine.Dual : Math.Sqrt(affine.Primal * affine.Dual);
        var best = Towards(
            Array.ConvertAll(affine.Moves, move =>
                (target - trust * move.Value * move.LowerDual, target + trust * move.Value * move.UpperDual)
            )
        );
        for (var i = 0; i < Correctors && best.Shorter < LongStep; i++)
        {
            var centred = Centred(best, target);
            if (centred.Primal + centred.Dual < 1.01 * (best.Primal + best.Dual))
                break;
            best = centred;
        }
        return (After(best), Array.ConvertAll(best.Duals, change => best.Dual * change));
    }

    // Pulls back the products that a longer step would send astray.
    private Direction Centred(Direction direction, double target)
    {
        static double Longer(double step) => Math.Min(1, 1.5 * step + 0.15);
        double Pull(double product) =>
            Math.Max(-Stray * target, Math.Clamp(product, target / Stray, Stray * target) - product);
        var primal = Longer(direction.Primal);
        var dual = Longer(direction.Dual);
        var targets = new Products[variables.Length];
        for (var v = 0; v < targets.Length; v++)
        {
            var further = variables[v].After(direction.Moves[v], primal, dual);
            var (lower, upper) = direction.Targets[v];
            targets[v] = (lower + Pull(further.LowerProduct), upper + Pull(further.UpperProduct));
        }
        return Towards(targets);
    }

    private Direction Towards(Products[] targets)
    {
        var forces = new double[variables.Length];
        var misses = new double[activities.Length];
        var columns = variables.Length - activities.Length;
        for (var v = 0; v < forces.Length; v++)
            forces[v] = variables[v].Pull(targets[v]) - reducedCosts[v];
        for (var (i, v) = (0, columns); i < misses.Length; i++, v++)
            misses[i] = Miss(i) + forces[v] / variables[v].Scaling;
        var (x, y) = system.Solve(forces[..columns], misses);
        var moves = new Move[variables.Length];
        var primal = 1 / Inside;
        var dual = 1 / Inside;
        for (var v = 0; v < moves.Length; v++)
        {
            moves[v] = variables[v]
                .MoveBy(v < columns ? x[v] : (forces[v] - y[v - columns]) / variables[v].Scaling, targets[v]);
            variables[v].Limit(moves[v], ref primal, ref dual);
        }
        // While columns are missing, the rows may be impossible to meet, and their duals would run away.
        for (var i = 0; i < y.Length; i++)
            dual = Math.Min(dual, Math.Max(DualLeap, Math.Abs(reducedCosts[columns + i])) / Math.Abs(y[i]));
        return new(targets, moves, y, Inside * primal, Inside * dual);
    }

    private double Missed(Direction affine) =>
        affine.Duals.Select((change, i) => Math.Abs(change * Miss(i))).Sum() / variables.Length;

    private double Miss(int row) => variables[variables.Length - activities.Length + row].Value - activities[row];

    private Variable[] After(Direction direction)
    {
        var after = new Variable[variables.Length];
        for (var v = 0; v < after.Length; v++)
            after[v] = variables[v].After(direction.Moves[v], direction.Primal, direction.Dual);
        return after;
    }

    private sealed record Direction(Products[] Targets, Move[] Moves, double[] Duals, double Primal, double Dual)
    {
        public double Shorter => Math.Min(Primal, Dual);
    }
}
