using System.Globalization;

namespace GridClear.Tests.Pipeline.Verifying;

/// <summary>On seeded systems that mix all of the model, what a run stores passes <c>verify</c>.</summary>
public sealed class WideSystemTests
{
    // Each coupling meets each way to redispatch by both methods in this many seeds.
    private const int Round = 4 * 4 * 2;

    // GRIDCLEAR_SEEDS=2000 searches further than CI has time for.
    private static readonly int Count = Environment.GetEnvironmentVariable("GRIDCLEAR_SEEDS") is { } count
        ? int.Parse(count, CultureInfo.InvariantCulture)
        : Round;

    public static TheoryData<int> FirstSeeds => [.. Enumerable.Range(0, Count).Where(seed => seed % Round == 0)];

    [Theory, MemberData(nameof(FirstSeeds))]
    public void Stored_results_pass_verify(int firstSeed)
    {
        var failures = new List<string>();
        var infeasible = new List<int>();
        foreach (var seed in Enumerable.Range(firstSeed, Round))
        {
            using var box = new Sandbox();
            var coupling = Enum.GetValues<ZonalCoupling>()[seed % 4];
            var system = new RandomSystem(seed, connected: coupling == ZonalCoupling.FlowBased, wide: true);
            string[] sets = [.. system.Settings, $"market.zonal_coupling={coupling.Word()}", .. Settings(seed)];
            var ran = system.In(box).Run(sets);
            var outcome = ran.ExitCode == 0 ? box.Verify(sets) : ran;
            if (ran.ExitCode != 0 && HasNoSchedule(box))
                infeasible.Add(seed);
            else if (outcome.ExitCode != 0)
                failures.Add($"seed {seed} with {string.Join(' ', sets)}:\n{outcome.Error}");
        }
        Assert.True(failures.Count == 0, string.Join('\n', failures));
        Assert.True(infeasible.Count <= Round / 8, $"these seeds have no schedule: {string.Join(", ", infeasible)}");
    }

    private static bool HasNoSchedule(Sandbox box) =>
        File.Exists(Path.Combine(box.Out, "run.json"))
        && box.LastRun.Index.Failures.Any()
        && box.LastRun.Index.Failures.All(failure =>
            failure.Message.Contains("no schedule exists", StringComparison.Ordinal)
        );

    private static string[] Settings(int seed) =>
        [
            .. (seed / 4 % 4) switch
            {
                0 => ["redispatch.markup=7", "redispatch.markdown=4"],
                1 => ["redispatch.slow_from_h=4"],
                2 => ["redispatch.objective=volume"],
                _ => Array.Empty<string>(),
            },
            seed / 16 % 2 == 0 ? "solver.method=fast" : "solver.method=plain",
            seed % 3 == 0 ? "solver.gap=0" : "solver.gap=0.01",
            seed % 5 < 3 ? "market.min_ram=0.7" : "market.min_ram=0.1",
        ];
}
