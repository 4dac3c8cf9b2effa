using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Verifying;

/// <summary>Forged results of one hour.</summary>
public sealed class VerificationTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().NorthSouth();
    private readonly StoredRun run;

    public VerificationTests()
    {
        box.Run().Succeeded();
        run = box.LastRun;
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void An_artifact_that_is_rewritten_unchanged_passes()
    {
        box.Forge(run.Market(Entry("nodal")), contents => contents);
        Assert.Contains("passed", box.Verify().Succeeded().Out, StringComparison.Ordinal);
    }

    [Fact]
    public void An_output_above_capacity_is_named()
    {
        box.Forge(run.Market(Entry("nodal")), ArtifactTables.Dispatch, "output_mw", row: 2, 450);
        box.Verify().Said(1, "2025-01-01 nodal market", "unit \"gas\" at 2025-01-01T00:00 has an output of 450");
    }

    [Fact]
    public void An_output_that_breaks_a_balance_is_named()
    {
        box.Forge(run.Final(Entry("national")), ArtifactTables.Dispatch, "output_mw", row: 1, 150.1);
        box.Verify().Said(1, "2025-01-01 national redispatch", "at \"M\" at 2025-01-01T00:00 are out of balance");
    }

    [Fact]
    public void A_flow_is_named()
    {
        box.Forge(run.Market(Entry("nodal")), ArtifactTables.Flows, "flow_mw", row: 0, 190);
        box.Verify().Said(1, "2025-01-01 nodal market", "the flow on \"N-M\"");
    }

    [Theory, InlineData("ip"), InlineData("ch"), InlineData("join")]
    public void A_price_is_named(string rule)
    {
        box.Forge(
            run.Pricing(Entry("nodal"), Enum.Parse<PricingRule>(rule, ignoreCase: true)),
            ArtifactTables.Prices,
            "price",
            row: 1,
            41
        );
        box.Verify().Said(1, $"2025-01-01 nodal {rule} prices", "the price at \"M\"");
    }

    [Fact]
    public void A_cost_is_named()
    {
        box.Forge(run.Market(Entry("nodal")), contents => contents.With(Figure.Cost, 16_400));
        box.Verify().Said(1, "2025-01-01 nodal market", $"{Figure.Cost} is stated as 16,400");
    }

    [Fact]
    public void A_bound_that_misses_the_gap_is_named()
    {
        box.Forge(run.Final(Entry("split")), contents => contents.With(Figure.Bound, 19_000));
        box.Verify().Said(1, "2025-01-01 split redispatch", "more than the gap");
    }

    [Fact]
    public void A_cost_in_the_result_file_is_named()
    {
        box.Command("run", box.Input, "--artifacts", box.Artifacts).Succeeded();
        var path = Path.Combine(box.Artifacts, "results", "input", "costs.csv");
        File.WriteAllText(path, File.ReadAllText(path).Replace("21500", "21400", StringComparison.Ordinal));
        box.Verify().Said(1, "costs.csv", "line 2 differs");
    }

    [Fact]
    public void A_file_that_fails_its_checksum_is_named()
    {
        var path = Path.Combine(run.Market(Entry("nodal")).Folder, "flows.parquet");
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..100]);
        box.Verify().Said(1, path, "checksum");
    }

    [Fact]
    public void A_study_that_was_never_run_fails() =>
        box.Verify("market.security_margin=0.1").Said(1, "Run the study first");

    private RunEntry Entry(string design) => run.Entry(run.Days[0], design);
}
