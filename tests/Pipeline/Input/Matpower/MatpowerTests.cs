namespace GridClear.Tests.Pipeline.Input.Matpower;

public sealed class MatpowerTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WithSample("matpower");

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_five_bus_case_gives_the_textbook_costs()
    {
        string[] sets = ["market.security_margin=0", "solver.gap=0"];
        var path = Path.Combine(box.Input, "five.m");
        box.Command(box.Arguments("run", path, sets)).Succeeded();
        Assert.Equal(14_810, box.Costs("national").Number("market_eur"), 3);
        Assert.Equal(17_479.897, box.Costs("nodal").Number("market_eur"), 3);
        Assert.Equal(17_479.897, box.Costs("area").Number("total_eur"), 3);
        box.Command(box.Arguments("verify", path, sets)).Succeeded();
    }

    [Fact]
    public void Taps_and_the_base_scale_reactances() =>
        Assert.Equal(
            [0.0281 * 1.25 / 2, 0.0152],
            Edit("baseMVA = 100", "baseMVA = 200", "400 0 0 0 0 1", "400 0 0 1.25 0 1")
                .Load()
                .Tables()
                .Lines.Column("x_pu")[..2],
            (a, b) => Math.Abs(a - b) < 1e-9
        );

    [Fact]
    public void A_rating_of_zero_is_no_limit() =>
        Assert.Equal(
            double.PositiveInfinity,
            Edit("0 240", "0 0")
                .Load()
                .Warned("rateA is 0, so there is no limit (1: \"branch6\")")
                .Value.System.Grid.Lines[5]
                .LimitMw
        );

    [Fact]
    public void Rows_out_of_service_are_left_out_and_the_others_keep_their_numbers()
    {
        var tables = Edit("100 1 170", "100 0 170", "400 0 0 0 0 1", "400 0 0 0 0 0", "5 2 0 0", "5 4 0 0")
            .Load()
            .Warned(
                "generators: out of service or at an isolated bus, left out (2 with 770.0 MW",
                "branches: out of service or at an isolated bus, left out (3 "
            )
            .Tables();
        Assert.Equal("gen1 gen3 gen4", string.Join(' ', tables.Units.Texts("unit")));
        Assert.Equal([14, 30, 40], tables.Units.Column("marginal_cost"));
        Assert.Equal("branch2 branch4 branch5", string.Join(' ', tables.Lines.Texts("line")));
    }

    [Fact]
    public void A_piecewise_cost_becomes_one_unit_with_steps()
    {
        var unit = Edit("2 0 0 2 14 0", "1 0 0 3 0 0 10 100 40 700").Load().Value.System.Units[0];
        Assert.Equal((40, 10, 0), (unit.MaxMw, unit.MarginalCost, unit.NoLoadCost));
        Assert.Equal([new CostStep(10, 10)], unit.CostSteps.ToArray());
    }

    [Fact]
    public void A_quadratic_cost_becomes_the_stated_number_of_pieces()
    {
        // 0.1 p^2 + 14 p has chords of slope 15, 17, 19 and 21, which lie up to 0.1 * 5^2 above it.
        var unit = Edit("2 0 0 2 14 0", "2 0 0 3 0.1 14 0")
            .Load("input.cost_pieces=4")
            .Warned("made into 4 straight pieces", "by up to 2.50 EUR/h")
            .Value.System.Units[0];
        Assert.Equal(15, unit.MarginalCost);
        Assert.Equal([new(10, 2), new(20, 4), new CostStep(30, 6)], unit.CostSteps.ToArray());
    }

    [Fact]
    public void A_generator_with_a_minimum_may_switch_off_and_that_is_said()
    {
        Edit("1 200 0;", "1 200 150;", "2 40 0;", "2 40 500;")
            .Run("market.designs=national", "solver.gap=0")
            .Said(0, "may switch off here, unlike in MATPOWER");
        Assert.Equal(14_810, box.Costs("national").Number("market_eur"), 3);
    }

    [Fact]
    public void Start_and_shutdown_costs_count_unless_the_study_leaves_them_out()
    {
        var read = Edit("2 0 0 2 15", "2 800 60 2 15", "170 0", "170 20").Load().Value.System.Units[1];
        var narrow = box.Load("input.start_costs=false")
            .Warned("start and shutdown costs, left out (1 with 170.0 MW: \"gen2\"). input.start_costs")
            .Value.System.Units[1];
        Assert.Equal((800, 60, 0, 0), (read.StartCost, read.StopCost, narrow.StartCost, narrow.StopCost));
    }

    [Fact]
    public void A_DC_line_is_a_link() =>
        Assert.Equal(
            [90],
            Edit("mpc.gencost", "mpc.dcline = [5 4 1 0 0 0 0 1 1 -90 90 0 0 0 0 0 0];\nmpc.gencost")
                .Load()
                .Tables()
                .Links.Column("limit_mw")
        );

    [Fact]
    public void A_case_is_one_hour_unless_the_study_gives_a_profile()
    {
        Assert.Equal([400], box.Load().Tables().Demand.Column("4"));
        box.Write("profile.csv", "time,factor\n2025-01-01 00:00,0.5\n2025-01-01 01:00,1.1\n");
        var tables = box.Load($"series.demand={Path.Combine(box.Input, "profile.csv")}").Tables();
        Assert.Equal([500, 1100], tables.Demand.Column("total"));
        Assert.Equal([0, 300, 300, 400, 0], tables.Nodes.Column("load_share"));
    }

    [Fact]
    public void An_export_peaks_at_the_load_of_the_case()
    {
        box.Write("load.csv", SampleExports.Entsoe("2025-01-01", [0, 1], q => q < 4 ? "30000" : "60000"));
        Assert.Equal(
            [500, 1000],
            box.Load($"series.demand={Path.Combine(box.Input, "load.csv")}")
                .Warned("scaled from a peak of 60,000 MW")
                .Tables()
                .Demand.Column("total")
        );
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData(";\n\t", "\n")]
    [InlineData("0.0281 0", "2.81e-2, ... continued\n 0")]
    [InlineData("mpc.bus = [", "%{\nmpc.baseMVA = 1;\n%}\nmpc.bus = [ % it's ]")]
    [InlineData("mpc.", "")]
    public void Other_spellings_read_alike(string old, string typed) =>
        Assert.Equal(box.Load().AsText(), Edit(old, typed).Load().AsText());

    [Theory]
    [InlineData(
        "% model",
        "mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;\n%",
        "five.m, line 34: \"mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;\" is more than plain data"
    )]
    [InlineData("0.0281 0", "0.0281", "five.m, line 26: this row of mpc.branch has 10 values. Give it 11.")]
    [InlineData("0.0281", "1/35", "five.m, line 26: \"1/35\" in column 4 of mpc.branch is not a number")]
    [InlineData("4 5 0", "4 6 0", "five.m, line 31: node \"6\" is not in mpc.bus")]
    [InlineData("10 0;\n];", "10 0;", "five.m, line 35: the bracket that opens here is never closed")]
    [InlineData("\t2 0 0 2 10 0;\n", "", "mpc.gencost has 4 rows for 5 generators")]
    [InlineData("mpc.gencost", "mpc.other", "mpc.gencost is missing")]
    [InlineData("2 0 0 2 14", "2 0 0 3 14", "five.m, line 36: the cost announces 3 coefficients, and 2 values follow")]
    [InlineData("1 40 0;", "1 40 50;", "five.m, line 17: p_min_mw 50 is above p_max_mw 40")]
    public void A_fault_names_its_line(string old, string typed, string message) =>
        Edit(old, typed).Run().Said(2, message);

    private Sandbox Edit(params string[] pairs) =>
        pairs.Chunk(2).Aggregate(box, (edited, pair) => edited.Replace("five.m", pair[0], pair[1]));
}
