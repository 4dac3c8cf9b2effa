namespace GridClear.Solver;

public enum SolveStatus
{
    /// <summary>Solved; for an integer programme, to the gap asked for.</summary>
    Optimal,
    Infeasible,
    Unbounded,
    TimeLimit,
    NodeLimit,
}

/// <summary>The outcome of a solve. Asking for a part that it lacks throws, so that none is ever made up.</summary>
public sealed class Solution(
    SolveStatus status,
    double objective,
    double bound,
    ImmutableArray<double> values,
    ImmutableArray<double> activities,
    ImmutableArray<double> duals
)
{
    public SolveStatus Status => status;

    public bool HasValues => !values.IsDefault;

    public double Objective => HasValues ? objective : throw Lacks("solution");

    /// <summary>A proven lower bound on the optimum, or negative infinity.</summary>
    public double Bound => bound;

    public ImmutableArray<double> Values => HasValues ? values : throw Lacks("solution");

    /// <summary>Each row's value.</summary>
    public ImmutableArray<double> Activities => HasValues ? activities : throw Lacks("solution");

    /// <summary>The objective's change per unit of each row's bound. Only an optimal linear programme has them.</summary>
    public ImmutableArray<double> Duals => duals.IsDefault ? throw Lacks("duals") : duals;

    public Solution RequireOptimal() => status == SolveStatus.Optimal ? this : throw Lacks("optimum");

    private SolverException Lacks(string part) => new($"the solver returned no {part} (its status is {status})");
}

public sealed class SolverException(string message) : Exception(message);
