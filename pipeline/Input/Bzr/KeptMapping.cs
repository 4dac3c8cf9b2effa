using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Input.Raw;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>Solves the plant-type programme, unless the same one was solved before.</summary>
internal sealed class KeptMapping(InputRequest request)
{
    private const int Version = 1;

    private static readonly TableSchema Solution = new(
        "type_of_unit",
        "The plant-type programme's solution",
        [Column.Integer("type", "position of the unit's type")]
    );

    public ImmutableArray<int> Solve(MappingProblem problem)
    {
        var (context, gap, nodes) = (
            request.Context,
            request.Settings.Get(GeneratorKeys.MappingGap),
            request.Settings.Get(GeneratorKeys.MappingNodes)
        );
        var content = Digest.Of(digest =>
            problem
                .Open.Aggregate(digest, (sum, open) => sum.Values(open.AsSpan()))
                .Values(problem.Mw.AsSpan())
                .Each(problem.Types, type => type.CapacityMw)
                .Each(problem.Types, type => type.Units)
                .Values(problem.ShortMw, problem.ShortUnits, gap, nodes)
        );
        var recipe = new Recipe(
            Stage.Generators,
            Version,
            new Dictionary<string, string> { ["mapping"] = content },
            new Dictionary<string, string> { ["solver"] = context.Solver.Identity }
        );
        if (Kept.Find(context, recipe, artifact => artifact.Read(Solution)) is { } kept)
            return kept.Integers("type");
        var solved = new TypeMapping(problem, context.Solver, gap, nodes, context.Cancellation).Solve();
        if (!solved.IsEmpty)
            Kept.Store(context, recipe, () => new([new Table(Solution, solved.ToArray())]));
        return solved;
    }
}
