using System.Runtime.InteropServices;
using GridClear.Bench;

// Started by make bench, which passes GRID, DAYS and PARTS on.
static string[] Setting(string name) =>
    Environment
        .GetEnvironmentVariable(name)
        ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
    ?? [];

var (isQuick, scratch) = (args is ["quick"], Directory.CreateTempSubdirectory("gridclear-bench-"));
try
{
    var harness = new Harness(scratch.FullName);
    var subject = Subject.Choose(harness, Environment.GetEnvironmentVariable("GRID"), Setting("DAYS"), isQuick);
    var all = new Dictionary<string, Func<Harness, Subject, IEnumerable<Target>>>
    {
        ["plain"] = AgainstPlain.Measure,
        ["study"] = Scaling.WholeStudy,
        ["days"] = Scaling.MoreDays,
        ["grid"] = Scaling.LargerGrid,
        ["flow-based"] = Scaling.FlowBased,
    };
    var parts =
        Setting("PARTS") is [_, ..] asked ? asked
        : isQuick ? ["plain", "flow-based"]
        : [.. all.Keys];
    if (parts.Except(all.Keys).FirstOrDefault() is { } unknown)
        throw new BenchException($"PARTS cannot hold {unknown.Quoted()}. Choose among {string.Join(", ", all.Keys)}.");
    Console.WriteLine(
        $"{subject.Name}, {string.Join(", ", subject.Days)}; {Words.Count(Environment.ProcessorCount, "core")}, {RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}"
    );
    Target.Print([.. parts.SelectMany(part => all[part](harness, subject))]);
    return 0;
}
catch (BenchException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
finally
{
    scratch.Delete(recursive: true);
}
