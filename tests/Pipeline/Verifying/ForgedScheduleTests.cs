using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Verifying;

/// <summary>Forged results of four half-hours, each of which breaks a limit that links periods or controls a flow.</summary>
public sealed class ForgedScheduleTests : IDisposable
{
    private const string Settings = "market.designs=[\"nodal\"]";

    private readonly Sandbox box = new();
    private readonly Artifact market;

    //                    +---- weak, 30 MW times a rating --+
    // coal, and hydro    A ---- shifter, 3 degrees -------- B    old, which has run for half an hour; gas;
    // at 10              +---- dc, 20 MW, loses a tenth ---+    pump, and a twin of half its size; load 300
    public ForgedScheduleTests()
    {
        box.With(Places.Textbook("phase-shifter"))
            .Write(
                "lines.csv",
                "line,from,to,x_pu,limit_mw,shift_range_deg,profile\nweak,A,B,0.1,30,,rating\nshifter,A,B,0.1,200,3,\n"
            )
            .Write("links.csv", "link,from,to,limit_mw,back_limit_mw,efficiency\ndc,A,B,20,0,0.9\n")
            .Write(
                "units.csv",
                """
                unit,node,p_min_mw,p_max_mw,marginal_cost,min_up_h,min_down_h,ramp_up_mw_h,ramp_down_mw_h,start_mw,stop_mw,initial_h,initial_mw,must_run
                coal,A,40,100,20,1,1,60,60,50,60,,,
                hydro,A,0,300,10,,,,,,,,,
                old,B,20,100,200,1.5,,,50,,,0.5,60,
                gas,B,10,500,60,,,,,,,,,1
                """
            )
            .Write(
                "storage.csv",
                "storage,node,discharge_mw,charge_mw,energy_mwh,charge_efficiency,initial_mwh\npump,B,40,40,80,0.8,20\ntwin,B,20,20,40,0.8,10\n"
            )
            .Write("demand.csv", Series("B", 300, 300, 300, 300))
            .Write("availability.csv", Series("rating", 1, 0.5, 1, 1));
        box.Run(Settings).Succeeded();
        market = box.LastRun.Market(box.LastRun.Index.Entries.Single());
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void An_artifact_that_is_rewritten_unchanged_passes()
    {
        box.Forge(market, contents => contents);
        Assert.Contains("passed", box.Verify(Settings).Succeeded().Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("coal", new[] { 0.0, 50, 0, 0 }, "01:00 is off before its minimum up time is over")]
    [InlineData("coal", new[] { 50.0, 0, 50, 50 }, "01:00 is on before its minimum down time is over")]
    [InlineData(
        "coal",
        new[] { 40.0, 71, 71, 71 },
        "00:30 rises from 40.00 MW to 71.00, but its ramp allows 30.00 more"
    )]
    [InlineData(
        "coal",
        new[] { 90.0, 90, 90, 59 },
        "01:30 falls from 90.00 MW to 59.00, but its ramp allows 30.00 less"
    )]
    [InlineData("coal", new[] { 0.0, 51, 51, 51 }, "00:30 starts with 51.00 MW, above its start limit of 50.00")]
    [InlineData("coal", new[] { 61.0, 61, 0, 0 }, "01:00 stops from 61.00 MW, above its stop limit of 60.00")]
    [InlineData("old", new[] { 35.0, 0, 0, 0 }, "00:30 leaves its initial state before its minimum up time is over")]
    [InlineData("old", new[] { 34.0, 20, 0, 0 }, "00:00 falls from its initial 60.00 MW to 34.00")]
    [InlineData("gas", new[] { 99.0, 99, 0, 99 }, "01:00 must run")]
    public void A_broken_limit_of_a_unit_is_named(string unit, double[] output, string message)
    {
        double[] on = [.. output.Select(mw => mw > 0 ? 1.0 : 0)];
        box.Forge(market, ArtifactTables.Dispatch, table => table.Set(unit, "output_mw", output).Set(unit, "on", on));
        Named($"unit \"{unit}\" at 2025-01-01T{message}");
    }

    [Theory]
    [InlineData(
        0,
        0,
        new[] { 20.0, 25, 25, 25 },
        "00:30 has a level of 25.00 MWh, but its last level and its flows give 20.00"
    )]
    [InlineData(
        0,
        0,
        new[] { 30.0, 30, 30, 30 },
        "00:00 has a level of 30.00 MWh, but its initial level and its flows give 20.00"
    )]
    [InlineData(40, 0, new[] { 36.0, 52, 68, 84 }, "01:30 has level_mwh = 84.00, outside 0 to 80.00")]
    [InlineData(0, 2, new[] { 19.0, 18, 17, 16 }, "01:30 ends at 16.00 MWh, below its final level of 20.00")]
    public void A_broken_level_is_named(double charge, double discharge, double[] levels, string message)
    {
        box.Forge(market, ArtifactTables.StorageLevels, table => Steady(table, "pump", charge, discharge, levels));
        Named($"storage \"pump\" at 2025-01-01T{message}");
    }

    [Fact]
    public void Storages_that_do_not_run_pro_rata_are_named()
    {
        box.Forge(market, ArtifactTables.StorageLevels, table =>
            Steady(Steady(table, "pump", 10, 0, [24, 28, 32, 36]), "twin", 10, 0, [14, 18, 22, 26])
        );
        Named("storage \"twin\" at 2025-01-01T00:00 does not run pro rata with storage \"pump\"");
    }

    [Theory]
    [InlineData(-3.5, "the shift on \"shifter\" at 2025-01-01T00:00 is -3.50 degrees, outside -3.00 to 3.00")]
    [InlineData(0, "but the angles and shifts give")]
    public void A_shift_is_named(double degrees, string message)
    {
        box.Forge(market, ArtifactTables.Shifts, table => table.Set("shifter", "shift_deg", degrees));
        Named(message);
    }

    [Fact]
    public void A_flow_above_a_lowered_rating_is_named()
    {
        box.Forge(market, ArtifactTables.Flows, table => table.Set("weak", "flow_mw", 30, 30));
        Named("the flow on \"weak\" at 2025-01-01T00:30 is 30.00 MW, outside -15.00 to 15.00");
    }

    [Fact]
    public void A_flow_against_a_one_way_link_is_named()
    {
        box.Forge(market, ArtifactTables.BackFlows, table => table.Set("dc", "back_mw", 5));
        Named("the flow back on \"dc\" at 2025-01-01T00:00 is 5.00 MW, outside 0.00 to 0.00");
    }

    // The link sends 20 MW, so gas gives 2 MW less if all of it arrives.
    [Fact]
    public void A_schedule_that_leaves_out_a_loss_is_named()
    {
        box.Forge(market, ArtifactTables.Dispatch, table =>
            table.Set("gas", "output_mw", table.Numbers("output_mw")[table.Texts("unit").IndexOf("gas")] - 2)
        );
        Named("at \"B\" at 2025-01-01T00:00 are out of balance by -2.00 MW after the losses on \"dc\"");
    }

    [Fact]
    public void Energy_that_is_charged_and_discharged_at_once_is_recomputed()
    {
        box.Forge(market, contents => contents.With(Figure.Simultaneous, 7));
        Named($"{Figure.Simultaneous} is stated as 7.00, but the tables give 0.00");
    }

    private static string Series(string column, params double[] values) =>
        $"time,{column}\n"
        + string.Concat(values.Select((value, t) => $"2025-01-01T0{t / 2}:{t % 2 * 3}0,{value.Exact()}\n"));

    private static Table Steady(Table table, string storage, double charge, double discharge, double[] levels) =>
        table
            .Set(storage, "charge_mw", [.. levels.Select(_ => charge)])
            .Set(storage, "discharge_mw", [.. levels.Select(_ => discharge)])
            .Set(storage, "level_mwh", levels);

    private void Named(string message) => box.Verify(Settings).Said(1, "2025-01-01 nodal market", message);
}
