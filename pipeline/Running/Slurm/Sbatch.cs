using System.ComponentModel;
using System.Diagnostics;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running.Slurm;

internal static class Sbatch
{
    /// <summary>Writes the script into the folder, where its log will be too, and submits it.</summary>
    /// <returns>The job's id.</returns>
    public static async Task<Result<string>> Submit(string folder, string file, BatchJob job, params string[] options)
    {
        var path = Path.Combine(folder, file);
        WholeFile.WriteText(path, writer => writer.Write(job.Script));
        using var process = new Process
        {
            StartInfo = new("sbatch", ["--parsable", .. job.Arguments, .. options, path])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            },
        };
        // It would make an array of the gathering job.
        process.StartInfo.Environment.Remove("SBATCH_ARRAY_INX");
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            return new Fault(
                "sbatch",
                "this command cannot be started. Submit from a login node of a Slurm cluster, or see the scripts with --dry-run."
            );
        }
        var said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        // The last line is "id", or "id;cluster".
        return
            process.ExitCode == 0
            && said[0].Trim().Split('\n')[^1].Split(';')[0] is [_, ..] id
            && id.All(char.IsAsciiDigit)
            ? id
            : new Fault(path, Refusal((said[1] + said[0]).Trim()));
    }

    private static string Refusal(string reason)
    {
        var remedy =
            reason.Contains("Invalid job array", StringComparison.OrdinalIgnoreCase)
                ? ". Give fewer --shards, and more --cores instead. The shards must be fewer than the cluster's MaxArraySize, and at most its max_array_tasks: scontrol show config lists both."
            : reason.Contains("MaxSubmitJob", StringComparison.OrdinalIgnoreCase)
                ? ". Each shard counts as a job, so give fewer --shards, and more --cores instead."
            : "";
        return $"Slurm did not take this job: {reason}{remedy}";
    }
}
