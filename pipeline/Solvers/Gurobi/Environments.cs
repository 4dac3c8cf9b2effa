using System.Collections.Concurrent;
using Gurobi;

namespace GridClear.Solver.Gurobi;

/// <summary>
/// Lends each thread one environment for as long as it has a model. An environment serves one thread at a time, and
/// starting one checks out a licence, so an idle one is kept for the next thread.
/// </summary>
internal sealed class Environments
{
    private readonly ConcurrentStack<GRBEnv> idle = new();
    private readonly ConcurrentDictionary<int, (GRBEnv Environment, int Models)> lent = new();

    // Only disposal hands a floating licence back at once.
    public Environments() =>
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            while (idle.TryPop(out var environment))
                environment.Dispose();
        };

    public GRBEnv Borrow()
    {
        var thread = Environment.CurrentManagedThreadId;
        if (!lent.TryGetValue(thread, out var loan))
            loan = (idle.TryPop(out var spare) ? spare : Start(), 0);
        lent[thread] = (loan.Environment, loan.Models + 1);
        return loan.Environment;
    }

    /// <summary>To be called on the thread that borrowed, after its model has been disposed.</summary>
    public void Return()
    {
        var thread = Environment.CurrentManagedThreadId;
        var (environment, models) = lent[thread];
        if (models > 1)
            lent[thread] = (environment, models - 1);
        else if (lent.TryRemove(thread, out _))
            idle.Push(environment);
    }

    private static GRBEnv Start()
    {
        // An empty environment can be silenced before it prints its licence.
        var environment = new GRBEnv(true);
        try
        {
            environment.Set(GRB.IntParam.OutputFlag, 0);
            environment.Set(GRB.IntParam.Threads, 1);
            // New variables and constraints can be used at once, though not queried before an update.
            environment.Set(GRB.IntParam.UpdateMode, 1);
            environment.Start();
            return environment;
        }
        catch
        {
            environment.Dispose();
            throw;
        }
    }
}
