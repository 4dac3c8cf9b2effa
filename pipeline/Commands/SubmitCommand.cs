using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running.Slurm;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Commands;

internal sealed class SubmitCommand(Terminal terminal, SweepCommand sweeping)
{
    private const string Name = "[A-Za-z0-9_.,@+-]+";

    private readonly Option<int> shards = StudyOptions.Count("--shards", "How many tasks share the problems.", 100_000),
        cores = StudyOptions.Count("--cores", "Cores for each task. The default is --jobs, or else 1.", 1024);
    private readonly Option<string[]> vary = SweepCommand.VaryOption(required: false);
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Print the scripts, and submit nothing." };
    private readonly ImmutableArray<(string Directive, Option<string> Option)> passedOn =
    [
        (
            "partition",
            Word("--partition", "NAME", "The partition to run in.", Name, "a name of letters, digits and _.,@+-")
        ),
        ("account", Word("--account", "NAME", "The account to charge.", Name, "a name of letters, digits and _.,@+-")),
        (
            "time",
            Word(
                "--time",
                "TIME",
                "The time limit of each task, as Slurm writes it.",
                "([0-9]+-)?[0-9]+(:[0-9]+){0,2}",
                "minutes, or a time such as 2:00:00 or 1-12"
            )
        ),
        (
            "mem",
            Word(
                "--memory",
                "SIZE",
                "The memory of each task, as in 4G.",
                "[0-9]+([KMGTkmgt][Bb]?)?",
                "a size such as 4G or 1500M"
            )
        ),
    ];

    public Command Create()
    {
        var command = StudyOptions.Command(
            "submit",
            "Sends a study or a sweep to Slurm: an array job of shards, and a job that gathers them.",
            StudyOptions.PathOption(
                "--out",
                "DIR",
                "Where the gathering job writes. The default is results/<study> among the artifacts."
            ),
            Execute
        );
        shards.Required = true;
        foreach (var option in (Option[])[shards, vary, cores, .. passedOn.Select(passed => passed.Option), dryRun])
            command.Options.Add(option);
        return command;
    }

    private static Option<string> Word(string name, string kind, string description, string pattern, string expects)
    {
        var option = new Option<string>(name) { Description = description, HelpName = kind };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !Regex.IsMatch(token.Value, $@"\A{pattern}\z"))
                result.AddError($"{name} cannot be {token.Value.Quoted()}. Give {expects}.");
        });
        return option;
    }

    private static ImmutableArray<string> ThisProgram() =>
        Environment.ProcessPath is { } host && Path.GetFileNameWithoutExtension(host) != "dotnet"
            ? [host]
            : [Environment.ProcessPath ?? "dotnet", typeof(SubmitCommand).Assembly.Location];

    private async Task<int> Execute(StudyRequest request, ParseResult parsed, CancellationToken cancellation)
    {
        var (varied, onlyTell) = (parsed.GetValue(vary) ?? [], parsed.GetValue(dryRun));
        var checks = sweeping.Check(request, varied, mayWrite: !onlyTell, cancellation);
        if (!checks.IsOk)
            return terminal.Fail(ExitCode.BadInput, checks.Faults);
        var study = checks.Value;
        foreach (var note in study.Notes)
            terminal.Warn(note);
        var scripts = Scripts(request, parsed, varied, Math.Min(parsed.GetValue(shards), study.Problems.Length));
        if (scripts.Shards < parsed.GetValue(shards))
            terminal.Warn(
                new(
                    "--shards",
                    $"the study has only {Words.Count(study.Problems.Length, study.Noun)}, so it gets {Words.Count(scripts.Shards, "shard")}."
                )
            );
        if (onlyTell)
        {
            if (scripts.Shards > BatchScripts.UsualMostShards)
                terminal.Warn(
                    new(
                        "--shards",
                        $"Slurm takes at most {Words.Count(BatchScripts.UsualMostShards, "shard")}, unless the cluster raises MaxArraySize. Give fewer, and more --cores instead."
                    )
                );
            terminal.Out.Write($"{scripts.Array.Script}\n{scripts.Gather.Script}");
            terminal.Say("Nothing was submitted. The second script would be given --dependency=afterok on the first.");
            return ExitCode.Done;
        }
        var results = request.Prepare(study.Name, study.Reads, varied.Length == 0 ? RunCommand.Plan : SweepFiles.Plan);
        return results.IsOk
            ? await Send(scripts, request.Store, results.Value.Location)
            : terminal.Fail(ExitCode.BadInput, results.Faults);
    }

    private BatchScripts Scripts(StudyRequest request, ParseResult parsed, string[] varied, int count)
    {
        var (askedJobs, askedCores) = (parsed.GetValue<int>("--jobs"), parsed.GetValue(cores));
        var taskCores = askedCores > 0 ? askedCores : Math.Max(askedJobs, 1);
        return new(
            Directory.GetCurrentDirectory(),
            [
                .. ThisProgram(),
                varied.Length == 0 ? "run" : "sweep",
                Path.GetFullPath(request.Path),
                "--artifacts",
                Path.GetFullPath(request.Store.Root),
                .. request.Out is { } folder ? ["--out", Path.GetFullPath(folder)] : Array.Empty<string>(),
                .. request.Sets.SelectMany(set => new[] { "--set", set }),
                .. varied.SelectMany(values => new[] { "--vary", values }),
                "--jobs",
                (askedJobs > 0 ? askedJobs : taskCores).Digits(),
            ],
            count,
            [
                ("cpus-per-task", taskCores.Digits()),
                .. passedOn
                    .Select(passed => (passed.Directive, Value: parsed.GetValue(passed.Option) ?? ""))
                    .Where(given => given.Value.Length > 0),
            ]
        );
    }

    private async Task<int> Send(BatchScripts scripts, ArtifactStore store, string results)
    {
        var folder = Path.GetFullPath(
            Path.Combine(
                store.Root,
                "slurm",
                DateTime.UtcNow.ToString("yyyyMMdd-HHmmss-fff", CultureInfo.InvariantCulture)
            )
        );
        var array = await Sbatch.Submit(folder, "shards.sh", scripts.Array);
        if (!array.IsOk)
            return terminal.Fail(ExitCode.Failed, array.Faults);
        terminal.Out.WriteLine($"Submitted the array job {array.Value}, of {Words.Count(scripts.Shards, "shard")}.");
        var gather = await Sbatch.Submit(folder, "gather.sh", scripts.Gather, $"--dependency=afterok:{array.Value}");
        if (!gather.IsOk)
            return terminal.Fail(
                ExitCode.Failed,
                [
                    .. gather.Faults,
                    new(
                        "",
                        $"The shards are queued all the same. Submit again when they have ended, or stop them with scancel {array.Value}."
                    ),
                ]
            );
        terminal.Out.WriteLine($"Submitted the gathering job {gather.Value}.");
        terminal.Say($"Scripts and logs are in {folder}, and the results will be in {results}.");
        terminal.Say("If a shard fails, nothing is gathered. Submit again, which computes only what is missing.");
        return ExitCode.Done;
    }
}
