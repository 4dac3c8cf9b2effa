using GridClear.Shared.Statistics;
using GridClear.Shared.Store;

namespace GridClear.Tests.Shared.Statistics;

/// <summary>
/// Under national, DE exports 100 MW of wind at a price of 0 to FR, at 30. Redispatch turns 180 MW of wind down and
/// nuclear up. Under the split, the south imports 80 MW from FR, and only the north has a price of 0.
/// </summary>
public sealed class AreaFigureTests : IDisposable
{
    private const string Designs = "market.designs=national,split,nodal";

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void Areas_csv_has_each_areas_market_and_redispatch()
    {
        TwoAreas.In(box).Run(Designs, "market.pricing=ip").Succeeded();
        Assert.Equal(
            "date,design,rule,area,generation_eur,payments_eur,profit_eur,rent_eur,unserved_mwh,net_export_mwh,up_mwh,down_mwh,redispatch_eur",
            File.ReadLines(Path.Combine(box.Out, "areas.csv")).First()
        );
        Assert.Equal([0, 0, 0, 1500, 0, 100, 0, 180, 3600], Row("national", "DE"));
        Assert.Equal([2250, 6000, 750, 1500, 0, -100, 180, 0, 5400], Row("national", "FR"));
        foreach (var design in new[] { "split", "nodal" })
        {
            Assert.Equal([0, 8400, 0, 6000, 0, -80, 0, 0, 0], Row(design, "DE"));
            Assert.Equal([7650, 6000, 750, 0, 0, 80, 0, 0, 0], Row(design, "FR"));
        }
    }

    [Fact]
    public void A_run_without_areas_writes_no_areas_csv()
    {
        box.With(Places.Textbook("north-south")).Run().Succeeded();
        Assert.False(File.Exists(Path.Combine(box.Out, "areas.csv")));
    }

    [Fact]
    public void Flow_based_rent_is_shared_by_the_zones_absolute_net_positions()
    {
        TwoAreas
            .In(box)
            .Run("market.designs=split", "market.pricing=ip", "market.zonal_coupling=flow-based")
            .Succeeded();
        // The north exports 200 MW and FR 80, and the south imports 280.
        Assert.Equal(6000.0 * 480 / 560, Row("split", "DE")[3], 3);
        Assert.Equal(6000.0 * 80 / 560, Row("split", "FR")[3], 3);
    }

    [Fact]
    public void A_zone_across_areas_shares_its_unserved_energy_by_demand()
    {
        TwoAreas
            .In(box)
            .Write("zones.csv", "node,split\nN,north\nS,rest\nF,rest\n")
            .Write("demand.csv", "time,DE,FR\n2025-01-01T00:00,900,300\n")
            .Run("market.designs=split", "market.pricing=ip")
            .Succeeded();
        // 200 MW of wind and 800 MW of their own plants leave the two 200 MW short.
        Assert.Equal((150, 50), (Row("split", "DE")[4], Row("split", "FR")[4]));
    }

    [Fact]
    public void The_report_says_who_gains_and_who_loses()
    {
        TwoAreas.In(box);
        var ran = box.Command(box.Arguments("report", box.Input, Designs, "market.pricing=ip")).Succeeded();
        double[] Gains(string area) =>
            Numbers(box.Table("area_gains").Single(row => row["design"] == "split" && row["area"] == area), 2);
        // Payments, bill, profit, rent, redispatch, and welfare before and after redispatch.
        Assert.Equal([8400, 300, 0, 4500, -3600, -3900, -300], Gains("DE"));
        Assert.Equal([0, -3900, 0, -1500, -5400, -1500, 3900], Gains("FR"));
        Assert.Matches(@"FR +3,900.0 +3,900.0", ran.Out);
        Assert.Equal(3, box.Table("who_pays").Count);
    }

    [Fact]
    public void Each_area_passes_on_its_own_rent_and_redispatch()
    {
        TwoAreas.In(box).Run(Designs).Succeeded();
        var run = box.LastRun;
        Assert.Equal(
            [("FR", 9900), ("north", 0), ("south", 2100)],
            Incidence
                .Accounts(run, run.Days, PricingRule.Ip, run.Design("split"))
                .Where(account => account.Design == "national")
                .Select(account => (account.Zone, Math.Round(account.Bill, 3)))
        );
    }

    [Fact]
    public void With_areas_a_zones_price_counts_by_its_nodes()
    {
        TwoAreas.In(box).Run(Designs).Succeeded();
        var run = box.LastRun;
        (double, double, double) Level(string design, Region region)
        {
            var level = Prices.Level(run, run.Days, design, PricingRule.Ip, region);
            return (Math.Round(level.Mean, 3), Math.Round(level.Median, 3), Math.Round(level.WeightedMean, 3));
        }
        Assert.Equal((10, 0, 12.5), Level("national", default));
        Assert.Equal((20, 30, 30), Level("split", default));
        Assert.Equal((15, 15, 30), Level("split", new("DE")));
        Assert.Equal((30, 30, 30), Level("national", new("FR")));
    }

