using System.Diagnostics;
using System.Text.Json.Nodes;
using Xunit.Abstractions;

namespace GridClear.Tests.Pipeline.Output;

public sealed class PypsaFactAttribute : FactAttribute
{
    public PypsaFactAttribute() => Skip = Python is null ? "it needs real PyPSA, and runs under make test-peers" : null;

    public static string Python => Environment.GetEnvironmentVariable("GRIDCLEAR_PEER_PYTHON");
}

/// <summary>Both directions against real PyPSA. One Python process solves all of a test's networks.</summary>
public sealed class RealPypsaTests(ITestOutputHelper log) : IDisposable
{
    private static readonly int Seeds = int.TryParse(
        Environment.GetEnvironmentVariable("GRIDCLEAR_SEEDS"),
        out var count
    )
        ? count
        : 23;
    private static readonly string[] Exact =
    [
        "market.designs=nodal",
        "market.pricing=ip",
        "market.contingencies=none",
        "solver.gap=0",
    ];

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [PypsaFact]
    public void PyPSA_solves_each_textbook_export_to_our_cost_and_we_read_what_it_saves()
    {
        var exports = Directory
            .GetDirectories(Places.Textbook(""))
            .Select(folder => Export(Path.GetFileName(folder), study => study.With(folder), []))
            .ToList();
        var theirs = Python("solve.py", ["--save", .. exports.Select(export => export.Folder)]);
        Assert.Empty(Apart(exports, theirs));
        Assert.All(exports, export => AssertSame(theirs[export.Folder], OurCost(export.Folder + ".nc"), export.Folder));
    }

    [PypsaFact]
    public void PyPSA_solves_random_exports_to_our_cost_unless_a_warning_says_otherwise()
    {
        Dictionary<Exported, int> Differing(IEnumerable<int> seeds, string name, params string[] sets)
        {
            var exports = (
                from seed in seeds
                let system = new RandomSystem(seed, wide: true)
                select (Export($"{name}-{seed}", system.In, [.. system.Settings, .. sets]), seed)
            ).ToDictionary();
            var theirs = Python("solve.py", [.. exports.Keys.Select(export => export.Folder)]);
            return Apart([.. exports.Keys], theirs).ToDictionary(export => export, export => exports[export]);
        }
        var apart = Differing(Enumerable.Range(0, Seeds), "seed");
        // PyPSA's ramps also bind at starts and stops. So that this hides no other fault, those systems run again without.
        if (apart.Count > 0)
            Assert.InRange(Differing(apart.Values, "no-ramps", "scenario.leave_out=ramps").Count, 0, apart.Count / 2);
    }

    [PypsaFact]
    public void We_solve_PyPSAs_random_networks_to_its_cost()
    {
        var theirs = Python("draw.py", box.Root, Seeds.Digits());
        Assert.Equal(Seeds, theirs.Count);
        Assert.All(theirs, network => AssertSame(network.Value, OurCost(network.Key), network.Key));
        log.WriteLine($"{theirs.Count} networks of PyPSA have the same cost here.");
    }

    private static bool AreSame(double theirs, double ours) =>
        theirs == ours || Math.Abs(theirs - ours) <= 1e-3 + 1e-6 * Math.Min(Math.Abs(ours), Math.Abs(theirs));

    private static void AssertSame(double theirs, double ours, string folder) =>
        Assert.True(AreSame(theirs, ours), $"{Path.GetFileName(folder)}: PyPSA has {theirs}, and we have {ours}");

    /// <returns>The cost of each folder, which is infinite without a solution.</returns>
    private static Dictionary<string, double> Python(string script, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            PypsaFactAttribute.Python,
            ["-B", Path.Combine(Places.Checkout, "tests", "peers", script), .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Sandbox
            .Finish(Process.Start(start))
            .Succeeded()
            .Out.Split('\n')
            .Where(line => line.StartsWith('{'))
            .Select(line => JsonNode.Parse(line))
            .ToDictionary(
                result => (string)result["folder"],
                result => (string)result["condition"] == "optimal" ? (double)result["cost"] : double.PositiveInfinity
            );
    }

    private static double OurCost(string network)
    {
        using var study = new Sandbox();
        study.Command(study.Arguments("run", network, [.. Exact, "market.security_margin=0"])).Succeeded();
        return study.Costs("nodal").Number("total_eur");
    }

    /// <returns>The exports whose cost differs. Each must have warned of it.</returns>
    private List<Exported> Apart(List<Exported> exports, Dictionary<string, double> theirs)
    {
        bool Warns(Exported export, string how) =>
            export.Warnings.Contains($"its cost may {how}", StringComparison.Ordinal);
        var apart = exports.FindAll(export => !AreSame(theirs[export.Folder], export.Cost));
        Assert.All(apart, export =>
        {
            if (
                !Warns(export, "differ")
                && !Warns(export, theirs[export.Folder] > export.Cost ? "be higher" : "be lower")
            )
                AssertSame(theirs[export.Folder], export.Cost, export.Folder);
        });
        log.WriteLine(
            $"{exports.Count - apart.Count} of {exports.Count} exports have the same cost in PyPSA. The others warn of it."
        );
        foreach (var export in apart)
        {
            log.WriteLine(
                $"{Path.GetFileName(export.Folder)}: PyPSA has {theirs[export.Folder]}, and we have {export.Cost}"
            );
            foreach (
                var warning in export
                    .Warnings.Split('\n')
                    .Where(line => line.Contains("its cost may", StringComparison.Ordinal))
            )
                log.WriteLine(warning);
        }
        return apart;
    }

    private Exported Export(string name, Func<Sandbox, Sandbox> fill, string[] sets)
    {
        using var study = fill(new Sandbox());
        sets = [.. Exact, .. sets];
        var exported = study.Command([.. study.Arguments("export", study.Input, sets), "--format", "pypsa"]);
        Directory.Move(study.Out, box.At(name));
        var cost = study.Run(sets).ExitCode == 0 ? study.Costs("nodal").Number("total_eur") : double.PositiveInfinity;
        return new(box.At(name), cost, exported.Error);
    }

    private sealed record Exported(string Folder, double Cost, string Warnings);
}
