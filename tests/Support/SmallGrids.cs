namespace GridClear.Tests.Support;

/// <summary>Grids of one hour whose results can be checked by eye.</summary>
internal static class SmallGrids
{
    // wind 500 MW at 20       coal 400 MW at 40       gas 50 to 400 MW at 60, 500 to run
    //        N ----- 200 MW ----- M ----- 300 MW ----- S          N and M are the zone north
    //                          load 50              load 400      curtailed wind is paid 20
    public static Sandbox NorthSouth(this Sandbox box) => box.With(Places.Textbook("north-south"));

    // a at 10   A ------- B   b        A and B are the zone north, and the reactances are equal,
    //            \       /             so two thirds of a trade take the direct line
    //                C   c at 50, and the load
    public static Sandbox Triangle(
        this Sandbox box,
        int load,
        string limitAb = "",
        string limitAc = "",
        int aMw = 400,
        int bMw = 400,
        int bCost = 20
    ) =>
        box.NorthSouth()
            .Write("nodes.csv", "node\nA\nB\nC\n")
            .Write("zones.csv", "node,split\nA,north\nB,north\nC,south\n")
            .Write(
                "lines.csv",
                $"line,from,to,x_pu,limit_mw\nAB,A,B,0.1,{limitAb}\nAC,A,C,0.1,{limitAc}\nBC,B,C,0.1,\n"
            )
            .Write("units.csv", $"unit,node,p_max_mw,marginal_cost\na,A,{aMw},10\nb,B,{bMw},{bCost}\nc,C,500,50\n")
            .Write("demand.csv", $"time,C\n2025-01-01T00:00,{load}\n");

    /// <summary>Exports by the plain method and then by the fast one. Each must pass <c>verify</c> and the checks.</summary>
    public static void Expect(this Sandbox box, string[] sets, Action checks)
    {
        foreach (var method in new[] { "solver.method=plain", "solver.method=fast" })
        {
            box.Export([method, .. sets]).Succeeded();
            box.Verify([method, .. sets]).Succeeded();
            checks();
        }
    }

    public static void Costs(
        this Sandbox box,
        string design,
        double market,
        double? total = null,
        double? compensation = null
    )
    {
        var row = box.Costs(design);
        Assert.Equal(market, row.Number("market_eur"), 0.01);
        if (total is not null)
            Assert.Equal(total.Value, row.Number("total_eur"), 0.01);
        if (compensation is not null)
            Assert.Equal(compensation.Value, row.Number("compensation_eur"), 0.01);
    }

    public static void Prices(this Sandbox box, string design, string rule, params double[] expected) =>
        Assert.Equal(
            expected,
            box.Table("prices")
                .Where(row => row["design"] == design && row["rule"] == rule)
                .Select(row => Math.Round(row.Number("price"), 4))
        );

    public static double Uplift(this Sandbox box, string design, string rule, string column) =>
        Math.Round(box.Table("uplift").Single(row => row["design"] == design && row["rule"] == rule).Number(column), 4);
}
