using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Running.Format1;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>
/// Finds a study's artifacts by the runner's keys, and has them checked. The checks in this folder read only the
/// input and the stored tables, and share no code with the models or the search.
/// </summary>
internal static class Verification
{
    public static async Task<Audit> Run(
        Study study,
        ArtifactStore store,
        ISolver solver,
        int jobs,
        Action advance,
        CancellationToken cancellation
    )
    {
        var audit = new Audit();
        Artifact? Open(Stage stage, ArtifactKey key) =>
            store.Open(stage, key) is { } artifact ? artifact with { ReadsDamaged = true } : null;
        Task<Result<Artifact>> Find(Job job) =>
            Task.FromResult<Result<Artifact>>(
                Cache.LookUp(job.Recipe, study.Settings.Get(Keys.TimeLimit), Open).Found is { } found
                    ? found
                    : new Fault(
                        job.Label,
                        $"no readable result for this input and these settings is stored in {store.Root}. Run the study first."
                    )
            );
        var plan = new StudyPlan(study, solver, Find);
        var earlier = new Format1Results(study, store, solver);
        var inputs = earlier.Input is null ? StudyPlan.InputsOf(study) : [];
        foreach (var job in inputs)
            audit.That(job.Label, store.OpenIntact(job.Recipe.Stage, job.Recipe.Key()) is not null, () =>
                $"{store.FolderOf(job.Recipe.Stage, job.Recipe.Key())} is missing or damaged. Run the study first"
            );

        OutageAudit.CheckList(study, audit);
        var outages = new AuditedOutages(study.System.Grid, study.Contingencies);
        var problems = study.Problems;
        var days = new (Audit Audit, Result<RunEntry>[] Entries)[problems.Length];
        await Parallel.ForAsync(
            0,
            days.Length,
            new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = cancellation },
            async (d, _) =>
            {
                var day = study.System.DataOf(problems[d]);
                Result<RunEntry>[] entries = earlier.Find(day.Date, Open) is { } found
                    ? [.. found.Entries.Select(Result<RunEntry> (entry) => entry)]
                    : await Task.WhenAll(plan.Start(day.Date));
                days[d] = (new(), entries);
                new DayAudit(study, day, outages, Open, solver, days[d].Audit, cancellation).Check(days[d].Entries);
                advance();
            }
        );
        foreach (var day in days)
            audit.Include(day.Audit);
        if (audit.Failures.IsEmpty)
        {
            var input = earlier.Input ?? StudyPlan.KeysOf(inputs);
            var index = Runner.IndexOf(
                RunId.Of(study, input, solver),
                study,
                input,
                [.. days.SelectMany(day => day.Entries)]
            );
            index = index with { Id = earlier.IdOfSame(index) ?? index.Id };
            CheckResultFiles(new(store, index, study.System), ResultFiles.DefaultFolder(store, study.Name), audit);
        }
        return audit;
    }

    // The folder may hold another run of the same name, which is no fault.
    private static void CheckResultFiles(StoredRun run, string folder, Audit audit)
    {
        var runFile = Path.Combine(folder, ResultFiles.RunFile);
        if (!File.Exists(runFile) || !File.ReadAllText(runFile).Contains(run.Index.Id, StringComparison.Ordinal))
            return;
        foreach (
            var (table, path) in ResultFiles
                .Tables(run)
                .Select(table => (table, ResultFiles.PathOf(folder, table.Declared)))
                .Where(file => File.Exists(file.Item2))
        )
        {
            // The files of format 1 were written before problems had several days.
            using var expected = new StringWriter();
            Csv.Write(expected, StoredFormat.VersionOf(runFile) == 1 ? table.Without("days") : table);
            var (right, found) = (expected.ToString().Split('\n'), File.ReadAllText(path).Split('\n'));
            audit.None(
                path,
                Indices(Math.Max(right.Length, found.Length))
                    .Where(i => right.ElementAtOrDefault(i) != found.ElementAtOrDefault(i))
                    .Select(i =>
                        $"line {(i + 1).Digits()} differs from the artifacts, which give {right.ElementAtOrDefault(i)}"
                    )
            );
        }
    }
}
