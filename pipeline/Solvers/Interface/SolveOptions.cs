namespace GridClear.Solver;

public enum Strategy
{
    /// <summary>The solver's own defaults, presolve included.</summary>
    Default,

    /// <summary>Primal simplex from the last basis: best after adding columns.</summary>
    Primal,

    /// <summary>Dual simplex from the last basis: best after adding rows or changing bounds.</summary>
    Dual,

    /// <summary>Branching without costly heuristics, for a small programme with a good start.</summary>
    LightBranching,
}

public sealed record SolveOptions
{
    public Strategy Strategy { get; init; }

    /// <summary>An integer programme stops when objective and bound are this share of the objective apart.</summary>
    public double RelativeGap { get; init; }

    public double AbsoluteGap { get; init; } = 1e-6;

    public int NodeLimit { get; init; } = int.MaxValue;

    public double TimeLimitSeconds { get; init; } = double.PositiveInfinity;
}
