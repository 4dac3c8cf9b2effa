using System.Reflection;
using System.Runtime.Loader;
using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Running;

/// <summary>Finds the solver that a study names. An optional adapter lies in a folder beside the program.</summary>
internal static class SolverChoice
{
    private static readonly Lazy<Result<ISolver>> Gurobi = new(() =>
        GurobiIn(AppContext.BaseDirectory) is var path && File.Exists(path)
            ? Load(path)
            : new Fault(
                "",
                "this gridclear was built without Gurobi. Build it with make all SOLVER=gurobi, or choose highs."
            )
    );

    public static string GurobiIn(string programFolder) =>
        Path.Combine(programFolder, "gurobi", "GridClear.Solver.Gurobi.dll");

    public static Result<ISolver> For(Settings settings, ISolver embedded) =>
        settings.Get(Keys.Solver) switch
        {
            SolverName.Highs => Found(embedded),
            SolverName.Gurobi => Gurobi.Value.IsOk
                ? Gurobi.Value
                : Gurobi.Value.Faults[0] with
                {
                    Place = settings.PlaceOf(Keys.Solver),
                },
        };

    public static Result<ISolver> Load(string path)
    {
        try
        {
            var adapter = new AdapterContext(path)
                .LoadFromAssemblyPath(path)
                .GetTypes()
                .Single(typeof(ISolver).IsAssignableFrom);
            return Found((ISolver)Activator.CreateInstance(adapter)!);
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or BadImageFormatException
                        or ReflectionTypeLoadException
                        or TargetInvocationException
                        or InvalidOperationException
            )
        {
            return new Fault(
                "",
                $"{path} cannot be loaded ({failure.GetBaseException().Message.Trim().TrimEnd('.')}). Build it again with make all SOLVER=gurobi."
            );
        }
    }

    // C# converts no interface implicitly, but it does convert a type parameter.
    private static Result<T> Found<T>(T solver) => solver;

    /// <summary>Gives an adapter its own libraries, but the program's solver interface.</summary>
    private sealed class AdapterContext(string path) : AssemblyLoadContext
    {
        private readonly AssemblyDependencyResolver resolver = new(path);

        protected override Assembly? Load(AssemblyName assemblyName) =>
            assemblyName.Name == typeof(ISolver).Assembly.GetName().Name ? typeof(ISolver).Assembly
            : resolver.ResolveAssemblyToPath(assemblyName) is { } found ? LoadFromAssemblyPath(found)
            : null;

        protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
            resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } found ? LoadUnmanagedDllFromPath(found) : 0;
    }
}
