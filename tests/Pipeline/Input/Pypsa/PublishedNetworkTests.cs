namespace GridClear.Tests.Pipeline.Input.Pypsa;

public sealed class PublishedNetworkTests : IDisposable
{
    private readonly Sandbox box = new();

    public static TheoryData<string> Networks =>
        [.. Places.WhyNoData is null ? Expected.Select(row => row["network"]) : [""]];

    private static List<CsvRow> Expected => Sandbox.ReadCsv(Places.Data("pypsa", "networks", "expected.csv"));

    public void Dispose() => box.Dispose();

    [RealDataTheory]
    [MemberData(nameof(Networks))]
    public void The_nodal_cost_is_that_of_PyPSA(string network)
    {
        var expected = Expected.Single(row => row["network"] == network);
        Run(
                Places.Data("pypsa", "networks", network),
                "market.security_margin=0",
                $"period.days={expected["day"]}",
                "market.designs=nodal",
                "market.pricing=ip"
            )
            .Succeeded();
        var cost = expected.Number("nodal_total_eur");
        Assert.Equal(cost, box.Costs("nodal").Number("total_eur"), tolerance: 1e-4 * Math.Abs(cost));
    }

    [RealDataFact]
    public void SciGRID_without_storage_gives_its_known_costs_from_both_forms()
    {
        foreach (var form in new[] { "scigrid-de", "scigrid-de.nc" })
        {
            Run(
                    Places.Data("pypsa", form),
                    "scenario.leave_out=storage",
                    "market.designs=national,nodal",
                    "market.pricing=ch",
                    "solver.gap=0"
                )
                .Succeeded();
            Assert.Equal(4_716_313, box.Costs("national").Number("market_eur"), 0);
            Assert.Equal(9_703_833, box.Costs("nodal").Number("market_eur"), 0);
            Assert.Equal(445.6, box.Costs("nodal").Number("unserved_mwh"), 1);
        }
    }

    [RealDataFact]
    public void PyPSA_Eur_runs_and_verifies()
    {
        var path = Places.Data("pypsa", "elec_s_40_ec_lv1.5_.nc");
        string[] sets = ["market.designs=nodal", "market.pricing=ch"];
        Run(path, sets).Said(0, "links: to stores without capacity, left out (160 with 0.0 MW");
        box.Command(box.Arguments("verify", path, sets)).Succeeded();
        Assert.Equal(0, box.Costs("nodal").Number("unserved_mwh"));
        Assert.Equal(40, box.LoadFrom(path).Tables().Nodes.RowCount);
    }

    [RealDataFact]
    public void A_heading_with_its_unit_gives_the_costs() =>
        Assert.Equal(
            [20.25, 40.5, 60],
            box.LoadFrom(Places.Data("as-saved", "pypsa-unknown-column"))
                .Warned("\"marginal_cost [EUR/MWh]\", read as marginal_cost")
                .Tables()
                .Units.Column("marginal_cost")
        );

    [RealDataFact]
    public void Too_many_values_are_refused_before_any_is_read()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        box.LoadFrom(Places.Data("as-saved", "too-many-values.nc"))
            .Refused("loads_t_p_set: the network holds more than 100,000,000 values");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
    }

    private Ran Run(string path, params string[] sets) => box.Command(box.Arguments("run", path, sets));
}
