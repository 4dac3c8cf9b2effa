using System.Collections.Concurrent;
using System.CommandLine;
using GridClear.Pipeline.Input;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Commands;

/// <summary>The arguments of every command that takes a study.</summary>
internal sealed record StudyRequest(
    string Path,
    ArtifactStore Store,
    ImmutableArray<string> Sets,
    int Jobs,
    string? Out
)
{
    public Result<Study> Load(InputContext context, params IReadOnlyList<Written> more)
    {
        var (findings, kept) = (new Findings(), new ConcurrentBag<ArtifactKey>());
        return Study
            .Load(
                Path,
                [.. StudyFile.FromArguments("--set", Sets, findings), .. more],
                context with
                {
                    Store = new(context.Store.Root, kept.Add),
                },
                findings
            )
            .Bind(study =>
                SolverChoice
                    .For(study.Settings, context.Solver)
                    .Map(_ => study with { Input = study.Input with { KeptByReader = [.. kept] } })
            );
    }

    /// <summary>Readies the artifacts, and the folder that <c>--out</c> names or else the study's usual one.</summary>
    public Result<OutputFolder> Prepare(string study, Reads reads, OutputPlan plan)
    {
        var folder = Out ?? ResultFiles.DefaultFolder(Store, study);
        return OutputFolder.Prepare($"--out {folder}", folder, plan, reads, Store);
    }

    /// <summary>A shard writes artifacts alone, and so gets no folder.</summary>
    public Result<OutputFolder?> Prepare(string study, Reads reads, OutputPlan plan, Shard? shard) =>
        shard is null ? Prepare(study, reads, plan).Map<OutputFolder?>(folder => folder)
        : OutputFolder.PrepareStore(Store, reads) is { } unusable ? unusable
        : (OutputFolder?)null;
}

internal static class StudyOptions
{
    /// <param name="output">What <c>--out</c> means for this command, if it has one.</param>
    public static Command Command(
        string name,
        string description,
        Option<string>? output,
        Func<StudyRequest, ParseResult, CancellationToken, Task<int>> action
    )
    {
        var study = new Argument<string>("STUDY") { Description = "A study file, or an input folder or file." };
        var artifacts = ArtifactsOption();
        var sets = new Option<string[]>("--set")
        {
            Description = "Overrides a study key, as in market.designs=national,nodal. May be repeated.",
            HelpName = "key=value",
        };
        var jobs = Count("--jobs", "Solves to run at once. The default is one per core.", 1024);
        var command = new Command(name, description) { study, artifacts, sets, jobs };
        if (output is not null)
            command.Options.Insert(0, output);
        command.SetAction(
            (parsed, cancellation) =>
                action(
                    new(
                        parsed.GetRequiredValue(study),
                        StoreAt(parsed.GetRequiredValue(artifacts)),
                        [.. parsed.GetValue(sets) ?? []],
                        parsed.GetValue(jobs) is > 0 and var count ? count : Environment.ProcessorCount,
                        output is null ? null : parsed.GetValue(output)
                    ),
                    parsed,
                    cancellation
                )
        );
        return command;
    }

    public static Option<string> ArtifactsOption()
    {
        var artifacts = PathOption("--artifacts", "DIR", "The folder of cached results.");
        artifacts.DefaultValueFactory = _ => "artifacts";
        return artifacts;
    }

    /// <exception cref="NewerFormatException">A later version has used this folder.</exception>
    public static ArtifactStore StoreAt(string folder)
    {
        var store = new ArtifactStore(folder);
        StoredFormat.RefuseNewer(store);
        return store;
    }

    public static Option<Shard?> ShardOption() =>
        new("--shard")
        {
            Description =
                "Compute only the I-th of N shares of the problems, counted from 1. The same command without it gathers them.",
            HelpName = "I/N",
            CustomParser = result =>
            {
                if (
                    result.Tokens[0].Value.Split('/') is [var first, var second]
                    && int.TryParse(first, out var number)
                    && int.TryParse(second, out var count)
                    && number >= 1
                    && number <= count
                )
                    return new(number, count);
                result.AddError(
                    $"--shard cannot be {result.Tokens[0].Value.Quoted()}. Give I/N with I from 1 to N, such as 2/4."
                );
                return null;
            },
        };

    public static Option<string> PathOption(string name, string kind, string description, bool required = false)
    {
        var option = new Option<string>(name)
        {
            Description = description,
            HelpName = kind,
            Required = required,
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError($"{name} is empty. Give a path.");
        });
        return option;
    }

    public static Option<int> Count(string name, string description, int most, int least = 1) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                if (int.TryParse(result.Tokens[0].Value, out var count) && count >= least && count <= most)
                    return count;
                result.AddError(
                    $"{name} cannot be {result.Tokens[0].Value.Quoted()}. Give a whole number from {least.Digits()} to {most.Digits()}."
                );
                return 0;
            },
        };
}
