using GridClear.Pipeline.Clustering;

namespace GridClear.Tests.Pipeline.Clustering;

public sealed class ZoneSearchTests : IDisposable
{
    private readonly Sandbox box = new();

    public static TheoryData<string> Methods => ["kmeans", "spectral"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    public void Dispose() => box.Dispose();

    [Theory, MemberData(nameof(Methods))]
    public void Borders_fall_where_prices_jump(string method) =>
        Assert.Equal("222111333", Zones(method, Chain(9), 3, 30, 31, 30, 10, 11, 10, 60, 61, 60));

    // The two cheap ends would be one cluster, but nothing joins them.
    [Theory, MemberData(nameof(Methods))]
    public void Equal_prices_far_apart_make_two_zones(string method) =>
        Assert.Equal("1113333222", Zones(method, Chain(10), 3, 10, 10, 10, 50, 50, 50, 50, 11, 11, 11));

    [Theory, MemberData(nameof(Methods))]
    public void One_node_with_a_wild_price_is_no_zone(string method) =>
        Assert.Equal("111111222222", Zones(method, Chain(12), 2, 10, 10, 10, 10, 10, 10, 50, 50, 50, 50, 50, 140));

    [Theory, MemberData(nameof(Methods))]
    public void An_isolated_node_joins_the_zone_of_its_price(string method) =>
        Assert.Equal(
            "111122221",
            Zones(method, Chain(9) with { Lines = Chain(8).Lines }, 2, 10, 10, 10, 10, 50, 50, 50, 50, 12)
        );

    [Theory, MemberData(nameof(Seeds))]
    public void Zones_are_connected_large_enough_and_repeat(int seed)
    {
        var random = new Random(seed);
        var (nodes, count) = (random.Next(30, 60), random.Next(2, 5));
        var grid = Chain(nodes) with
        {
            Lines =
            [
                .. Enumerable
                    .Range(1, nodes + 10)
                    .Select(l =>
                        (Math.Min(l, nodes - 1) - 1 - random.Next(Math.Min(l, 3)), l < nodes ? l : random.Next(nodes))
                    )
                    .Select(
                        (ends, l) => new Line(new($"l{l}"), ends.Item1, ends.Item2, random.Next(15) == 0 ? 0 : 0.1, 100)
                    ),
            ],
        };
        var (search, prices) = (
            new ZoneSearch(grid, count, 0.3),
            grid.Nodes.Select(_ => new Point([.. Enumerable.Range(0, 5).Select(_ => random.Next(3) * 20.0)], 1))
                .ToList()
        );
        Assert.All(Enum.GetValues<ClusteringMethod>(), method =>
        {
            var zoneOf = search.Find(method, prices, default).ZoneOfNode;
            Assert.Equal(count, zoneOf.Distinct().Count());
            Assert.Equal(
                count,
                Partition
                    .Joining(
                        nodes,
                        grid.Lines.Where(line => zoneOf[line.From] == zoneOf[line.To])
                            .Select(line => (line.From, line.To))
                    )
                    .Count
            );
            Assert.All(zoneOf.CountBy(zone => zone), zone => Assert.True(zone.Value >= 0.3 * nodes / count));
            Assert.All(grid.Lines.Where(line => line.IsCoupler), line =>
                Assert.Equal(zoneOf[line.From], zoneOf[line.To])
            );
            Assert.Equal(zoneOf.ToArray(), search.Find(method, prices, default).ZoneOfNode.ToArray());
        });
    }

    // Around a mean of 30 the squares sum to 2,000, and within the halves to 400.
    [Fact]
    public void Scores_are_those_worked_out_by_hand()
    {
        var (halves, shifted) = (Split.Of("a", ["n", "n", "s", "s"]), Split.Of("b", ["y", "y", "y", "x"]));
        Assert.Equal(0.8, SplitScores.Explained(halves, Points(0, 20, 40, 60)), 1e-12);
        Assert.Equal(0.75, SplitScores.NodesKept(halves, shifted));
        Assert.Equal(0.5, SplitScores.BordersKept(Chain(4), halves, Split.Of("c", ["x", "x", "y", "z"])));
    }

    // Nodal prices are 20, 40, 60 on the first day and 20, 60, 60 on the second, so the better border is N-M.
    [Fact]
    public void Found_zones_can_be_cleared()
    {
        box.NorthSouth().Write("demand.csv", "time,M,S\n2025-01-01T00:00,50,400\n2025-01-02T00:00,500,400\n");
        var said = FindZones("2").Succeeded().Out;
        Assert.Equal("node,kmeans2,spectral2\nN,z1,z1\nM,z2,z2\nS,z2,z2\n", File.ReadAllText(box.At("found.csv")));
        Assert.Matches(@"kmeans2 +2 +1 +89\.3 ", said);
        Assert.Matches(@"split +2 +1 +46\.4 +46\.4", said);

        box.Run($"scenario.add_splits={box.At("found.csv")}", "period.days=2025-01-01").Succeeded();
        box.Costs("kmeans2", market: 14_000, total: 16_500);
        box.Costs("split", market: 13_500);
    }

    [Fact]
    public void A_problem_of_several_days_is_halved_by_days_and_periods_weigh_by_length()
    {
        var horizon = new Horizon(
            [LocalTime.Parse("2025-01-01T00:00"), LocalTime.Parse("2025-01-02T00:00")],
            [0.25, 4],
            true
        );
        var prices = NodalPrices.Of([(horizon, new(2, [0, 0, 10, 500]))], cap: 100);
        Assert.Equal(0.25 * 10 * 10, prices.Earlier[0].SquaredDistance(prices.Earlier[1]), 1e-9);
        Assert.Equal(4.0 * 100 * 100, prices.Later[0].SquaredDistance(prices.Later[1]), 1e-9);
        Assert.Equal(4 / 8.5, prices.ShareCapped, 1e-12);
    }

    [Fact]
    public void More_zones_than_nodes_are_refused() =>
        box.NorthSouth().Command(Arguments("4")).Said(2, "--count 4", "Ask for fewer");

    [Fact]
    public void Equal_prices_give_no_zones()
    {
        box.NorthSouth().Write("demand.csv", "time,M,S\n2025-01-01T00:00,50,50\n");
        FindZones("2").Said(1, "no zones to find");
        Assert.False(File.Exists(box.At("found.csv")));
    }

    [
        Theory,
        InlineData("node,mine\nN,a\nM,b\n", "node \"S\" has no zone"),
        InlineData("node,split\nN,a\nM,b\nS,b\n", "already has a split"),
        InlineData("node,mine\nN,a\nM,b\nS,b\nX,b\n", "found.csv, line 5")
    ]
    public void Added_splits_are_checked(string table, string message)
    {
        File.WriteAllText(box.At("found.csv"), table);
        box.NorthSouth().Run($"scenario.add_splits={box.At("found.csv")}").Said(2, message);
    }

    private static Grid Chain(int nodes) =>
        new(
            [.. Enumerable.Range(0, nodes).Select(n => new Node(new($"n{n}")))],
            [.. Enumerable.Range(1, nodes - 1).Select(n => new Line(new($"l{n}"), n - 1, n, 0.1, 100))]
        );

    private static List<Point> Points(params double[] prices) => [.. prices.Select(price => new Point([price], 1))];

    private static string Zones(string method, Grid grid, int count, params double[] prices) =>
        string.Concat(
            new ZoneSearch(grid, count, 0.3)
                .Find(Words.Member<ClusteringMethod>(method), Points(prices), default)
                .ZoneOfNode.Select(zone => zone + 1)
        );

    private string[] Arguments(string count) =>
        ["zones", box.Input, "--count", count, "--out", box.At("found.csv"), "--artifacts", box.Artifacts];

    private Ran FindZones(string count) => box.Command(Arguments(count));
}