    [Fact]
    public void Departures_are_a_caveat_with_their_energy_and_cost()
    {
        TwoAreas
            .In(box)
            .Replace("units.csv", "gas,S,0,400", "gas,S,0,100")
            .Write("demand.csv", "time,DE,FR\n2025-01-01T00:00,220,200\n")
            .Run("market.designs=national", "redispatch.scope=area", "market.value_of_lost_load=1000")
            .Succeeded();
        // DE can export only 80 of its 100 MW. Shedding the 20 MW costs half as much as both areas' departures.
        Assert.DoesNotContain(Caveats.Of(box.LastRun), caveat =>
            caveat.Contains("net positions", StringComparison.Ordinal)
        );

        // Without demand at S there is nothing to shed, and only 50 MW get there.
        box.Replace("units.csv", "gas,S,0,100,60,0\n", "")
            .Replace("lines.csv", "N,S,0.1,200", "N,S,0.1,50")
            .Write("demand.csv", "time,N,F\n2025-01-01T00:00,10,200\n")
            .Run("market.designs=national", "redispatch.scope=area", "market.value_of_lost_load=1000")
            .Said(0, "cannot keep their net positions", "100.00 MWh and 100,000 EUR under national");
    }

    [Fact]
    public void A_line_that_binds_under_an_outage_is_congested_and_so_is_its_twin()
    {
        TwoAreas.WithOutages(box).Export(Designs).Succeeded();
        Assert.Equal(
            ["national redispatch two one 200 200", "split redispatch two one 200 200", "nodal market two one 200 200"],
            box.Table("binding_outages")
                .Select(row =>
                    $"{row["design"]} {row["stage"]} {row["line"]} {row["outage"]} {row.Number("flow_mw").Rounded()} {row["limit_mw"]}"
                )
        );
        var run = box.LastRun;
        Assert.Equal(
            [(100, 1, 1), (100, 1, 1), (80, 0, 0)],
            Congestion
                .Uses(DesignResults.Of(run, run.Days, "nodal"), ScheduleStage.Market)
                .Select(use => (Math.Round(use.PeakMw, 3), use.HoursAtLimit, use.HoursUnderOutage))
        );
        Assert.Equal([1, 1, 1], BindingOutages.Most(run, run.Days).Numbers("binding").AsEnumerable());
    }

    [Fact]
    public void A_splits_exchanges_add_up_to_the_borders_between_areas()
    {
        TwoAreas.In(box).Run("market.designs=split", "market.zonal_coupling=ntc").Succeeded();
        var run = box.LastRun;
        var border = Assert.Single(
            Borders.Of(DesignResults.Of(run, run.Days, "split"), Design.National(run.System.Grid))
        );
        Assert.Equal(-50, Assert.Single(border.Flow), 3);
    }

    [Fact]
    public void A_sweep_gathers_the_areas_of_its_runs()
    {
        TwoAreas.In(box);
        box.Command([
                .. box.Arguments("sweep", box.Input, "market.designs=national", "market.pricing=ip"),
                "--vary",
                "market.security_margin=0,0.5",
            ])
            .Succeeded();
        Assert.Equal(
            [100, -100, 50, -50],
            box.Table("sweep_areas").Select(row => Math.Round(row.Number("net_export_mwh"), 3))
        );
    }

    [Fact]
    public void Zones_are_found_inside_one_area_and_can_be_cleared()
    {
        TwoAreas.In(box);
        Ran Find(params string[] more) =>
            box.Command([
                "zones",
                box.Input,
                "--count",
                "2",
                "--out",
                box.At("found.csv"),
                "--artifacts",
                box.Artifacts,
                .. more,
            ]);
        IEnumerable<string> Found() => Sandbox.ReadCsv(box.At("found.csv")).Select(row => row["kmeans2"]);

        Assert.Contains("regardless of the borders", Find().Succeeded().Out, StringComparison.Ordinal);
        Assert.Equal(["z1", "z2", "z2"], Found());

        Assert.Contains("stay in their areas' zones", Find("--area", "de").Succeeded().Out, StringComparison.Ordinal);
        Assert.Equal(["DE-z1", "DE-z2", ""], Found());
        box.Run($"scenario.add_splits={box.At("found.csv")}", "market.designs=kmeans2").Succeeded();
        Assert.Equal(7650, box.Costs("kmeans2").Number("total_eur"), 3);

        Find("--area", "PL").Said(2, "no such area", "DE, FR");
        Find("--area", "FR").Said(2, "no way was found to cut the area \"FR\"");
    }

    private static double[] Numbers(CsvRow row, int skipped) =>
        [.. row.Cells.Keys.Skip(skipped).Select(column => Math.Round(row.Number(column), 4) + 0.0)];

    private double[] Row(string design, string area) =>
        Numbers(box.Table("areas").Single(row => row["design"] == design && row["area"] == area), 4);
}
