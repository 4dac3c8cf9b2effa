using System.CommandLine;
using GridClear.Pipeline.Input;
using GridClear.Pipeline.Studies;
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
        var findings = new Findings();
        return Study.Load(Path, [.. StudyFile.FromArguments("--set", Sets, findings), .. more], context, findings);
    }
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
        var artifacts = PathOption("--artifacts", "DIR", "The folder of cached results.");
        artifacts.DefaultValueFactory = _ => "artifacts";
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
                        new(parsed.GetRequiredValue(artifacts)),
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
