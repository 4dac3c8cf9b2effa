using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Fast;
using GridClear.Pipeline.Clearing.Plain;
using GridClear.Pipeline.Running.Keying;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>What all the problems of a study share.</summary>
internal sealed class StudyPlan
{
    private readonly ISolver solver;
    private readonly InputDigests digests;

    public StudyPlan(Study study, ISolver solver, Fetch fetch)
    {
        Study = study;
        Fetch = fetch;
        this.solver = solver;
        Method = study.Settings.Get(Keys.Method) switch
        {
            MethodName.Fast => new FastMethod(),
            MethodName.Plain => new PlainMethod(),
        };
        digests = new(study);
        National = Design.National(study.System.Grid);
        Nodal = Design.Nodal(study.System.Grid);
    }

    public Study Study { get; }
    public Fetch Fetch { get; }
    public IMethod Method { get; }
    public Design National { get; }
    public Design Nodal { get; }

    public Recipes RecipesOf(DateOnly problem) => new(Study.Settings, solver, digests, problem);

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

    public static InputKeys KeysOf(ImmutableArray<Job> inputs) =>
        new(inputs[0].Recipe.Key(), inputs[1].Recipe.Key(), inputs[2].Recipe.Key());

    /// <summary>An entry for each of the study's designs, or what stopped it.</summary>
    public ImmutableArray<Task<Result<RunEntry>>> Start(DateOnly problem, Action? stepEnded = null)
    {
        var plan = new DayPlan(this, problem);
        // Nodal waits for nothing and takes longest, so it goes first.
        var started = Study
            .Designs.OrderBy(design => design.Kind != DesignKind.Nodal)
            .ToDictionary(design => design.Name, design => plan.Complete(design, () => stepEnded?.Invoke()));
        return [.. Study.Designs.Select(design => started[design.Name])];
    }
}
