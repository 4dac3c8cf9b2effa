using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Fast;
using GridClear.Pipeline.Clearing.Plain;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>What all the days of a study share.</summary>
internal sealed class StudyPlan
{
    public StudyPlan(Study study, ISolver solver, Fetch fetch)
    {
        (Study, Fetch) = (study, fetch);
        var grid = study.System.Grid;
        Method = study.Settings.Get(Keys.Method) switch
        {
            MethodName.Fast => new FastMethod(),
            MethodName.Plain => new PlainMethod(),
        };
        Topologies = study
            .Designs.Append(Design.National(grid))
            .Append(Design.Nodal(grid))
            .DistinctBy(design => design.Name)
            .ToDictionary(design => design.Name, design => Topology.Of(grid, design, study.NetworkRulesFor(design)));
        Recipes = new(study, Topologies, solver);
    }

    public Study Study { get; }
    public Fetch Fetch { get; }
    public IMethod Method { get; }
    public IReadOnlyDictionary<string, Topology> Topologies { get; }
    public Recipes Recipes { get; }

    public ImmutableArray<Job> Inputs() => InputsOf(Study);

    /// <summary>The jobs that store the grid, the generators and the demand.</summary>
    public static ImmutableArray<Job> InputsOf(Study study)
    {
        Job Store(Stage stage)
        {
            ImmutableArray<Table> tables =
            [
                .. study.System.Tables.All.Where(table => StoredInput.StageOf(table.Declared) == stage),
                .. study.Input.Quality.Where(record => record.Stage == stage).Select(record => record.Table),
            ];
            return new(Recipes.Input(stage, tables), null, _ => new Contents(tables));
        }
        return [.. StoredInput.Stages.Select(Store)];
    }

    /// <summary>An entry for each of the study's designs, or what stopped it.</summary>
    public ImmutableArray<Task<Result<RunEntry>>> Start(MarketData day, Action? stepEnded = null)
    {
        var plan = new DayPlan(this, day);
        // Nodal waits for nothing and takes longest, so it goes first.
        var started = Study
            .Designs.OrderBy(design => design.Kind != DesignKind.Nodal)
            .ToDictionary(design => design.Name, design => plan.Complete(design, () => stepEnded?.Invoke()));
        return [.. Study.Designs.Select(design => started[design.Name])];
    }
}
