namespace GridClear.Tests.Pipeline.Input.Zoning;

/// <summary>The nodes are A380 at 9 E 53 N, B380 at 12 E 52 N, and C220 and C380 at 10 E 48 N.</summary>
public sealed class SplitsTests
{
    public const string Halves = """
        {"type": "FeatureCollection", "features": [
         {"type": "Feature", "properties": {"Name": "west", "code": 1}, "geometry": {"type": "Polygon", "coordinates": [[[6, 50], [10, 50], [10, 55], [6, 55], [6, 50]]]}},
         {"type": "Feature", "properties": {"Name": "east", "code": 2}, "geometry": {"type": "Polygon", "coordinates": [[[10.1, 49], [15, 49], [15, 55], [10.1, 55], [10.1, 49]]]}}]}
        """;

    [Fact]
    public void A_German_grid_gets_the_built_in_splits_labelled_as_approximations()
    {
        var study = new TinyRelease().Read();
        Assert.Equal(["1", "1", "2", "2"], study.Tables().Zones.Texts("de2k").ToArray());
        Assert.Equal(5, study.Found("approximate").Count);
        Assert.Equal(
            ["de3"],
            new TinyRelease().Read("zones.built_in=DE3").Value.System.Splits.Select(split => split.Name)
        );
        new TinyRelease().Read("zones.built_in=de9").Refused("not built in");
    }

    [Fact]
    public void A_node_outside_all_polygons_joins_the_nearest()
    {
        using var box = new TinyRelease().Write().Write("halves.geojson", Halves);
        var study = box.Load();
        Assert.Equal(["west", "east", "east", "east"], study.Tables().Zones.Texts("halves").ToArray());
        Assert.Equal(2, study.Found("outside the polygons of halves").Count);
        Assert.Equal("2", box.Load("zones.property=code").Tables().Zones.TextOf("B380", "halves"));
    }

    [Fact]
    public void A_map_with_the_latitude_first_is_refused()
    {
        var swapped = System.Text.RegularExpressions.Regex.Replace(Halves, @"\[([0-9.]+), ([0-9.]+)\]", "[$2, $1]");
        using var box = new TinyRelease().Write().Write("halves.geojson", swapped);
        box.Load().Refused("halves", "latitude and longitude are swapped");
    }

    [Fact]
    public void Polygons_need_coordinates_which_a_table_may_give()
    {
        using var box = new TinyRelease().Write().Without("gl.xml");
        Assert.Empty(box.Load().Value.System.Splits);
        box.Load("market.designs=de4").Refused("no coordinates", "files.coordinates");
        var study = box.Write("halves.geojson", Halves)
            .Write("places.csv", "Substation;Latitude;Longitude\na;53,5;9\nB;52;12\nQ;50;10\n")
            .Load()
            .Warned("no substation \"Q\"", "2 nodes without coordinates");
        Assert.Equal(53.5, study.Tables().Nodes.Of("A380", "lat"));
        Assert.Equal(["west", "east", "west", "west"], study.Tables().Zones.Texts("halves").ToArray());
    }

    [Fact]
    public void A_table_names_nodes_or_substations_and_must_name_them_all()
    {
        using var box = new TinyRelease().Write();
        Assert.Equal(
            ["n", "n", "x", "s"],
            box.Write("mine.csv", "node,de4\nA,n\nB380,n\nC,s\nC220,x\n").Load().Tables().Zones.Texts("de4").ToArray()
        );
        box.Write("mine.csv", "node,two\nA,n\nC,s\n").Load().Refused("gives no zone to 1 node", "B380");
    }

    [Fact]
    public void With_areas_every_kind_of_split_leaves_the_nodes_abroad_alone()
    {
        using var box = new TinyRelease()
            .Write()
            .Write("halves.geojson", Halves)
            .Write("mine.csv", "node,country,own\nA,DE,coast\nB380,PL,\nC,DE,\n");
        var system = box.Load("input.areas=country").Value.System;
        string[] ZonesOf(string name) =>
            [
                .. system
                    .Splits.Where(split => split.Name == name)
                    .SelectMany(split => split.ZoneOfNode.Select(zone => split.Zones[zone])),
            ];
        Assert.Equal(["DE", "PL", "DE", "DE"], system.Grid.Nodes.Select(node => node.Area));
        Assert.Equal(["1", "PL", "2", "2"], ZonesOf("de2k"));
        Assert.Equal(["coast", "PL", "DE", "DE"], ZonesOf("own"));
        Assert.Equal(["west", "east", "DE", "DE"], ZonesOf("halves"));
    }

    [RealDataFact]
    public void A_published_outline_is_a_split()
    {
        var zones = new TinyRelease()
            .Read($"files.zones={Places.Data("zones", "de4-final-review.geojson")}")
            .Tables()
            .Zones.Texts("de4-final-review");
        Assert.Equal(3, zones.Distinct().Count());
    }
}
