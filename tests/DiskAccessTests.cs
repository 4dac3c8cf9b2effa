using GridClear.Pipeline.Studies;
using GridClear.Tests.Dashboard;
using Mono.Cecil;

namespace GridClear.Tests;

/// <summary>Who may touch the disk, read from the compiled code. A call counts as writing unless it is known not to be.</summary>
public sealed class DiskAccessTests
{
    private static readonly string[] FileTypes =
    [
        "File",
        "FileInfo",
        "FileSystemInfo",
        "Directory",
        "DirectoryInfo",
        "ZipFile",
        "ZipFileExtensions",
        "MemoryMappedFile",
        "WholeFile",
    ];

    private static readonly string[] OpenedByPath = ["FileStream", "StreamWriter"];
    private static readonly string[] Looking =
    [
        "get_",
        "Exists",
        "Get",
        "Enumerate",
        "ResolveLinkTarget",
        "IsSetAside",
    ];
    private static readonly string[] Reading = ["Read", "OpenRead", "OpenText"];

    private static readonly List<(string Caller, MethodReference Called)> Calls =
    [
        .. from path in new[] { typeof(Study).Assembly.Location, typeof(Unit).Assembly.Location, Served.Program }
        from type in ModuleDefinition.ReadModule(new MemoryStream(File.ReadAllBytes(path))).GetTypes()
        from method in type.Methods
        where method.HasBody
        from called in method.Body.Instructions.Select(instruction => instruction.Operand).OfType<MethodReference>()
        select (type.FullName.Split('/')[0].Replace("GridClear.", "", StringComparison.Ordinal), called),
    ];

    [Fact]
    public void Only_the_one_writer_and_the_store_change_files()
    {
        string[] allowed =
        [
            "Pipeline.Writing.OutputFolder",
            // These look after the store's folders downloads, slurm, runs and sweeps.
            "Pipeline.Input.OpenData.Downloader",
            "Pipeline.Running.Slurm.Sbatch",
            "Pipeline.Running.Housekeeping.Cleaning",
        ];
        var writers = Calls.Where(call => Writes(call.Called)).Select(call => call.Caller).Distinct().ToList();
        Assert.Contains(allowed[0], writers);
        Assert.All(writers.Except(allowed), type => Assert.StartsWith("Shared.Store.", type, StringComparison.Ordinal));
    }

    // The writer can spare only those files of which Disk has heard.
    [Fact]
    public void Readers_open_files_through_Disk()
    {
        string[] readers = ["Pipeline.Parsing.", "Pipeline.Input.", "Pipeline.Configuration.", "Pipeline.Studies."];
        Assert.Equal(
            ["Pipeline.Parsing.Disk"],
            Calls
                .Where(call => StartsWithAny(call.Caller, readers) && Reads(call.Called))
                .Select(call => call.Caller)
                .Distinct()
        );
    }

    private static bool Writes(MethodReference called) =>
        called.Name == ".ctor"
            ? OpenedByPath.Contains(called.DeclaringType.Name) && TakesPath(called)
            : FileTypes.Contains(called.DeclaringType.Name) && !StartsWithAny(called.Name, [.. Looking, .. Reading]);

    private static bool Reads(MethodReference called) =>
        (FileTypes.Contains(called.DeclaringType.Name) && StartsWithAny(called.Name, Reading))
        || (called is { Name: ".ctor", DeclaringType.Name: "StreamReader" } && TakesPath(called));

    private static bool TakesPath(MethodReference called) =>
        called.Parameters is [{ ParameterType.Name: "String" }, ..];

    private static bool StartsWithAny(string name, params string[] starts) =>
        starts.Any(start => name.StartsWith(start, StringComparison.Ordinal));
}
