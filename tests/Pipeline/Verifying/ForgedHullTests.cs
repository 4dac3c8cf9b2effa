using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Verifying;

/// <summary>Forged proofs of convex hull prices, for a unit that is partly on and whose ramps bind.</summary>
public sealed class ForgedHullTests : IDisposable
{
    private const string Settings = "market.designs=[\"nodal\"]";

    private readonly Sandbox box = new Sandbox().With(Places.Textbook("ramp-hull"));
    private readonly Artifact proof;

    public ForgedHullTests()
    {
        box.Run(Settings).Succeeded();
        var run = box.LastRun;
        var entry = run.Index.Entries.Single();
        proof = new[] { run.Pricing(entry, PricingRule.Ch), run.Market(entry) }.First(artifact =>
            artifact.Has(ArtifactTables.HullSchedules)
        );
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_missing_mixture_is_named()
    {
        box.Forge(proof, ArtifactTables.HullSchedules, table => table.Rows([]));
        Named("unit \"slow\" is partly on", "has no hull schedules");
    }

    [Fact]
    public void Weights_that_do_not_sum_to_one_are_named()
    {
        box.Forge(proof, ArtifactTables.HullSchedules, table =>
            table.With("weight", table.Numbers("weight").Select(weight => weight / 2).ToArray())
        );
        Named("the weights of the hull schedules of unit \"slow\" sum to 0.50000");
    }

    [Fact]
    public void A_schedule_that_the_unit_cannot_run_is_named()
    {
        ForgeFirstSchedule(20, 20, 35);
        Named("in its hull schedule 1, unit \"slow\" at 2025-01-01T02:00 rises from 20.00 MW to 35.00");
    }

    [Fact]
    public void A_mixture_that_is_not_the_relaxed_schedule_is_named()
    {
        ForgeFirstSchedule(20, 20, 20);
        Named("unit \"slow\" at 2025-01-01T02:00 has 30.00 MW", "but its hull schedules mix to");
    }

    private void ForgeFirstSchedule(params double[] output) =>
        box.Forge(proof, ArtifactTables.HullSchedules, table =>
            table.Set("slow", "output_mw", output).Set("slow", "on", 1, 1, 1)
        );

    private void Named(params string[] parts) =>
        box.Verify(Settings).Said(1, ["2025-01-01 nodal ch prices, relaxed schedule", .. parts]);
}
