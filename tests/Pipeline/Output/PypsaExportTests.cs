namespace GridClear.Tests.Pipeline.Output;

/// <summary>The folder of <c>export --format pypsa</c>, read by our own reader. <see cref="RealPypsaTests"/> hands it to PyPSA.</summary>
public sealed class PypsaExportTests : IDisposable
{
    private static readonly string[] Exact =
    [
        "market.designs=nodal",
        "market.pricing=ip",
        "market.contingencies=none",
        "solver.gap=0",
    ];

    private readonly Sandbox box = new();

    public static TheoryData<string> Textbooks =>
        [.. Directory.GetDirectories(Places.Textbook("")).Select(Path.GetFileName)];

    public void Dispose() => box.Dispose();

    [Theory]
    [MemberData(nameof(Textbooks))]
    public void A_textbook_case_reads_back_to_its_cost(string name) => AssertReadsBack(box.With(Places.Textbook(name)));

    [Theory]
    [InlineData("market.security_margin=0.4")]
    [InlineData("market.security_margin=0.9", "market.value_of_lost_load=9000")]
    public void The_margin_and_the_value_of_lost_load_go_with_it(params string[] sets) =>
        AssertReadsBack(box.With(Places.Textbook("pjm5")), sets);

    [Theory]
    [InlineData("p_min_mw,stop_cost,min_down_h", "20,500,3")]
    [InlineData("p_min_mw,no_load_cost,must_run", "5,700,1")]
    [InlineData("p_min_mw,initial_h,min_down_h", "5,-1,3")]
    [InlineData("initial_mw,ramp_up_mw_h", "5,15")]
    [InlineData("p_min_mw", "-30")]
    public void A_unit_with_steps_keeps_its_rules(string columns, string values) =>
        AssertReadsBack(
            Small(columns, values).Write("cost_steps.csv", "unit,above_mw,extra_cost\ncheap,-10,1\ncheap,30,12\n")
        );

    [Fact]
    public void A_storage_keeps_its_first_and_least_last_level() =>
        AssertReadsBack(
            Small("fuel", "gas")
                .Write(
                    "storage.csv",
                    "storage,node,discharge_mw,charge_mw,energy_mwh,loss_per_h,initial_mwh,final_mwh\nlake,b,30,20,90,0.05,40,25\n"
                )
        );

    [Fact]
    public void A_lossy_link_loses_both_ways() =>
        AssertReadsBack(
            Small("fuel", "gas")
                .Write(
                    "links.csv",
                    "link,from,to,limit_mw,back_limit_mw,efficiency,marginal_cost\ndc,b,a,50,20,0.9,2\n"
                )
        );

    [Fact]
    public void Names_that_pandas_would_misread_are_changed_and_none_collides()
    {
        Small("fuel", "NA").Replace("units.csv", "cheap", "007").Replace("units.csv", "dear", "_007");
        box.Write("units.csv", File.ReadAllText(box.At("input", "units.csv")) + "b unserved,a,1,99,\n12,a,1,99,\n");
        Export().Said(0, "would read as a number or as empty", "(2: ");
        Assert.Equal(
            ["_007 (2)", "_007", "b unserved", "12", "b unserved (2)"],
            box.Table("generators").Select(row => row["name"])
        );
    }

    [Theory]
    [InlineData("p_min_mw,ramp_up_mw_h", "10,20", "also set a least output after a start or before a stop")]
    [InlineData("p_min_mw,min_up_h,initial_h", "10,3,0.5", "an initial state shorter than a snapshot")]
    [InlineData("p_min_mw,stop_cost", "10,5", "begin on or off as in the nodal schedule")]
    public void What_PyPSA_cannot_express_is_reported(string columns, string values, string message)
    {
        Small(columns, values);
        Export().Said(0, message, "(1 with 100.0 MW: \"cheap\")");
    }

    [Fact]
    public void Outages_and_several_problems_are_reported()
    {
        Small("p_min_mw,min_up_h", "10,3")
            .Replace("demand.csv", "06T03", "07T03")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw\nab,a,b,0.1,60\ntwin,a,b,0.1,60\n");
        Export("market.contingencies=all")
            .Said(0, "2 problems together", "period.days", "outages of market.contingencies");
    }

    [Fact]
    public void A_table_that_PyPSA_would_add_to_the_network_is_moved_aside()
    {
        Small("fuel", "gas");
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(box.Out).FullName, "generators-p_set.csv"), "mine");
        Export().Said(0, "moved aside");
        Assert.Equal("mine", File.ReadAllText(Directory.GetFiles(box.Out, "generators-p_set.*.bak").Single()));
    }

    private static void AssertReadsBack(Sandbox study, params string[] sets)
    {
        study
            .Command([.. study.Arguments("export", study.Input, [.. Exact, .. sets]), "--format", "pypsa"])
            .Succeeded();
        using var back = new Sandbox().With(study.Out);
        back.Run().Succeeded();
        study.Run([.. Exact, .. sets]).Succeeded();
        Assert.Equal(study.Costs("nodal").Number("total_eur"), back.Costs("nodal").Number("total_eur"), 1e-4);
    }

    private Ran Export(params string[] sets) =>
        box.Command([.. box.Arguments("export", box.Input, sets), "--format", "pypsa"]);

    private Sandbox Small(string columns, string values) =>
        box.Write("nodes.csv", "node\na\nb\n")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw\nab,a,b,0.1,60\n")
            .Write(
                "units.csv",
                $"unit,node,p_max_mw,marginal_cost,{columns}\ncheap,a,100,10,{values}\ndear,b,100,40,{new string(',', columns.Count(','))}\n"
            )
            .Write(
                "demand.csv",
                "time,b\n2025-01-06T00:00,10\n2025-01-06T01:00,90\n2025-01-06T02:00,120\n2025-01-06T03:00,40\n"
            );
}
