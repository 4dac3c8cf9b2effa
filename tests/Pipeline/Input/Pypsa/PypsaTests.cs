namespace GridClear.Tests.Pipeline.Input.Pypsa;

//  wind 400, 250 MW at 0.5        coal 100-400 MW at 40           gas at 60.5
//       a -------- 200 MW -------- b -------- 350 MW -------- c ==== d
//       |                       load 50                       |   load 450.5, 250
//       +-------------------- link, 100 MW -------------------+
public sealed class PypsaTests : IDisposable
{
    private static readonly string[] Narrow = ["market.security_margin=0", "solver.gap=0", "input.start_costs=false"];

    private readonly Sandbox box = new Sandbox().WithSample("pypsa");

    public void Dispose() => box.Dispose();

    [Fact]
    public void Costs_are_those_worked_out_by_hand()
    {
        box.Without("storage_units.csv").Run(Narrow).Succeeded();
        // In the second hour, coal's minimum makes gas the cheaper: 125 + 50 * 60.5.
        Assert.Equal(200 + 100.5 * 40 + 100 + 3150, box.Costs("national").Number("market_eur"), 6);
        Assert.Equal(150 + 200 * 40 + 100 + 0.5 * 60.5 + 3150, box.Costs("nodal").Number("market_eur"), 6);
        box.Verify(Narrow).Succeeded();
    }

    [Fact]
    public void NetCdf_reads_like_the_folder() =>
        Assert.Equal(box.Load().AsText(), box.LoadFrom(Inputs.Sample("pypsa.nc")).AsText());

    [Fact]
    public void Reactances_follow_types_circuits_voltages_and_taps()
    {
        var lines = box.Load().Tables().Lines;
        Assert.Equal([Math.Round(100 * (0.246 * 100 / 2) / 380 / 380, 9), 0.01, 0.0105], lines.Column("x_pu"));
        Assert.Equal([200, 350, 1000], lines.Column("limit_mw"));
    }

    [Fact]
    public void A_transformer_takes_rating_and_reactance_from_its_type()
    {
        var lines = box.Write("transformers.csv", "name,bus0,bus1,type,num_parallel\ncd,c,d,160 MVA 380/110 kV,2\n")
            .Load()
            .Tables()
            .Lines;
        Assert.Equal(0.121974 / 2 * 100 / 160, lines.Numbers("x_pu")[2], 6);
        Assert.Equal(160, lines.Numbers("limit_mw")[2]);
    }

    [Fact]
    public void A_network_may_bring_its_own_line_types()
    {
        box.Replace("lines.csv", "Al/St 240/40 4-bundle 380.0", "mine")
            .Load()
            .Refused("lines.csv, line 2: the type \"mine\" is not known");
        Assert.Equal(
            0.01,
            box.Write("line_types.csv", "name,x_per_length\nmine,0.2888\n").Load().Tables().Lines.Column("x_pu")[0]
        );
    }

    [Fact]
    public void Start_costs_and_down_times_count_unless_declined()
    {
        var coal = box.Load("input.start_costs=false")
            .Warned("minimum down times, left out (1 with 400.0 MW: \"coal\"). input.start_costs")
            .Value.System.Units[1];
        Assert.Equal(
            (100, 100, 2, 0, 0),
            (coal.MinMw, coal.NoLoadCost, coal.MinUpHours, coal.StartCost, coal.MinDownHours)
        );
        var whole = box.Load().Value;
        Assert.Equal(coal with { StartCost = 1500, MinDownHours = 3 }, whole.System.Units[1]);
        Assert.DoesNotContain(whole.Notes, note => note.Message.Contains("start_costs", StringComparison.Ordinal));
    }

    [Fact]
    public void Commitment_data_is_idle_unless_committable()
    {
        var coal = box.Replace("generators.csv", "True", "False").Load().Value.System.Units[1];
        Assert.Equal(
            (100, 0, 0, 0, true),
            (coal.MinMw, coal.NoLoadCost, coal.MinUpHours, coal.StartCost, coal.MustRun)
        );
    }

    [Fact]
    public void What_is_not_modelled_is_reported_with_its_size() =>
        box.Replace("snapshots.csv", "00:00:00,1.0", "00:00:00,4.0")
            .Write("stores.csv", "name,bus,e_nom,marginal_cost_storage\nbattery,a,70,1\n")
            .Write(
                "links.csv",
                "name,bus0,bus1,p_nom,p_min_pu,p_nom_extendable,efficiency\nhvdc,a,c,100,-1,True,0.97\n"
            )
            .Replace("generators.csv", "OCGT,60.5", "OCGT,")
            .Load()
            .Warned(
                "stores: of 70 MWh, marginal_cost_storage, left out",
                "weightings that sum to 5.0 h",
                "extendable, fixed at p_nom (1 with 100.0 MW",
                "they lose power both ways",
                "generators.csv, line 4: marginal_cost is empty"
            );

