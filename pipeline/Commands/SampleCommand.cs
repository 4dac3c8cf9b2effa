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
            "Writes a synthetic, Germany-like system as raw files, with two small neighbours and a study.toml."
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
        (string Folder, ImmutableArray<(string Name, byte[] Bytes)> Files)[] parts =
        [
            (folder, sample.Files()),
            (Path.Combine(folder, SampleNeighbours.Folder), sample.NeighbourFiles()),
        ];
        var outputs = new List<OutputFolder>();
        var taken = new List<string>();
        foreach (var (location, files) in parts)
        {
            var plan = new OutputPlan(Ledger.SampleKind, [.. files.Select(file => file.Name)]);
            var prepared = OutputFolder.Prepare($"sample {location}", location, plan, Reads.None, store: null);
            if (!prepared.IsOk)
                return terminal.Fail(ExitCode.BadInput, prepared.Faults);
            outputs.Add(prepared.Value);
            foreach (var (name, bytes) in files)
                if (Path.Combine(location, name) is var path && Differs(path, bytes))
                    taken.Add(Path.GetRelativePath(folder, path));
        }
        if (!force && taken.Count > 0)
            return terminal.Fail(
                ExitCode.BadInput,
                new Fault(folder, $"{Words.Some(taken)} would be overwritten. Choose another folder, or add --force.")
            );
        foreach (var (output, part) in outputs.Zip(parts))
            output.Write(
                part.Files.Select(file => new OutputFile(file.Name, stream => stream.Write(file.Bytes))),
                terminal.Warn
            );
        var system = sample.System;
        terminal.Out.WriteLine(
            $"Wrote a synthetic system of {Words.Count(system.Levels.Length, "node")}, {Words.Count(system.Corridors.Length, "line")}, {Words.Count(system.Plants.Length, "unit")} and {Words.Count(system.Storages.Length, "storage")}, and its neighbours {string.Join(" and ", Neighbour.All.Select(country => country.Area))}, to {folder}."
        );
        return ExitCode.Done;
    }

    private static bool Differs(string path, byte[] bytes) =>
        File.Exists(path) && !File.ReadAllBytes(path).SequenceEqual(bytes);
}
