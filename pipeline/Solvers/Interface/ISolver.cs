namespace GridClear.Solver;

/// <summary>A solver of linear and mixed-integer programmes.</summary>
public interface ISolver
{
    /// <summary>Name and version. It is part of every cache key, since solvers break ties differently.</summary>
    string Identity { get; }

    /// <summary>An empty minimisation. Use and dispose it on the calling thread.</summary>
    IModel NewModel();
}
