using GridClear.Shared.Tables;
using GridClear.Tests.Pipeline.Running;

namespace GridClear.Tests.Pipeline.Output;

public sealed class ExportTests
{
    [Theory]
    [InlineData("2025-01-01", "-5", "50")]
    [InlineData("2025-01-02", "", "")]
    public void An_initial_state_is_exported_only_with_the_first_day(string day, string hours, string level)
    {
        using var box = WideStudy.New();
        box.Export($"period.days={day}", "market.designs=national").Succeeded();
        Assert.Equal((hours, level), (box.Table("units")[2]["initial_h"], box.Table("storage")[0]["initial_mwh"]));
        Assert.All(InputTables.All, schema => Assert.NotEmpty(box.Table(schema.Name)));
    }

    [Fact]
    public void Storage_has_its_levels()
    {
        using var box = new Sandbox().With(Places.Textbook("pumped-storage"));
        box.Export("market.designs=nodal").Succeeded();
        var rows = box.Table("storage_levels");
        Assert.Equal(
            "time,design,stage,storage,charge_mw,discharge_mw,spill_mw,level_mwh",
            string.Join(',', rows[0].Cells.Keys)
        );
        Assert.Equal([(0, 40), (50, 0)], rows.Select(row => (Rounded(row, "charge_mw"), Rounded(row, "discharge_mw"))));
        Assert.Equal(40, rows[1].Number("level_mwh") - rows[0].Number("level_mwh"), 1e-6);
    }

    // The shifter is turned as far as it goes, to draw flow away from the weak line beside it.
    [Fact]
    public void A_shifter_has_its_setting()
    {
        using var box = new Sandbox().With(Places.Textbook("phase-shifter"));
        box.Export("market.designs=nodal").Succeeded();
        Assert.Equal([("shifter", -3)], box.Table("shifts").Select(row => (row["line"], Rounded(row, "shift_deg"))));
    }

    // The wind is paid to run, so both lossy links burn what they can, by running both ways.
    [Fact]
    public void A_lossy_link_has_the_flow_back_that_was_stored()
    {
        using var box = new Sandbox()
            .Write("nodes.csv", "node\nA\nB\n")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw\nline,A,B,0.1,1000\n")
            .Write(
                "links.csv",
                "link,from,to,limit_mw,back_limit_mw,efficiency\none,A,B,40,10,0.9\nshut,A,B,0,0,1\ntwo,A,B,5,20,0.8\n"
            )
            .Write("units.csv", "unit,node,p_max_mw,marginal_cost\nwind,A,500,-10\n")
            .Write("demand.csv", "time,B\n2025-01-01T00:00,100\n2025-01-01T01:00,120\n");
        box.Export("market.designs=nodal").Succeeded();
        Assert.Equal(
            [("one", 30, 10), ("shut", 0, 0), ("two", -15, 20)],
            box.Table("flows")
                .Where(row => row["line"] != "line")
                .Select(row => (row["line"], Rounded(row, "flow_mw"), Rounded(row, "back_mw")))
                .Distinct()
        );
    }

    // The cheap node is the link's `to`, so all that it sends goes back.
    [Fact]
    public void A_link_without_losses_sends_back_its_negative_flow()
    {
        using var box = SmallStudy.Over(1).Write("links.csv", "link,from,to,limit_mw\nback,S,N,30\nforth,N,S,10\n");
        box.Export("market.designs=nodal").Succeeded();
        Assert.Equal(
            [("N-M", 0), ("M-S", 0), ("back", 30), ("forth", 0)],
            box.Table("flows").Take(4).Select(row => (row["line"], Rounded(row, "back_mw")))
        );
    }

    [Fact]
    public void No_table_of_an_earlier_export_is_left_to_pass_for_this_one()
    {
        using var box = SmallStudy.Over(1);
        box.Export("market.zonal_coupling=ntc").Succeeded();
        Assert.NotEmpty(box.Table("exchanges"));
        box.Export().Succeeded();
        Assert.All(["exchanges", "storage_levels", "shifts"], name =>
            Assert.False(File.Exists(Path.Combine(box.Out, name + ".csv")))
        );
    }

    private static double Rounded(CsvRow row, string column) => Math.Round(row.Number(column), 6);
}