    [Theory]
    [InlineData(",town,Remarks\n0,450.5,checked\n1,250,", "Remarks")]
    [InlineData("Unnamed: 0,snapshot,town\n7,0,450.5\n8,1,250", "Unnamed: 0")]
    public void Remarks_and_row_numbers_are_no_time_series(string series, string heading) =>
        Assert.Equal(
            box.Load().AsText(),
            box.Write("loads-p_set.csv", series).Load().Warned($"\"{heading}\" is no time series").AsText()
        );

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    public void A_transformer_without_reactance_is_reported(string x) =>
        box.Write("transformers.csv", $"name,bus0,bus1,x,s_nom\ncd,c,d,{x},1000")
            .Load()
            .Warned("transformers.csv, line 2: x is empty", "a reactance of zero joins the two nodes");

    [Fact]
    public void A_quadratic_cost_becomes_pieces() =>
        Assert.Equal(
            [new CostStep(50, 0.1 * 100)],
            box.Write("generators.csv", "name,bus,p_nom,marginal_cost,marginal_cost_quadratic\nwind,a,100,10,0.1\n")
                .Load("input.cost_pieces=2")
                .Value.System.Units.Single()
                .CostSteps.ToArray()
        );

    [Theory]
    [InlineData(
        "links.csv",
        "p_min_pu\nhvdc,a,c,100.0,-1.0",
        "efficiency\nhvdc,a,c,100,3",
        "efficiency",
        "pypsa.approximate_links=true"
    )]
    [InlineData(
        "links.csv",
        "p_min_pu\nhvdc,a,c,100.0,-1.0",
        "bus2,bus3\nhvdc,a,c,100,,d",
        "more than two buses",
        "pypsa.approximate_links=true"
    )]
    [InlineData("snapshots.csv", "01:00:00", "00:01:00", "less than 5 minutes", "pypsa.resample=true")]
    public void A_refusal_names_the_key_that_lets_it_run(
        string file,
        string old,
        string typed,
        string reason,
        string set
    )
    {
        box.Replace(file, old, typed).Run().Said(2, reason, set.Split('=')[0]);
        Assert.Empty(box.Load(set).Faults);
    }

    [Theory]
    [InlineData("03:00:00", new[] { 450.5, 450.5, 450.5, 250, 250, 250 })]
    [InlineData("00:30:00", new[] { 350.25 })]
    public void Other_snapshots_become_hours(string second, double[] demand) =>
        Assert.Equal(
            demand,
            box.Replace("snapshots.csv", "01:00:00", second).Load("pypsa.resample=true").Tables().Demand.Column("d")
        );

    [Fact]
    public void Plants_behind_a_gas_bus_are_not_dropped_unasked()
    {
        box.Replace("buses.csv", "d,110", "fuel,1.0,0.0,0.0,gas,DE\nd,110")
            .Replace("generators.csv", "gas,d", "gas,fuel")
            .Replace("links.csv", "hvdc", "turbine,fuel,d,600.0,0.0\nhvdc");
        box.Load().Refused("other carriers (gas) through 1 link of 600 MW", "pypsa.carriers to AC");
        Assert.Equal(
            2,
            box.Load("pypsa.carriers=AC")
                .Warned("generators: at buses of other carriers, left out (1 with 600.0 MW")
                .Value.System.Units.Length
        );
    }

    [Fact]
    public void A_fleet_that_is_left_to_expansion_needs_a_choice()
    {
        box.Write("generators.csv", "name,bus,p_nom_extendable,p_nom_opt\nwind,a,True,900\n")
            .Load()
            .Refused("0 MW are installed for a mean demand of 400 MW", "pypsa.capacities");
        Assert.Equal([900], box.Load("pypsa.capacities=optimised").Tables().Units.Column("p_max_mw"));
    }

    [Theory]
    [InlineData("snapshots.csv", ",period,timestep\n0,2030,2013-03-14 00:00:00\n", "investment periods")]
    [InlineData("generators-marginal_cost-pw.csv", "name,coal\n", "the generators have piecewise curves")]
    [InlineData("loads-p_set.csv", "", "loads-p_set.csv: the table is empty")]
    [InlineData("loads-p_set.csv", ",town\n0,450.5\n1,\n", "loads-p_set.csv, line 3: town is empty")]
    [InlineData("loads-p_set.csv", ",town\n0,450.5\n", "there is no row for the snapshot \"1\"")]
    [InlineData("loads-p_set.csv", ",city\n0,1\n1,2\n", "loads-p_set.csv, line 1: \"city\" is not in loads.csv")]
    [InlineData("loads.csv", "bus,p_set\nd,50\n", "loads.csv, line 1: there is no column \"name\"")]
    [InlineData("lines.csv", "bus0,bus1,x,s_nom\na,b,1,9\nb,c,1,9\n", "the first one holds \"bus0\"")]
    [InlineData("loads.csv", "name,bus\ntown,e\n", "loads.csv, line 2: bus \"e\" is not in buses.csv")]
    [InlineData(
        "generators.csv",
        "name,bus,p_nom\nwind,e,900\n",
        "generators.csv, line 2: node \"e\" is not in buses.csv"
    )]
    public void What_would_make_the_answer_meaningless_is_refused(string file, string text, string message) =>
        box.Write(file, text).Run().Said(2, message);
}
