namespace GridClear.Pipeline.Running.Slurm;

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
    public string Array =>
        Script(
            [("job-name", "gridclear"), ("array", $"1-{Shards.Digits()}"), ("output", "shard-%a.log")],
            $" --shard \"$SLURM_ARRAY_TASK_ID/{Shards.Digits()}\""
        );

    /// <summary>Slurm drops it if a shard fails, so that one job never takes on the work of many.</summary>
    public string Gather =>
        Script([("job-name", "gridclear-gather"), ("kill-on-invalid-dep", "yes"), ("output", "gather.log")], "");

    private static string Quoted(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    // Slurm reads directives only up to the first command, so no text of the user's can become one.
    private string Script(ImmutableArray<(string Option, string Value)> own, string ending) =>
        "#!/bin/sh\n"
        + string.Concat(
            own.Add(("ntasks", "1"))
                .AddRange(Resources)
                .Select(directive => $"#SBATCH --{directive.Option}={directive.Value}\n")
        )
        + $"cd {Quoted(Folder)} || exit 1\n"
        + $"exec {string.Join(' ', Command.Select(Quoted))}{ending}\n";
}
