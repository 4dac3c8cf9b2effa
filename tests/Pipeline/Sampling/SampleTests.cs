using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Sampling;

public sealed class SampleTests
{
    [Fact]
    public void In_a_storm_nodal_is_cheapest_and_splits_and_rules_differ()
    {
        using var box = new Sandbox();
        Assert.Contains("synthetic", box.Command("sample", box.Input).Succeeded().Out, StringComparison.Ordinal);
        string[] storm = ["period.days=2009-11-23"];
        Assert.Contains("(synthetic data)", box.Run(storm).Succeeded().Out, StringComparison.Ordinal);
        Assert.True((bool)box.RunJson["synthetic"]);
        var costs = box.Table("costs");
        Assert.All(costs, row => Assert.Equal(0, row.Number("unserved_mwh")));
        Assert.All(costs.Where(row => row["design"] != "nodal"), row =>
            Assert.True(row.Number("total_bound_eur") > 1.01 * box.Costs("nodal").Number("total_eur"))
        );
        Assert.Equal(
            6,
            costs
                .Where(row => row["design"] is not ("nodal" or "euphemia"))
                .DistinctBy(row => Math.Round(row.Number("total_eur")))
                .Count()
        );
        Assert.Equal(
            3,
            box.Table("uplift")
                .Where(row => row["design"] == "nodal")
                .DistinctBy(row => Math.Round(row.Number("gloc_eur")))
                .Count()
        );
        Assert.Equal(QualityTables.All, box.LastRun.Quality().Select(table => table.Declared));
        var exports = box.Table("areas")
            .Where(row => row["design"] == "national" && row["rule"] == "ip")
            .ToDictionary(row => row["area"], row => row.Number("net_export_mwh"));
        Assert.True(exports["DE"] > 10_000 && exports["East"] < -10_000);
        box.Verify(storm).Succeeded();
    }

    [Fact]
    public void A_seed_gives_the_same_bytes_and_nothing_else_is_overwritten_unasked()
    {
        using var box = new Sandbox();
        box.Command("sample", box.Input).Succeeded();
        // The command refuses any file that differs from what it would write.
        box.Command("sample", box.Input).Succeeded();
        box.Command("sample", box.Input, "--seed", "2").Said(2, "synthetic-grid.zip", "--force");
        box.Command("sample", box.Input, "--seed", "2", "--force").Succeeded();
        box.Command("sample", box.Input, "--size", "huge").Said(2, "small or paper");
        Assert.Empty(box.Load().Value.Notes);
    }

    [Fact]
    public void Two_neighbours_are_tied_to_it_and_stay_whole_in_every_split()
    {
        using var box = new Sandbox();
        box.Command("sample", box.Input).Succeeded();
        var system = box.Load().Value.System;
        var nodes = system.Grid.Nodes;
        Assert.Equal(
            new Dictionary<string, int>
            {
                ["DE"] = 160,
                ["East"] = 5,
                ["West"] = 4,
            },
            nodes.CountBy(node => node.Area).ToDictionary()
        );
        var ties = system.Grid.Lines.Where(line => nodes[line.From].Area != nodes[line.To].Area).ToList();
        Assert.Equal((6, 1), (ties.Count, ties.Count(line => line.IsLink)));
        Assert.Equal(5, system.Splits.Length);
        Assert.All(system.Splits, split =>
            Assert.All(nodes, (node, n) =>
                Assert.Equal(node.Area != "DE", split.Zones[split.ZoneOfNode[n]] == node.Area)
            )
        );
        box.Replace("neighbours/links.csv", "1000", "2000")
            .Command("sample", box.Input)
            .Said(2, "links.csv", "--force");
    }

    [Fact]
    public void It_has_pumped_storage_in_the_hills_and_batteries()
    {
        using var box = new Sandbox();
        box.Command("sample", box.Input).Succeeded();
        var system = box.Load().Value.System;
        var byFuel = system.Storages.ToLookup(storage => storage.Fuel);
        Assert.InRange(byFuel["Pumped hydro"].Sum(storage => storage.DischargeMw), 8_990, 9_010);
        Assert.InRange(byFuel["Battery"].Sum(storage => storage.EnergyMwh), 7_980, 8_020);
        Assert.All(byFuel["Pumped hydro"], storage => Assert.InRange(system.Grid.Nodes[storage.Node].Lat, 47, 52));
        Assert.Contains(
            "storage.csv: the plain table storage; 24 rows",
            box.Command("inspect", box.Input, "--artifacts", box.Artifacts).Succeeded().Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_papers_study_reads_a_sample_of_the_papers_size()
    {
        using var box = new Sandbox();
        box.Command("sample", box.Input, "--size", "paper").Succeeded();
        var study = box.LoadFrom(
            Path.Combine(Places.Checkout, "studies", "paper.toml"),
            $"input.path={box.Input}"
        ).Value;
        var (grid, units) = (study.System.Grid, study.System.Units);
        Assert.Equal(
            (1670, 2407, 4537, 56, 7),
            (grid.Nodes.Length, grid.Lines.Length, units.Length, study.Days.Length, study.Designs.Length)
        );
        Assert.Empty(study.Notes);
        Assert.Equal(1670, box.Load().Value.System.Grid.Nodes.Count(node => node.Area == "DE"));
        Assert.True(
            units
                .Where(unit =>
                    unit.Profile.EndsWith("wind", StringComparison.Ordinal) && grid.Nodes[unit.Node].Lat > 52
                )
                .Sum(unit => unit.MaxMw)
                > 0.66 * 75_000
        );
        Assert.True(grid.Nodes.Where(node => node.Lat < 50.5 || node.Lon < 8.5).Sum(node => node.LoadShare) > 0.6);
    }
}
