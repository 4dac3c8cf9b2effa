namespace GridClear.Pipeline.Running.Slurm;

/// <summary>A script, and the options that sbatch is also given as arguments.</summary>
internal sealed record BatchJob(string Script, ImmutableArray<string> Arguments);

/// <summary>The two jobs of a submission: an array with a task per shard, and one that gathers them.</summary>
/// <param name="Folder">Where the command runs, and so what its paths are relative to.</param>
/// <param name="Command">The program and its arguments, without a shard.</param>
/// <param name="Resources">Options of sbatch, whose values have been checked to be single words.</param>
internal sealed record BatchScripts(
    string Folder,
    ImmutableArray<string> Command,
    int Shards,
    ImmutableArray<(string Option, string Value)> Resources
)
{
    /// <summary>Tasks count from 1, and the last must be below MaxArraySize, which is 1,001 unless a cluster sets it.</summary>
    public const int UsualMostShards = 1000;

    public BatchJob Array =>
        Job(
            "gridclear",
            [("array", $"1-{Shards.Digits()}"), ("output", "shard-%a.log")],
            $" --shard \"$SLURM_ARRAY_TASK_ID/{Shards.Digits()}\""
        );

    /// <summary>Slurm drops it if a shard fails, so that one job never takes on the work of many.</summary>
    public BatchJob Gather => Job("gridclear-gather", [("kill-on-invalid-dep", "yes"), ("output", "gather.log")], "");

    private static string Quoted(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    // SBATCH_ACCOUNT and its kin override a script's directives, and only arguments override those.
    private BatchJob Job(string name, ImmutableArray<(string Option, string Value)> own, string ending)
    {
        ImmutableArray<string> options =
        [
            .. own.Add(("ntasks", "1")).AddRange(Resources).Select(given => $"--{given.Option}={given.Value}"),
        ];
        // Slurm reads directives only up to the first command, so no text of the user's can become one.
        return new(
            "#!/bin/sh\n"
                + string.Concat(options.Prepend($"--job-name={name}").Select(option => $"#SBATCH {option}\n"))
                + $"cd {Quoted(Folder)} || exit 1\n"
                + $"exec {string.Join(' ', Command.Select(Quoted))}{ending}\n",
            options
        );
    }
}
