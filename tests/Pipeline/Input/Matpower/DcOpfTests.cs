namespace GridClear.Tests.Pipeline.Input.Matpower;

/// <summary>Two buses, with costs that follow by hand from MATPOWER's DC optimal power flow.</summary>
public sealed class DcOpfTests : IDisposable
{
    private const string AsGiven = "matpower.commitment=as-given";

    // Supply costs 10 at bus 1 and 50 at bus 2, which has a load of 100 MW. The branch carries 20 MW.
    private static readonly Dictionary<string, string> Plain = new()
    {
        ["bus"] = "1 3 0 0 0 0 1 1 0 380 1 1.1 0.9; 2 1 100 0 0 0 1 1 0 380 1 1.1 0.9",
        ["gen"] = "1 0 0 0 0 1 100 1 300 0; 2 0 0 0 0 1 100 1 300 0",
        ["branch"] = "1 2 0 0.1 0 20 0 0 0 0 1 -360 360",
        ["gencost"] = "2 0 0 2 10 0; 2 0 0 2 50 0",
    };

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("1 2", "0 60", "0 0", "0 0 0", 1800)]
    [InlineData("2 1", "0 60", "0 0", "0 0 0", 4200)]
    [InlineData("2 1", "-30 60", "0 0", "0 0 0", 3000)]
    [InlineData("1 2", "0 60", "2 0.1", "0 0 0", 800 + 28 * 50)]
    [InlineData("2 1", "15 60", "0 0", "0 0 0", 50 + 95 * 50)]
    [InlineData("2 1", "15 60", "0 0.2", "0 3 7", 80 + 95 * 50 + 52)]
    [InlineData("1 2", "-60 -15", "0 0", "0 3 0", 50 + 95 * 50 - 45)]
    [InlineData("2 1", "-50 0", "0 -0.25", "0 2 0", 700 + 40 * 50 - 80)]
    [InlineData("1 2", "-60 60", "0 0", "0 5 0", 1800 + 300)]
    [InlineData("2 1", "-60 60", "0 0", "0 5 0", 1800 - 300)]
    [InlineData("1 2", "-80 80", "0 0", "0.5 0 0", 600 + 40 * 50 + 800)]
    [InlineData("1 2", "-Inf Inf", "0 0.5", "0 0 0", 200 + 1600)]
    public void A_DC_line_has_its_limits_losses_and_costs(
        string ends,
        string limits,
        string losses,
        string cost,
        double total
    ) =>
        Costs(
            total,
            Case(("dcline", $"{ends} 1 0 0 0 0 1 1 {limits} 0 0 0 0 {losses}"), ("dclinecost", $"2 0 0 3 {cost}"))
        );

    [Theory]
    [InlineData("0 -40", "2 0 0 2 80 0", 4200 + 40 * (50 - 80))]
    [InlineData("0 -40", "2 0 0 2 30 0", 4200)]
    [InlineData("0 -40", "1 0 0 3 -40 -1800 -10 -900 0 0", 4200 + 10 * (50 - 90))]
    [InlineData("-10 -40", "2 0 0 2 30 0", 4200 + 10 * (50 - 30))]
    [InlineData("30 -40", "2 0 0 2 80 0", 4200 + 40 * (50 - 80))]
    [InlineData("30 -40", "2 0 0 2 20 0", 4200 - 30 * (50 - 20))]
    public void A_dispatchable_load_buys_what_is_worth_its_price(string limits, string cost, double total) =>
        Costs(total, WithGenerator(limits, cost));

    [Theory]
    [InlineData("60 25", "2 0 0 2 70 100", 4200 + 25 * 20 + 100)]
    [InlineData("0 0", "2 0 0 2 0 100", 4200 + 100)]
    public void As_given_a_generator_stays_on_and_pays_its_constant(string limits, string cost, double total)
    {
        Costs(4200, WithGenerator(limits, cost));
        Assert.DoesNotContain("switch off", Costs(total, box, AsGiven).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_phase_shift_pushes_flow_onto_the_parallel_branch()
    {
        var cheap = 20 + (20 - 100 * double.DegreesToRadians(0.5) / 0.1);
        Costs(
            10 * cheap + 50 * (100 - cheap),
            Case(("branch", $"{Plain["branch"]}; 1 2 0 0.1 0 200 0 0 1 0.5 1 -360 360"))
        );
    }

    [Fact]
    public void A_piecewise_cost_keeps_its_minimum_output() =>
        Costs(
            5000,
            Case(
                ("gen", "1 0 0 0 0 1 100 1 100 50; 2 0 0 0 0 1 100 1 300 0"),
                ("gencost", "1 0 0 3 50 500 60 620 100 1220; 2 0 0 2 50 0 0 0 0 0")
            )
        );

    [Theory]
    [InlineData("1 7 12", 24)]
    [InlineData("1 7 0", 42)]
    [InlineData("1 NaN 0", 60)]
    [InlineData("0 0 0", double.PositiveInfinity)]
    public void A_ramp_comes_from_the_longest_time_given(string ramps, double mwPerHour)
    {
        var rest = $"0 0 0 0 0 0 {ramps} 0 0";
        var unit = Case(("gen", $"1 0 0 0 0 1 100 1 300 0 {rest}; 2 0 0 0 0 1 100 1 300 0 {rest}"))
            .Load()
            .Value.System.Units[0];
        Assert.Equal((mwPerHour, mwPerHour), (unit.RampUpMwPerHour, unit.RampDownMwPerHour));
    }

    [Fact]
    public void NaN_is_refused_only_where_it_would_be_read()
    {
        Costs(1800, Case(("dcline", "1 2 1 NaN 0 0 0 1 1 -60 60 0 0 0 0 0 0 0 0 NaN nan 0 0")));
        Case(("dcline", "1 2 1 0 0 0 0 1 1 -60 NaN 0 0 0 0 0 0")).Load().Refused("\"NaN\" in column 11 of mpc.dcline");
    }

    [Theory]
    [InlineData(
        "branch",
        "1 2 0 0.1 0 20 0 0 0 0 1 -1 1",
        "(angmin, angmax), left out (1 with 20.0 MW: \"branch1\"). They are tighter"
    )]
    [InlineData("branch", "1 2 0 0.1 0 20 0 0 0 0 1 -30 30", "None is tighter than rateA")]
    [InlineData("branch", "1 2 0 0.1 0 20 0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 7", "in 1 row, not read (1: \"column 22\")")]
    [InlineData("bus", "1 3 0 0 0 0 1 1 0 380 1; 2 3 100 0 0 0 1 1 0 380 1", "a further reference bus in an island")]
    [InlineData("gencost", "2 0 0 2 0.1 10 5; 2 0 0 2 50 0 0", "after those that its column 4 announces")]
    [InlineData("reserves.cost", "1; 2", "2 rows of 1 value, not read (1: \"mpc.reserves.cost\")")]
    [InlineData("dcline", "1 2 1 0 0 0 0 1 1 -60 60 0 0 0 0 0 0.1", "lose energy both ways here")]
    public void What_is_not_read_is_reported(string field, string rows, string message) =>
        Case((field, rows)).Load().Warned(message);

    [Theory]
    [InlineData("dcline", "1 2 1 0 0 0 0 1 1 70 60 0 0 0 0 0 0", "PMIN 70 is above PMAX 60")]
    [InlineData("dcline", "1 2 1 0 0 0 0 1 1 0 60 0 0 0 0 0 2", "LOSS1 cannot be 2")]
    [InlineData("dcline", "1 9 1 0 0 0 0 1 1 5 60 0 0 0 0 0 0", "node \"9\" is not in mpc.bus")]
    [InlineData("dclinecost", "2 0 0 2 1 0", "mpc.dclinecost has 1 row for 0 DC lines")]
    public void A_faulty_DC_line_is_refused(string field, string rows, string message) =>
        Case((field, rows)).Load().Refused("two.m, line", message);

    private static Ran Costs(double total, Sandbox study, params string[] sets)
    {
        var ran = study.Run(["market.security_margin=0", "solver.gap=0", .. sets]).Succeeded();
        Assert.Equal(total, study.Costs("nodal").Number("total_eur"), 1e-6 * total);
        return ran;
    }

    private Sandbox WithGenerator(string limits, string cost) =>
        Case(("gen", $"{Plain["gen"]}; 2 0 0 0 0 1 100 1 {limits}"), ("gencost", $"{Plain["gencost"]}; {cost}"));

    private Sandbox Case(params (string Field, string Rows)[] changes)
    {
        var fields = new Dictionary<string, string>(Plain);
        foreach (var (field, rows) in changes)
            fields[field] = rows;
        return box.Write(
            "two.m",
            "mpc.version = '2';\nmpc.baseMVA = 100;\n"
                + string.Concat(fields.Select(field => $"mpc.{field.Key} = [{field.Value}];\n"))
        );
    }
}
