using GridClear.Pipeline.Running.Explaining;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running.Format1;

/// <summary>An entry for each of a study's designs in one problem, and the artifacts that they name.</summary>
internal sealed record StoredProblem(ImmutableArray<RunEntry> Entries, ImmutableArray<Artifact> Artifacts);

/// <summary>
/// The results in format 1 that serve a study. Their keys were made in another way, so they are found through their
/// runs: those with the study's tables, and its settings of the market, the redispatch and the solver.
/// </summary>
/// <remarks>A problem is served whole or not at all, so no solve ever starts from a result in format 1.</remarks>
internal sealed class Format1Results
{
    private static readonly string[] SolvingSections = ["market", "redispatch", "solver"];

    // These are checked against each problem's results instead.
    private static readonly IStudyKey[] CheckedLater = [Keys.Designs, Keys.Pricing, Keys.NtcTable, Keys.TimeLimit];

    private readonly Study study;
    private readonly ISolver solver;
    private readonly ImmutableArray<RunIndex> runs;
    private readonly ImmutableArray<ILookup<(DateOnly, string), RunEntry>> entries;

    public Format1Results(Study study, ArtifactStore store, ISolver solver)
    {
        this.study = study;
        this.solver = solver;
        runs =
        [
            .. store
                .Format1Runs.Where(SolvesAlike)
                .GroupBy(run => run.Input)
                .Where(sharing => HoldsTheTables(store, sharing.Key))
                .SelectMany(sharing => sharing),
        ];
        entries = [.. runs.Select(run => run.Entries.ToLookup(entry => (entry.Date, entry.Design)))];
        Input = runs.FirstOrDefault()?.Input;
        InputArtifacts = Input is { } keys
            ? [.. StoredInput.Stages.Select(stage => store.Open(stage, keys.Of(stage))).OfType<Artifact>()]
            : [];
    }

    /// <summary>Where the study's tables are already stored. Nothing, if no run serves it.</summary>
    public InputKeys? Input { get; }

    public ImmutableArray<Artifact> InputArtifacts { get; }

    /// <summary>Nothing, unless one run has all that the study asks of this problem.</summary>
    public StoredProblem? Find(DateOnly problem, Func<Stage, ArtifactKey, Artifact?> open) =>
        study.System.DaysOf(problem) > 1
            ? null
            : entries.Select(ofRun => FindIn(ofRun, problem, open)).FirstOrDefault(found => found is not null);

    /// <summary>The id of the run in format 1 that this one only repeats, if there is one.</summary>
    public string? IdOfSame(RunIndex index) =>
        runs.FirstOrDefault(run =>
            run.Name == index.Name
            && SettingChange.Between(run.Settings, index.Settings).IsEmpty
            && run.Entries.SelectMany(entry => entry.Keys())
                .SequenceEqual(index.Entries.SelectMany(entry => entry.Keys()))
        )?.Id;

    private static IEnumerable<(Stage Stage, ArtifactKey Key)> Parts(RunEntry entry)
    {
        yield return (Stage.Allocation, entry.Allocation);
        if (entry.Redispatch is { } redispatch)
            yield return (Stage.Redispatch, redispatch);
        foreach (var priced in entry.Pricing)
            yield return (Stage.Pricing, priced.Key);
        foreach (var part in entry.BaseCase is { } baseCase ? Parts(baseCase) : [])
            yield return part;
    }

    private bool SolvesAlike(RunIndex run) =>
        SettingChange
            .Between(run.Settings, Runner.SettingsOf(study))
            .All(change =>
                !SolvingSections.Contains(change.Key.Split('.')[0]) || CheckedLater.Any(key => key.Name == change.Key)
            );

    private bool HoldsTheTables(ArtifactStore store, InputKeys keys)
    {
        try
        {
            var stored = StoredInput.Read(stage =>
                store.OpenIntact(stage, keys.Of(stage))
                ?? throw new DamagedArtifactException(store.FolderOf(stage, keys.Of(stage)), "it is not whole")
            );
            return Digest.Of(digest => digest.Tables(stored.All))
                == Digest.Of(digest => digest.Tables(study.System.Tables.All));
        }
        catch (DamagedArtifactException damage) when (damage is not NewerFormatException)
        {
            // What that run was given is not known, so the study is solved anew.
            return false;
        }
    }

    private StoredProblem? FindIn(
        ILookup<(DateOnly, string), RunEntry> ofRun,
        DateOnly problem,
        Func<Stage, ArtifactKey, Artifact?> open
    )
    {
        var found = new List<RunEntry>();
        var artifacts = new Dictionary<ArtifactKey, Artifact>();
        foreach (var design in study.Designs)
        {
            var rules = study.RulesFor(design);
            if (ofRun[(problem, design.Name)].FirstOrDefault() is not { } stored)
                return null;
            var entry = stored with
            {
                Redispatch = study.IsMarketOnly ? null : stored.Redispatch,
                Pricing = stored.Pricing.RemoveAll(priced => !rules.Contains(priced.Rule)),
            };
            if (entry.Pricing.Length < rules.Length)
                return null;
            foreach (var (stage, key) in Parts(entry).Where(part => !artifacts.ContainsKey(part.Key)))
            {
                if (open(stage, key) is not { } artifact || !StillServes(artifact.Manifest))
                    return null;
                artifacts[key] = artifact;
            }
            if (!Format1Ntc.Agrees(study, design, artifacts[entry.Allocation]))
                return null;
            found.Add(entry);
        }
        return new([.. found], [.. artifacts.Values]);
    }

    private bool StillServes(Manifest manifest) =>
        manifest.Recipe.Parameters.GetValueOrDefault(Recipes.Solver) == solver.Identity
        && (manifest.TimeLimitS is not { } hit || hit >= study.Settings.Get(Keys.TimeLimit));
}
