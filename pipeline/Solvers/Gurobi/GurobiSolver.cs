using Gurobi;

namespace GridClear.Solver.Gurobi;

internal sealed class GurobiSolver : ISolver
{
    private readonly Environments environments = new();

    public string Identity => $"gurobi {GRB.VERSION_MAJOR}.{GRB.VERSION_MINOR}.{GRB.VERSION_TECHNICAL}";

    public IModel NewModel() => new GurobiModel(environments);

    /// <summary>Turns Gurobi's exceptions, a missing licence among them, into those of the interface.</summary>
    internal static T Guarded<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (GRBException failure)
        {
            throw new SolverException($"Gurobi failed with error {failure.ErrorCode}: {failure.Message}");
        }
        catch (DllNotFoundException failure)
        {
            throw new SolverException($"Gurobi's library cannot be loaded: {failure.Message}");
        }
    }

    internal static void Guarded(Action call) =>
        Guarded(() =>
        {
            call();
            return true;
        });
}
