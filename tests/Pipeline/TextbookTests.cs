namespace GridClear.Tests.Pipeline;

/// <summary>Published cases that are small enough to check by hand, by both methods.</summary>
public sealed class TextbookTests : IDisposable
{
    private readonly Sandbox box = new();

    public static TheoryData<string> Methods => ["fast", "plain"];

    public void Dispose() => box.Dispose();

    [Theory, MemberData(nameof(Methods))]
    public void Pjm_five_bus(string method)
    {
        Solve("pjm5", method);
        Cost("national", 14_810);
        Cost("nodal", 17_479.897);
        Prices("nodal", "ip", 16.9774, 26.3845, 30, 39.9427, 10);
        Prices("nodal", "ch", 16.9774, 26.3845, 30, 39.9427, 10);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Congestion_makes_a_price_negative(string method)
    {
        Solve("negative-price", method);
        Cost("national", 1_000);
        Cost("nodal", 7_600);
        Prices("nodal", "ip", -60, 20, 100);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Hua_and_Baldick(string method)
    {
        Solve("hua-baldick", method);
        Cost("national", 1_850);
        Relaxed(420);
        Prices("national", "ip", 50);
        Uplift("national", "ip", gloc: 2_000, lloc: 0, mwp: 100);
        Prices("national", "ch", 12);
        Uplift("national", "ch", gloc: 1_430, lloc: 950, mwp: 1_430);
        Prices("national", "join", 52);
        Uplift("national", "join", gloc: 2_030, lloc: 30, mwp: 30);
        Assert.Equal("unresolved", box.Costs("euphemia")["status"]);
        Uplift("euphemia", "euphemia", mwp: 100);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Scarf(string method)
    {
        Solve("scarf-61", method);
        Cost("national", 388);
        Relaxed(384.125);
        Prices("national", "ip", 3);
        Uplift("national", "ip", mwp: 205);
        Prices("national", "ch", 6.3125);
        Uplift("national", "ch", gloc: 3.875);
        JoinObjective("national", 3.3125);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Minimum_up_time(string method)
    {
        Solve("min-up", method);
        Cost("national", 6_000);
        Relaxed(5_700);
        Prices("national", "ip", 10, 30, 10, 10, 10);
        Uplift("national", "ip", mwp: 800);
        Prices("national", "ch", 10, 40, 10, 10, 10);
        Uplift("national", "ch", gloc: 300);
        JoinObjective("national", 300);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Paradoxically_rejected_block(string method)
    {
        Solve("paradox", method);
        Cost("national", 2_000);
        Cost("euphemia", 2_800, total: 2_000);
        Prices("national", "ip", 10);
        Uplift("national", "ip", mwp: 800);
        Prices("national", "ch", 30);
        Uplift("national", "ch", gloc: 400, mwp: 0);
        JoinObjective("national", 400);
        Prices("euphemia", "euphemia", 90);
        Uplift("euphemia", "euphemia", mwp: 0);
    }

    // wind 20          coal 40          gas 60
    //    N ---- 200 ---- M ---- 300 ---- S
    //                 load 50         load 400
    [Theory, MemberData(nameof(Methods))]
    public void North_and_south(string method)
    {
        Solve("north-south", method);
        Cost("national", 9_000, total: 21_500, compensation: 5_000);
        Cost("split", 13_500, total: 19_500, compensation: 3_000);
        Cost("nodal", 16_500, total: 16_500, compensation: 0);
        Prices("split", "ip", 20, 60);
        Prices("split", "ch", 20, 61.25);
        Prices("nodal", "ip", 20, 40, 60);
        Uplift("nodal", "ip", mwp: 500);
        Prices("nodal", "ch", 20, 40, 61.25);
        Uplift("nodal", "ch", gloc: 375);
        JoinObjective("nodal", 375);
    }

    // The pump takes 50 MW at 20 in the second hour, and gives 40 MW in the first, since the day is cyclic.
    [Theory, MemberData(nameof(Methods))]
    public void Pumped_storage(string method)
    {
        Solve("pumped-storage", method);
        Cost("nodal", 4_800);
        Prices("nodal", "ip", 80, 64);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Hua_and_Baldick_with_ramps(string method)
    {
        Solve("ramp", method);
        Cost("nodal", 20_960);
        Relaxed(20_792, "nodal");
        Prices("nodal", "ip", 60, 60, 60);
        Prices("nodal", "ch", 60, 60, 65.6);
    }

    // Relaxing u in the plain model gives less than the convex hull here.
    [Theory, MemberData(nameof(Methods))]
    public void Chen_ONeill_and_Whitman(string method)
    {
        Solve("ramp-hull", method);
        Cost("nodal", 7_340);
        Relaxed(6_975, "nodal");
        Prices("nodal", "ch", 10, 10, 276);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Quarter_hours(string method)
    {
        Solve("quarter-hours", method);
        Cost("nodal", 925);
        Relaxed(891.667, "nodal");
        Prices("nodal", "ip", -10, 30, 10, 10);
    }

    //            +---- 30 MW ----------------+
    // cheap 10   A                           B   dear 50, load 200
    //            +---- 200 MW, 3 degrees ----+
    [Theory, MemberData(nameof(Methods))]
    public void Phase_shifter(string method)
    {
        Solve("phase-shifter", method);
        Cost("nodal", 5_505.605);
        Prices("nodal", "ip", 10, 50);
    }

    //            +---- 100 MW ----+
    // cheap 10   A                B ---- stub ---- C      dear 50 at B; loads of 150 at B and 50 at C
    //            +----- 80 MW ----+
    [Theory, MemberData(nameof(Methods))]
    public void Outage(string method)
    {
        Solve("outage", method);
        Cost("nodal", 6_800);
        Cost("national", 2_000, total: 6_800);
        Prices("nodal", "ip", 10, 50, 50);
        box.Run($"solver.method={method}").Said(0, "skipped", "\"stub\"");
        box.Run($"solver.method={method}", "market.outage_rating=1.5").Succeeded();
        Cost("nodal", 5_200);
        box.Run($"solver.method={method}", "market.contingencies=none").Succeeded();
        Cost("nodal", 3_600);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Two_areas(string method)
    {
        Solve("two-areas", method);
        Cost("national", 2_250, total: 11_250, compensation: 3_600);
        Cost("split", 7_650);
        Cost("nodal", 7_650);
        Prices("national", "ip", 0, 30);
        Prices("euphemia", "euphemia", 0, 30);
    }

    private static void Near(double? expected, double actual)
    {
        if (expected is { } value)
            Assert.Equal(value, actual, 5e-4);
    }

    private void Solve(string name, string method)
    {
        box.With(Places.Textbook(name)).Export($"solver.method={method}").Succeeded();
        box.Verify($"solver.method={method}").Succeeded();
        Assert.All(box.Table("costs"), row => Near(row.Number("market_eur"), row.Number("market_bound_eur")));
        Assert.All(box.Table("costs"), row => Near(row.Number("total_eur"), row.Number("total_bound_eur")));
    }

    private void Cost(string design, double market, double? total = null, double? compensation = null)
    {
        Near(market, box.Costs(design).Number("market_eur"));
        Near(total, box.Costs(design).Number("total_eur"));
        Near(compensation, box.Costs(design).Number("compensation_eur"));
    }

    private CsvRow Sums(string design, string rule) =>
        box.Table("uplift").Single(row => row["design"] == design && row["rule"] == rule);

    private void Relaxed(double cost, string design = "national") =>
        Near(
            cost,
            box.Costs(design).Number("market_eur")
                - Sums(design, "ch").Number("gloc_eur")
                - Sums(design, "ch").Number("network_loc_eur")
        );

    private void Prices(string design, string rule, params double[] expected) =>
        Assert.Equal(
            expected,
            box.Table("prices")
                .Where(row => row["design"] == design && row["rule"] == rule)
                .Select(row => Math.Round(row.Number("price"), 4))
        );

    private void Uplift(string design, string rule, double? gloc = null, double? lloc = null, double? mwp = null)
    {
        Near(gloc, Sums(design, rule).Number("gloc_eur"));
        Near(lloc, Sums(design, rule).Number("lloc_eur"));
        Near(mwp, Sums(design, rule).Number("mwp_eur"));
    }

    private void JoinObjective(string design, double expected)
    {
        var run = box.LastRun;
        var units = run.Pricing(run.Entry(run.Days[0], design), PricingRule.Join)
            .Read(GridClear.Shared.Tables.ArtifactTables.UnitUplift);
        Near(
            expected,
            units.Numbers("lloc_eur").Zip(units.Numbers("mwp_eur"), Math.Max).Sum()
                + Sums(design, "join").Number("network_loc_eur")
        );
    }
}
