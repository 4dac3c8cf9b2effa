using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using GridClear.Pipeline.Commands;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Store;
using GridClear.Solver;
using GridClear.Solver.Highs;

namespace GridClear.Tests.Support;

internal sealed record Ran(int ExitCode, string Out, string Error)
{
    public Ran Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit code {ExitCode}\n{Error}");
        return this;
    }

    /// <summary>Asserts the exit code, and that each part stands in the messages.</summary>
    public Ran Said(int exitCode, params string[] parts)
    {
        Assert.True(ExitCode == exitCode, $"exit code {ExitCode}\n{Error}");
        Assert.All(parts, part =>
            Assert.True(Error.Contains(part, StringComparison.Ordinal), $"no '{part}' in:\n{Error}")
        );
        return this;
    }
}

internal sealed record CsvRow(IReadOnlyDictionary<string, string> Cells)
{
    public string this[string column] => Cells[column];

    public double Number(string column) => double.Parse(Cells[column], CultureInfo.InvariantCulture);
}

/// <summary>A scratch folder in which the command runs as a user would run it, with the real solver.</summary>
internal sealed class Sandbox : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("gridclear-").FullName;

    public ISolver Solver { get; init; } = new HighsSolver();

    public string Input => Directory.CreateDirectory(At("input")).FullName;

    public string Artifacts => At("artifacts");

    public string Out => At("out");

    public ArtifactStore Store => new(Artifacts);

    public JsonNode RunJson => JsonNode.Parse(File.ReadAllText(Path.Combine(Out, "run.json")));

    public StoredRun LastRun =>
        new(Store, RunIndex.Read(Path.Combine(RunIndex.FolderIn(Store), $"{RunJson["id"]}.json")).Value);

    public static List<CsvRow> ReadCsv(string path)
    {
        var rows = CsvSheet.Parse(path, File.ReadAllText(path)).Value.Rows;
        return
        [
            .. rows.Skip(1)
                .Select(row => new CsvRow(rows[0].Cells.Select((heading, c) => (heading, row[c])).ToDictionary())),
        ];
    }

    /// <summary>Starts the built command as a process of its own.</summary>
    public static Process Start(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "gridclear.dll"), .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        return Process.Start(start);
    }

    public static Ran Finish(Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEnd());
            process.WaitForExit();
            return new(process.ExitCode, output.GetAwaiter().GetResult(), error);
        }
    }

    public string At(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>Copies a folder's files into the input folder.</summary>
    public Sandbox With(string folder)
    {
        foreach (var file in Directory.GetFiles(folder))
            File.WriteAllBytes(Path.Combine(Input, Path.GetFileName(file)), File.ReadAllBytes(file));
        return this;
    }

    public Sandbox Write(string file, string text)
    {
        File.WriteAllText(Path.Combine(Input, file), text);
        return this;
    }

    public Sandbox Replace(string file, string old, string replacement)
    {
        var text = File.ReadAllText(Path.Combine(Input, file));
        Assert.Contains(old, text, StringComparison.Ordinal);
        return Write(file, text.Replace(old, replacement, StringComparison.Ordinal));
    }

    public Ran Command(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var terminal = new Terminal(output, TextWriter.Synchronized(error), IsInteractive: false);
        return new(
            Task.Run(() => Cli.Run(arguments, terminal, Solver, CancellationToken.None)).GetAwaiter().GetResult(),
            output.ToString(),
            error.ToString()
        );
    }

    public string[] Arguments(string command, string study, params string[] sets) =>
        [
            command,
            study,
            "--artifacts",
            Artifacts,
            .. command == "verify" ? [] : new[] { "--out", Out },
            .. sets.SelectMany(set => new[] { "--set", set }),
        ];

    public Ran Run(params string[] sets) => Command(Arguments("run", Input, sets));

    public Ran Export(params string[] sets) => Command(Arguments("export", Input, sets));

    public Ran Verify(params string[] sets) => Command(Arguments("verify", Input, sets));

    public List<CsvRow> Table(string name) => ReadCsv(Path.Combine(Out, name + ".csv"));

    public CsvRow Costs(string design) => Table("costs").Single(row => row["design"] == design);

    /// <summary>The text of the two result files, for comparing runs.</summary>
    public string Results() =>
        File.ReadAllText(Path.Combine(Out, "costs.csv")) + File.ReadAllText(Path.Combine(Out, "uplift.csv"));

    public int Computed(string stage) => (int)RunJson["stages"][stage]["computed"];

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
