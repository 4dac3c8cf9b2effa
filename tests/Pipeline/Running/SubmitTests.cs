using System.Diagnostics;
using GridClear.Pipeline.Running.Slurm;

namespace GridClear.Tests.Pipeline.Running;

/// <summary>The scripts, run by a shell. <c>make test-cluster</c> sends them through Slurm itself.</summary>
public sealed class SubmitTests
{
    [Fact]
    public void The_scripts_carry_the_resources_and_keep_paths_as_text()
    {
        using var box = SmallStudy.Over(2);
        var (input, results) = (box.At("it's \"Süd\" $(echo x) `echo y` %a"), box.At("out; $HOME\n#SBATCH"));
        Directory.Move(box.Input, input);
        var ran = box.Command(
                "submit",
                input,
                "--artifacts",
                box.Artifacts,
                "--out",
                results,
                "--set",
                "market.designs=national, nodal",
                "--shards",
                "5",
                "--partition",
                "short",
                "--time",
                "1-02:00",
                "--cores",
                "2",
                "--memory",
                "4G",
                "--dry-run"
            )
            .Said(0, "so it gets 2 shards");
        Assert.False(Directory.Exists(box.Artifacts));
        var scripts = ran.Out.Split("#!/bin/sh\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Contains("#SBATCH --array=1-2\n", scripts[0]);
        Assert.All(scripts, script =>
            Assert.Contains(
                "#SBATCH --cpus-per-task=2\n#SBATCH --partition=short\n#SBATCH --time=1-02:00\n#SBATCH --mem=4G\ncd ",
                script
            )
        );

        Shell(scripts[0], task: "2").Said(0, "Shard 2/2 has ended");
        Shell(scripts[1], task: "").Succeeded();
        Assert.Equal(
            SmallStudy.FreshResults(2, "market.designs=national,nodal"),
            File.ReadAllText(Path.Combine(results, "costs.csv")) + File.ReadAllText(Path.Combine(results, "uplift.csv"))
        );
    }

    [Fact]
    public void The_resources_are_arguments_too_since_variables_override_a_script()
    {
        var scripts = new BatchScripts("/", ["gridclear"], 3, [("account", "ours"), ("time", "10")]);
        Assert.Equal(
            "--array=1-3 --output=shard-%a.log --ntasks=1 --account=ours --time=10",
            string.Join(' ', scripts.Array.Arguments)
        );
        Assert.Contains("--account=ours", scripts.Gather.Arguments);
    }

    [Fact]
    public void With_varied_keys_it_submits_a_sweep()
    {
        using var box = SmallStudy.Over(2);
        Assert.Matches(
            @"'sweep' .* '--vary' 'market.pricing=\[ip\],\[ch\]' '--jobs' '1' --shard",
            box.Command(box.Line("submit", "--shards", "2", "--vary", "market.pricing=[ip],[ch]", "--dry-run"))
                .Succeeded()
                .Out
        );
    }

    [Theory]
    [InlineData("--time", "two hours", "such as 2:00:00")]
    [InlineData("--memory", "4 GB", "such as 4G")]
    [InlineData("--partition", "short\n", "a name of letters")]
    [InlineData("--cores", "0", "a whole number")]
    [InlineData("--set", "market.security_margin=20", "write 0.2")]
    public void Bad_input_is_found_before_anything_is_queued(string option, string value, string message)
    {
        using var box = SmallStudy.Over(1);
        Assert.Equal(
            "",
            box.Command(box.Line("submit", "--shards", "1", "--dry-run", option, value)).Said(2, message).Out
        );
    }

    private static Ran Shell(string script, string task) =>
        Sandbox.Finish(
            Process.Start(
                new ProcessStartInfo("sh", ["-c", script])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    Environment = { ["SLURM_ARRAY_TASK_ID"] = task },
                }
            )
        );
}
