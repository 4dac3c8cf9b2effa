using System.CommandLine;
using GridClear.Pipeline.Sampling;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Commands;

internal static class SampleCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "Where to write." };
        var size = new Option<SizeName>("--size")
        {
            Description = "small (the default), or paper for 1,670 nodes and eight weeks.",
            HelpName = "small|paper",
        };
        size.CustomParser = result =>
        {
            if (
                Enum.GetValues<SizeName>()
                    .Where(name => name.Word().Equals(result.Tokens[0].Value, StringComparison.OrdinalIgnoreCase))
                    .ToList()
                is [var named]
            )
                return named;
            result.AddError($"--size cannot be {result.Tokens[0].Value.Quoted()}. Give small or paper.");
            return default;
        };
        var seed = StudyOptions.Count("--seed", "Another seed gives another system.", int.MaxValue, least: 0);
        seed.DefaultValueFactory = _ => 1;
        var force = new Option<bool>("--force") { Description = "Overwrite files that differ." };
        var command = new Command(
            "sample",
            "Writes a synthetic, Germany-like system as raw files, with its study.toml."
        )
        {
            folder,
            size,
            seed,
            force,
        };
        command.SetAction(parsed =>
            Write(
                terminal,
                parsed.GetRequiredValue(folder),
                Sample.Of(parsed.GetValue(size), parsed.GetValue(seed)),
                parsed.GetValue(force)
            )
        );
        return command;
    }

    private static int Write(Terminal terminal, string folder, Sample sample, bool force)
    {
        if (Folders.Prepare("", ("sample", folder)) is { } unusable)
            return terminal.Fail(ExitCode.BadInput, unusable);
        var files = sample.Files().Select(file => (Path: Path.Combine(folder, file.Name), file.Bytes)).ToList();
        if (
            !force
            && files.FindAll(file => File.Exists(file.Path) && !File.ReadAllBytes(file.Path).SequenceEqual(file.Bytes))
                is [_, ..] taken
        )
            return terminal.Fail(
                ExitCode.BadInput,
                new Fault(
                    folder,
                    $"{Words.Some(taken.Select(file => Path.GetFileName(file.Path)))} would be overwritten. Choose another folder, or add --force."
                )
            );
        foreach (var (path, bytes) in files)
            WholeFile.Write(path, stream => stream.Write(bytes));
        var system = sample.System;
        terminal.Out.WriteLine(
            $"Wrote a synthetic system of {Words.Count(system.Levels.Length, "node")}, {Words.Count(system.Corridors.Length, "line")}, {Words.Count(system.Plants.Length, "unit")} and {Words.Count(system.Storages.Length, "storage")} to {folder}."
        );
        return ExitCode.Done;
    }
}
