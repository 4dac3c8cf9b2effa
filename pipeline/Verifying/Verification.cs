using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running;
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
        var inputs = plan.Inputs();
        foreach (var job in inputs)
            audit.That(job.Label, store.OpenIntact(job.Recipe.Stage, job.Recipe.Key()) is not null, () =>
                $"{store.FolderOf(job.Recipe.Stage, job.Recipe.Key())} is missing or damaged. Run the study first"
            );

        var days = new (Audit Audit, Result<RunEntry>[] Entries)[study.Problems.Length];
        await Parallel.ForAsync(
            0,
            days.Length,
            new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = cancellation },
            async (d, _) =>
            {
                var day = study.System.DataOf(study.Problems[d]);
                days[d] = (new(), await Task.WhenAll(plan.Start(day)));
                new DayAudit(study, day, Open, solver, days[d].Audit, cancellation).Check(days[d].Entries);
                advance();
            }
        );
        foreach (var day in days)
            audit.Include(day.Audit);
        if (audit.Failures.IsEmpty)
        {
            var index = Runner.IndexOf(
                study,
                new(inputs[0].Recipe.Key(), inputs[1].Recipe.Key(), inputs[2].Recipe.Key()),
                [.. days.SelectMany(day => day.Entries)]
            );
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
            using var expected = new StringWriter();
            Csv.Write(expected, table);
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
