namespace GridClear.Tests.Pipeline.Studies;

/// <summary>What scenarios do to storage, cost steps, ramps and links.</summary>
public sealed class FlexibleScenarioTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WithSample("flexible");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("storage", "storage inflows")]
    [InlineData("ramps", "units.ramp_up_mw_h units.ramp_down_mw_h units.start_mw units.stop_mw")]
    [InlineData("start-costs", "units.start_cost units.min_down_h units.stop_cost")]
    [InlineData("initial-state", "units.initial_h units.initial_mw storage.initial_mwh storage.final_mwh")]
    [InlineData("floors", "units.min_profile units.must_run")]
    [InlineData("shifters", "lines.shift_deg lines.shift_range_deg")]
    [InlineData("floors,shifters", "lines.shift_deg lines.shift_range_deg units.min_profile units.must_run")]
    [InlineData("[]", "")]
    public void Leaving_out_empties_those_parts_and_no_others(string parts, string emptied)
    {
        var changed = new List<string>();
        foreach (
            var (before, after) in box.Load().Tables().All.Zip(box.Load($"scenario.leave_out={parts}").Tables().All)
        )
        {
            if (before.RowCount > 0 && after.RowCount == 0)
            {
                changed.Add(before.Declared.Name);
                continue;
            }
            foreach (var (c, column) in before.Declared.Columns.Index())
                if (!before.Storage(c).Cast<object>().SequenceEqual(after.Storage(c).Cast<object>()))
                {
                    Assert.Equal(column.Defaults(after.RowCount), after.Storage(c));
                    changed.Add($"{before.Declared.Name}.{column.Name}");
                }
        }
        Assert.Equal(emptied, string.Join(' ', changed));
    }

    [Fact]
    public void An_unknown_part_is_refused_with_the_known_ones() =>
        box.Load("scenario.leave_out=batteries")
            .Refused("storage, ramps, start-costs, initial-state, floors, shifters");

    [Fact]
    public void A_scaled_unit_is_a_larger_copy_of_itself()
    {
        var before = box.Load().Value.System.Units[1];
        var after = box.Load("scenario.capacity_scale.coal=2").Value.System.Units[1];
        Assert.Equal([new(400, 2.5), new(600, 6)], after.CostSteps.ToArray());
        Assert.Equal(
            before with
            {
                MinMw = 200,
                MaxMw = 800,
                NoLoadCost = 400,
                StartCost = 2000,
                StopCost = 100,
                RampUpMwPerHour = 400,
                RampDownMwPerHour = 480,
                StartMw = 300,
                StopMw = 320,
                Initial = new(true, 3, 500),
                CostSteps = after.CostSteps,
            },
            after
        );
    }

    [Fact]
    public void A_scaled_storage_is_a_larger_copy_of_itself()
    {
        var before = box.Load().Value.System.Storages;
        var after = box.Load("scenario.capacity_scale.hydro=2").Value.System.Storages;
        Assert.Equal(
            [
                before[0] with
                {
                    DischargeMw = 240,
                    ChargeMw = 200,
                    EnergyMwh = 4801,
                    InflowShare = 1,
                    Ends = new(2000, 2200),
                },
                before[1],
            ],
            after.ToArray()
        );
    }

    [Fact]
    public void A_fuel_can_be_scaled_to_nothing()
    {
        var system = box.Load("scenario.capacity_scale.coal=0", "scenario.capacity_scale.hydro=0").Value.System;
        Assert.Equal(
            (0, 0, 0),
            (system.Units[1].MaxMw, system.Units[1].CostSteps.Length, system.Storages[0].EnergyMwh)
        );
    }

    [Fact]
    public void A_scaled_cost_includes_fuel_and_steps()
    {
        var system = box.Load("scenario.cost_scale.gas=2", "scenario.cost_scale.hydro=3").Value.System;
        var cost = system.DataOf(system.Days[0]).MarginalCost;
        Assert.Equal((30, 2 * (4.5 + 2 * 30.5), 140), (cost[1, 0], cost[2, 0], cost[3, 0]));
        Assert.Equal([2.5, 6, 20], system.Tables.CostSteps.Column("extra_cost"));
        Assert.Equal([1.5, 0], system.Tables.Storage.Column("marginal_cost"));
    }

    [Theory]
    [InlineData("100,50,0.97", 300, 150)]
    [InlineData("100,50,0.97", 0, 0)]
    [InlineData("100,0,0.97", 300, 0)]
    [InlineData("100,,0.97", 300, 300)]
    [InlineData(",50,1", 300, 50)]
    [InlineData(",50,1", 20, 20)]
    [InlineData("0,50,0.97", 300, 50)]
    public void A_links_back_limit_follows_its_new_limit(string cells, double limit, double back)
    {
        var cable = box.Replace("links.csv", "100,50,0.97", cells)
            .Load($"scenario.limit_mw.cable={limit}")
            .Value.System.Grid.Lines[2];
        Assert.Equal((limit, back), (cable.LimitMw, cable.BackLimitMw));
    }

    [Fact]
    public void Added_branches_have_the_defaults_of_the_other_columns()
    {
        var lines = box.Load(
            "scenario.add_line.ac=North,Süd,0.3,70",
            "scenario.add_link.dc=North,Süd,60"
        ).Value.System.Grid.Lines;
        Assert.Equal(new Line(new("ac"), 0, 1, 0.3, 70), lines[2]);
        Assert.Equal(new Line(new("dc"), 0, 1, double.PositiveInfinity, 60), lines[4]);
    }
}
