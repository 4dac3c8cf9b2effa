using System.CommandLine;
using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Sampling;
using GridClear.Pipeline.Writing;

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
        var force = new Option<bool>("--force")
        {
            Description = "Replace files that differ. Yours are moved aside first.",
        };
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
        var files = sample.Files().ToList();
        var plan = new OutputPlan(Ledger.SampleKind, [.. files.Select(file => file.Name)]);
        var prepared = OutputFolder.Prepare($"sample {folder}", folder, plan, Reads.None, store: null);
        if (!prepared.IsOk)
            return terminal.Fail(ExitCode.BadInput, prepared.Faults);
        bool Differs(string name, byte[] bytes) =>
            Path.Combine(folder, name) is var path
            && File.Exists(path)
            && !File.ReadAllBytes(path).SequenceEqual(bytes);
        if (!force && files.FindAll(file => Differs(file.Name, file.Bytes)) is [_, ..] taken)
            return terminal.Fail(
                ExitCode.BadInput,
                new Fault(
                    folder,
                    $"{Words.Some(taken.Select(file => file.Name))} would be overwritten. Choose another folder, or add --force."
                )
            );
        prepared.Value.Write(
            files.Select(file => new OutputFile(file.Name, stream => stream.Write(file.Bytes))),
            terminal.Warn
        );
        var system = sample.System;
        terminal.Out.WriteLine(
            $"Wrote a synthetic system of {Words.Count(system.Levels.Length, "node")}, {Words.Count(system.Corridors.Length, "line")}, {Words.Count(system.Plants.Length, "unit")} and {Words.Count(system.Storages.Length, "storage")} to {folder}."
        );
        return ExitCode.Done;
    }
}
