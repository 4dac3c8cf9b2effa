using GridClear.Pipeline.Input.Zoning;

namespace GridClear.Tests.Pipeline.Input.Zoning;

public sealed class GermanSplitsTests
{
    [RealDataFact]
    public void Each_split_places_97_percent_of_the_real_nodes()
    {
        var zones = Sandbox.ReadCsv(Places.Data("germany-2025", "zones.csv")).ToDictionary(row => row["node"]);
        var nodes = Sandbox.ReadCsv(Places.Data("germany-2025", "nodes.csv"));
        Assert.Equal(["de2k", "de2s", "de3", "de4", "de5"], GermanSplits.All.Select(split => split.Name));
        Assert.All(GermanSplits.All, split =>
            Assert.InRange(
                nodes.Average(node =>
                    split.ZoneOf(node.Number("lon"), node.Number("lat")) == zones[node["node"]][split.Name] ? 1.0 : 0
                ),
                0.97,
                1
            )
        );
    }
}
