using GridClear.Pipeline.Studies;

namespace GridClear.Tests.Pipeline.Input.Plain;

/// <summary>Reading areas, their demand, and splits that name only some nodes.</summary>
public sealed class AreaTableTests : IDisposable
{
    private readonly Sandbox box = new Sandbox()
        .With(Places.Textbook("two-areas"))
        .Write("nodes.csv", "node,area,load_share\nN,DE,0.25\nS,DE,0.75\nF,FR,1\n")
        .Write("lines.csv", "line,from,to,x_pu,limit_mw\nN-S,N,S,0.1,200\nS-F,S,F,0.1,100\n");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("DE,FR", "280,200", new[] { 70.0, 210, 200 })]
    [InlineData("fr,Area DE", "200,280", new[] { 70.0, 210, 200 })]
    [InlineData("DE,F", "280,200", new[] { 70.0, 210, 200 })]
    [InlineData("DE,FR,N", "280,200,5", new[] { 75.0, 210, 200 })]
    [InlineData("total", "400", new[] { 50.0, 150, 200 })]
    public void Demand_is_shared_within_its_area(string headings, string values, double[] expected)
    {
        Assert.Equal(expected, DemandOf(Demand(headings, values).Load()));
        Assert.Equal(expected.Select(mw => 2 * mw), DemandOf(box.Load("scenario.demand_scale=2")));
    }

    [Theory]
    [InlineData("DE,FR,N", "280,200,5", "the demand of \"N\" comes on top of that of the area \"DE\"")]
    [InlineData("N,S", "1,2", "the area \"FR\" has no demand, since neither it nor any of its nodes has a column")]
    [InlineData("total", "400", "load_share sums to a whole within each, so that all get the same demand")]
    public void Doubtful_demand_is_reported(string headings, string values, string message) =>
        Demand(headings, values).Load().Warned(message);

    [Theory]
    [InlineData(
        "demand.csv",
        "time,DE\n2025-01-01T00:00,1\n",
        "the area \"FR\" has no demand, though its nodes have a load_share. Add a column \"FR\""
    )]
    [InlineData(
        "demand.csv",
        "time,DE,FR,Poland\n2025-01-01T00:00,1,2,3\n",
        "\"Poland\" is neither an area nor a node of nodes.csv. The areas are DE"
    )]
    [InlineData("demand.csv", "time,DE,FR,area FR\n2025-01-01T00:00,1,2,3\n", "two columns stand for \"FR\"")]
    [InlineData(
        "nodes.csv",
        "node,area\nN,DE\nS,DE\nF,FR\n",
        "a demand for the area \"DE\", but load_share does not sum to more than zero there"
    )]
    [InlineData(
        "nodes.csv",
        "node,area\nN,DE\nS,\nF,FR\n",
        "nodes.csv, line 3: node \"S\" has no area, though others have one"
    )]
    [InlineData("nodes.csv", "node,area\nN,DE\nS,de\nF,FR\n", "nodes.csv, line 3: the areas \"DE\"")]
    [InlineData(
        "lines.csv",
        "line,from,to,x_pu,limit_mw\nS-F,S,F,0,\n",
        "has a reactance of zero, but joins two areas"
    )]
    public void Bad_areas_are_refused(string file, string text, string message) =>
        box.Write(file, text).Load().Refused(message);

    [Fact]
    public void An_area_without_a_share_of_the_total_is_reported() =>
        Demand("total", "400").Replace("nodes.csv", "F,FR,1", "F,FR,0").Load().Warned("the area \"FR\" has no demand");

    [Fact]
    public void A_heading_that_is_a_node_and_an_area_means_the_node()
    {
        box.Replace("nodes.csv", "F,FR,1", "F,FR,1\nFR,FR,3");
        var study = box.Load().Warned("\"FR\" is both a node and an area", "write \"area FR\"");
        Assert.Equal([70, 210, 0, 200], DemandOf(study));
        Assert.Equal([70, 210, 50, 150], DemandOf(Demand("DE,area FR", "280,200").Load("scenario.demand_scale=1")));
    }

    [Theory]
    [InlineData("total", "960", new[] { 140.0, 420, 400 })]
    [InlineData("factor", "0.5", new[] { 35.0, 105, 100 })]
    [InlineData("DE,FR", "100,30", new[] { 25.0, 75, 30 })]
    public void A_series_that_is_laid_over_areas_keeps_their_proportions(
        string headings,
        string values,
        double[] expected
    )
    {
        File.WriteAllText(box.At("load.csv"), $"time,{headings}\n2025-01-01T00:00,{values}\n");
        Assert.Equal(expected, DemandOf(box.Load($"series.demand={box.At("load.csv")}")));
    }

    [Theory, InlineData("N,north\nS,\nF,\n"), InlineData("N,north\n")]
    public void A_node_that_a_split_does_not_name_stays_in_its_area(string rows)
    {
        File.WriteAllText(box.At("more.csv"), $"node,more\n{rows}");
        var splits = box.Load($"scenario.add_splits={box.At("more.csv")}").Value.System.Splits;
        Assert.Equal(["north", "south", "FR"], ZonesOf(splits[0]));
        Assert.Equal(["north", "DE", "FR"], ZonesOf(splits[1]));
        Assert.Equal(
            ["north", "DE", "FR"],
            ZonesOf(box.Write("zones.csv", $"node,own\n{rows}").Load().Value.System.Splits[0])
        );
    }

    [Theory, InlineData("south"), InlineData("FR")]
    public void A_zone_that_two_areas_share_is_reported(string zone) =>
        box.Write("zones.csv", $"node,split\nS,{zone}\nF,{zone}\n")
            .Load()
            .Warned($"in the split \"split\", several areas share a zone, and so one price: \"{zone}\" (DE");

    [Theory, InlineData("pypsa", "country", "DK,DE,DE,DE"), InlineData("matpower", "area", "1,2,2,2,1")]
    public void A_format_s_split_becomes_the_areas_only_when_asked(string sample, string split, string areas)
    {
        using var other = new Sandbox().WithSample(sample);
        var released = other.Load().Value.System;
        Assert.False(released.Grid.HasAreas);
        Assert.Equal(areas.Split(','), ZonesOf(released.Splits.Single(each => each.Name == split)));

        var asked = other.Load($"input.areas={split.ToUpperInvariant()}").Value.System;
        Assert.Equal(areas.Split(','), asked.Grid.Nodes.Select(node => node.Area));
        Assert.DoesNotContain(asked.Splits, each => each.Name == split);
        Assert.Equal(
            released.DemandOn(released.Days[0]).Values.ToArray(),
            asked.DemandOn(asked.Days[0]).Values.ToArray()
        );
        other.Load("input.areas=province").Refused("the input has no split \"province\"", split);
    }

    [Fact]
    public void Inspect_shows_the_areas() =>
        Assert.Contains("areas DE", box.Command("inspect", box.Input).Succeeded().Out, StringComparison.Ordinal);

    private static double[] DemandOf(Result<Study> study) =>
        [.. study.Value.System.DemandOn(study.Value.Days[0]).Values.Select(mw => Math.Round(mw, 9))];

    private static string[] ZonesOf(Split split) => [.. split.ZoneOfNode.Select(zone => split.Zones[zone])];

    private Sandbox Demand(string headings, string values) =>
        box.Write("demand.csv", $"time,{headings}\n2025-01-01T00:00,{values}\n");
}
