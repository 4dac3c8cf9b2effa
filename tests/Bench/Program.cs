using System.Runtime.InteropServices;
using GridClear.Bench;

// Started by make bench, which passes GRID, DAYS, PARTS and PYPSA_PYTHON on.
static string[] Setting(string name) =>
    Environment
        .GetEnvironmentVariable(name)
        ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
    ?? [];

var isQuick = args is ["quick"];
var scratch = Directory.CreateTempSubdirectory("gridclear-bench-");
try
{
    var harness = new Harness(scratch.FullName);
    var days = Setting("DAYS");
    var chosen = new Lazy<Subject>(() =>
    {
        var subject = Subject.Choose(harness, Environment.GetEnvironmentVariable("GRID"), days, isQuick);
        Console.WriteLine($"{subject.Name}, {string.Join(", ", subject.Days)}");
        return subject;
    });
    IEnumerable<Target> OnFlexible(string part, string[] on, Func<Harness, Subject, IEnumerable<Target>> measure) =>
        Subject.Named(harness, part, Subject.FlexibleGermany, on) is { } subject ? measure(harness, subject) : [];
    IEnumerable<Target> OnEurope(string part, string[] on, Func<Harness, Subject, IEnumerable<Target>> measure) =>
        Subject.Named(harness, part, Europe.Tables, days.Length > 0 ? days : on) is { } subject
            ? measure(harness, subject)
            : [];
    string[] flexibleDays = days.Length > 0 ? days : [Subject.WindyDay];
    var all = new Dictionary<string, Func<IEnumerable<Target>>>
    {
        ["plain"] = () => AgainstPlain.Measure(harness, chosen.Value),
        ["study"] = () => Scaling.WholeStudy(harness, chosen.Value),
        ["days"] = () => Scaling.MoreDays(harness, chosen.Value),
        ["grid"] = () => Scaling.LargerGrid(harness, chosen.Value),
        ["flow-based"] = () => Scaling.FlowBased(harness, chosen.Value),
        ["pypsa"] = () => OnFlexible("pypsa", flexibleDays, AgainstPypsa.Measure),
        ["horizons"] = () => OnFlexible("horizons", flexibleDays, Flexible.Horizons),
        ["flexible"] = () => OnFlexible("flexible", [], Flexible.WholeStudy),
        ["outages"] = () => OnFlexible("outages", flexibleDays, Flexible.Outages),
        ["europe"] = () => OnEurope("europe", [Europe.WindyDay], Europe.SingleDays),
        ["europe-days"] = () => OnEurope("europe-days", Europe.CheckedDays, Europe.AllDesigns),
        ["sample"] = () => Scaling.Sample(harness),
    };
    var parts =
        Setting("PARTS") is [_, ..] asked ? asked
        : isQuick ? ["plain", "flow-based"]
        : [.. all.Keys];
    if (parts.Except(all.Keys).FirstOrDefault() is { } unknown)
        throw new BenchException($"PARTS cannot hold {unknown.Quoted()}. Choose among {string.Join(", ", all.Keys)}.");
    Console.WriteLine(
        $"{Words.Count(Environment.ProcessorCount, "core")}, {RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}"
    );
    var targets = parts.SelectMany(part => all[part]()).ToList();
    if (targets.Count > 0)
        Target.Print(targets);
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
