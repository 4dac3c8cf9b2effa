using GridClear.Pipeline.Studies;

namespace GridClear.Tests.Pipeline.Studies;

/// <summary>A unit that has no schedule is a fault of the input, and no other unit is.</summary>
public sealed class FeasibilityTests : IDisposable
{
    private readonly Sandbox box = new Sandbox()
        .With(Places.Textbook("ramp"))
        .Write("demand.csv", Hours("A", 1, 1, 1, 1))
        .Write("availability.csv", Hours("dip,rise", "1,0", "1,0", "0.1,0.8", "1,0.8"));

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("min_profile=rise ramp_up_mw_h=50 initial_mw=0", "")]
    [InlineData(
        "min_profile=rise ramp_up_mw_h=20 initial_mw=0",
        "T02:00 it must give at least 80 MW, but it can only have risen to 60 MW. Raise ramp_up_mw_h"
    )]
    [InlineData("min_profile=rise ramp_up_mw_h=20", "")]
    [InlineData(
        "min_profile=rise profile=rise ramp_up_mw_h=20",
        "T02:00 it must give at least 80 MW, but it can only have risen to 20 MW."
    )]
    [InlineData(
        "profile=dip ramp_down_mw_h=20 initial_mw=100",
        "T02:00 only 10 MW are available, but it can only have fallen to 40 MW. Raise ramp_down_mw_h"
    )]
    [InlineData("profile=dip ramp_down_mw_h=30 initial_mw=100", "")]
    [InlineData(
        "profile=dip p_min_mw=20 min_up_h=4 initial_h=1",
        "T02:00 it must be off, since less than its least output is available, but it has been on for only 3 h of its min_up_h of 4."
    )]
    [InlineData("profile=dip p_min_mw=20 min_up_h=3 initial_h=1", "")]
    [InlineData(
        "profile=dip p_min_mw=20 stop_mw=30 ramp_down_mw_h=30 initial_mw=100",
        "T02:00 it must be off, since less than its least output is available, but it still gives at least 40 MW, which is above its stop_mw of 30."
    )]
    [InlineData(
        "profile=dip p_min_mw=20 must_run=1 min_down_h=2",
        "T03:00 it must run, but it has been off for only 1 h of its min_down_h of 2. Lower min_down_h, or set must_run to 0."
    )]
    [InlineData("profile=dip p_min_mw=20 must_run=1 min_up_h=9", "")]
    [InlineData(
        "profile=dip p_min_mw=20 must_run=1 start_mw=10",
        "T03:00 it must start and give at least 20 MW, which is above its start_mw of 10."
    )]
    [InlineData(
        "p_min_mw=20 must_run=1 min_down_h=3 initial_h=-1",
        "T00:00 it must run, but it has been off for only 1 h"
    )]
    [InlineData(
        "min_profile=dip start_mw=50 initial_h=-1",
        "T00:00 it must start and give at least 100 MW, which is above its start_mw of 50."
    )]
    public void The_fault_names_the_unit_the_period_and_the_cause(string cells, string cause)
    {
        var faults = WithUnit(cells).Load().Faults.Select(fault => fault.ToString());
        if (cause == "")
            Assert.Empty(faults);
        else
            Assert.StartsWith(
                $"units.csv, line 2: unit \"plant\" has no feasible schedule: in the period 2025-01-01{cause}",
                Assert.Single(faults),
                StringComparison.Ordinal
            );
    }

    [Fact]
    public void Leaving_the_cause_out_removes_the_fault() =>
        Assert.Empty(WithUnit("profile=dip ramp_down_mw_h=20 initial_mw=100").Load("scenario.leave_out=ramps").Faults);

    [Fact]
    public void A_ramp_across_midnight_counts_only_within_one_problem()
    {
        WithUnit("min_profile=rise profile=rise ramp_up_mw_h=20")
            .Write("demand.csv", "time,A\n2025-01-01T23:00,1\n2025-01-02T00:00,1\n")
            .Write("availability.csv", "time,rise\n2025-01-01T23:00,0\n2025-01-02T00:00,1\n");
        Assert.Empty(box.Load().Faults);
        box.Load("period.days_per_problem=2").Refused("in the period 2025-01-02T00:00 it must give at least 100 MW");
    }

    [Fact]
    public void Where_an_initial_state_does_not_hold_is_reported()
    {
        box.WithSample("flexible");
        box.Load("period.days=2025-03-15")
            .Warned(
                "units.csv, line 3: the initial state of \"coal\", \"gas\", \"lake\" is ignored, since the study leaves out the input's first day, 2025-03-14."
            );
        box.Load().Warned("holds only for the first problem, 2025-03-14.");
        Assert.DoesNotContain(box.Load("period.days_per_problem=2").Value.Notes, note =>
            note.Message.Contains("initial", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_check_agrees_with_a_search_through_every_schedule()
    {
        const int Seeds = 5000;
        var infeasible = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var data = RandomUnit(new(seed));
            var unit = data.Units[0];
            var exists = unit.Initial is { } initial
                ? Continues(data, 0, initial.IsOn, initial.Hours, initial.OutputMw)
                : Continues(data, 0, null, double.PositiveInfinity, double.NaN);
            Assert.True(exists == new UnitFeasibility(data, 0).Obstacle() is null, $"seed {seed}");
            Assert.True(exists || UnitFeasibility.IsInDoubt(unit), $"seed {seed} is passed over");
            infeasible += exists ? 0 : 1;
        }
        Assert.InRange(infeasible, Seeds / 10, Seeds / 2);
    }

    // Every limit is a whole number of MW, so whole outputs are enough to try.
    private static bool Continues(MarketData data, int t, bool? wasOn, double hours, double last)
    {
        if (t == data.Periods)
            return true;
        var unit = data.Units[0];
        var length = data.Horizon.Lengths[t];
        var outputs = Enumerable
            .Range(0, 5)
            .Where(mw => mw >= data.MinOutput[0, t] && mw <= data.MaxOutput[0, t])
            .ToList();
        bool MayGive(int mw) =>
            wasOn == false
                ? hours >= unit.MinDownHours && mw <= unit.StartMw
                : !(mw - last > unit.RampUpMwPerHour * length || last - mw > unit.RampDownMwPerHour * length);
        var mayBeOff =
            unit.IsCommittable
            && !(unit.MustRun && outputs.Count > 0)
            && !(wasOn == true && (hours < unit.MinUpHours || last > unit.StopMw));
        return (mayBeOff && Continues(data, t + 1, false, length + (wasOn == true ? 0 : hours), double.NaN))
            || outputs
                .Where(MayGive)
                .Any(mw => Continues(data, t + 1, true, length + (wasOn == false ? 0 : hours), mw));
    }

    private static MarketData RandomUnit(Random random)
    {
        const int Periods = 5;
        double Limit() => random.Next(3) == 0 ? double.PositiveInfinity : random.Next(4);
        var minMw = random.Next(3);
        var unit = new Unit(new("plant"), 0, 4, 0)
        {
            MinMw = minMw,
            Profile = random.Next(4) > 0 ? "available" : "",
            MinProfile = random.Next(3) == 0 ? "floor" : "",
            MustRun = random.Next(2) == 0,
            MinUpHours = random.Next(5),
            MinDownHours = random.Next(4),
            RampUpMwPerHour = Limit(),
            RampDownMwPerHour = Limit(),
            StartMw = Limit(),
            StopMw = Limit(),
            Initial = random.Next(4) switch
            {
                0 => null,
                1 => new(false, random.Next(1, 4), double.NaN),
                2 => new(true, random.Next(1, 4), double.NaN),
                _ => new(true, random.Next(1, 4), random.Next(minMw, 5)),
            },
        };
        var most = ByPeriod.Create<double>(1, Periods, (_, _) => unit.Profile == "" ? 4 : random.Next(5));
        var none = ByPeriod.Create<double>(1, Periods, (_, _) => 0);
        var horizon = new Horizon(
            [.. Enumerable.Repeat(new LocalTime(new(2025, 1, 1)), Periods)],
            [.. Enumerable.Range(0, Periods).Select(_ => (double)random.Next(1, 3))],
            OpensInput: true
        );
        return new(horizon, new([], []), [unit], [])
        {
            MinOutput = ByPeriod.Create(1, Periods, (_, t) =>
                unit.MinProfile == "" ? minMw : Math.Min(random.Next(5), most[0, t])
            ),
            MaxOutput = most,
            Demand = none,
            MarginalCost = none,
            Inflow = none,
            Ratings = new Dictionary<string, ImmutableArray<double>>(),
        };
    }

    private static string Hours(string headings, params object[] rows) =>
        $"time,{headings}\n" + string.Concat(rows.Select((row, t) => $"2025-01-01T0{t}:00,{row}\n"));

    private Sandbox WithUnit(string cells)
    {
        var given = cells.Split(' ').Select(cell => cell.Split('=')).ToList();
        return box.Write(
            "units.csv",
            $"unit,node,p_max_mw,marginal_cost,{string.Join(',', given.Select(cell => cell[0]))}\n"
                + $"plant,A,100,10,{string.Join(',', given.Select(cell => cell[1]))}\n"
        );
    }
}
