using GridClear.Pipeline.Sampling;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Input.Plain;

/// <summary>Reading storage, cost steps, fuel prices, inflows, periods and every optional column.</summary>
public sealed class FlexibleTableTests : IDisposable
{
    private static readonly DateOnly FirstDay = new(2025, 3, 14);

    private readonly Sandbox box = new Sandbox().WithSample("flexible");

    public void Dispose() => box.Dispose();

    [Fact]
    public void Every_column_reaches_its_record()
    {
        var study = box.Load("period.days_per_problem=all").Value;
        var system = study.System;
        Assert.Equal(
            new Unit(new("coal"), 0, 400, 30)
            {
                Fuel = "Coal",
                MinMw = 100,
                NoLoadCost = 200,
                MinUpHours = 2,
                MinDownHours = 1,
                StartCost = 1000,
                StopCost = 50,
                MustRun = true,
                RampUpMwPerHour = 200,
                RampDownMwPerHour = 240,
                StartMw = 150,
                StopMw = 160,
                Initial = new(true, 3, 250),
            },
            system.Units[1] with
            {
                CostSteps = [],
            }
        );
        Assert.Equal([new(200, 2.5), new(300, 6)], system.Units[1].CostSteps.ToArray());
        Assert.Equal(
            new Storage(new("lake"), 1, 120, 100, 2400.5)
            {
                Fuel = "Hydro",
                ChargeEfficiency = 0.85,
                DischargeEfficiency = 0.9,
                MarginalCost = 0.5,
                Inflow = "RIVER",
                InflowShare = 0.5,
                Ends = new(1000, 1100),
            },
            system.Storages[0]
        );
        Assert.Equal((0.01, null), (system.Storages[1].LossPerHour, system.Storages[1].Ends));
        Assert.Equal((-1.5, 3), (system.Grid.Lines[1].ShiftDeg, system.Grid.Lines[1].ShiftRangeDeg));
        var cable = system.Grid.Lines[2];
        Assert.Equal(
            (50, 0.97, 0.5, "RATING"),
            (cable.BackLimitMw, cable.Efficiency, cable.MarginalCost, cable.BackProfile)
        );

        var data = system.DataOf(FirstDay);
        double[] Of(ByPeriod<double> values, int item) =>
            [.. Enumerable.Range(0, data.Periods).Select(t => values[item, t])];
        Assert.Equal([0.5, 0.25, 0.75, 1], data.Horizon.Lengths.ToArray());
        Assert.Equal([65.5, 66.5, 68.5, 2.5], Of(data.MarginalCost, 2));
        Assert.Equal([100, 100, 50, 0], Of(data.MinOutput, 3));
        Assert.Equal([20, 20, 10.25, 0], Of(data.Inflow, 0));
        Assert.Equal([1, 0.9, 0.9, 0.75], data.Ratings["RATING"].ToArray());
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    [InlineData("xlsx")]
    public void The_tables_read_back_as_they_were_written(string form)
    {
        var clean = box.Load();
        using var other = new Sandbox();
        var tables = clean.Tables().All;
        if (form == "xlsx")
            other.WriteBytes(
                "tables.xlsx",
                Packing.Workbook(tables.Select(table => (table.Declared.Name, Cells(table))))
            );
        else if (form == "parquet")
            foreach (var table in tables)
                other.WriteBytes($"{table.Declared.Name}.parquet", ParquetFile.Write(table));
        else
            foreach (var table in tables)
            {
                using var file = File.CreateText(Path.Combine(other.Input, $"{table.Declared.Name}.csv"));
                Csv.Write(file, table);
            }
        Assert.Equal(clean.AsText(), other.Load().AsText());
    }

    [Fact]
    public void A_scenario_that_changes_nothing_keeps_every_table() =>
        Assert.Equal(box.Load().AsText(), box.Load("scenario.demand_scale=1").AsText());

    [Fact]
    public void Series_follow_the_demands_rows_whatever_their_order_and_case()
    {
        box.Write(
            "fuel_prices.csv",
            "time,gas\n2025-03-16T00:00,9\n2025-03-15T00:00,4\n2025-03-14T23:15,3\n2025-03-14T22:30,1\n2025-03-14T23:00,2\n"
        );
        var tables = box.Load().Tables();
        Assert.Equal([1, 2, 3, 4], tables.FuelPrices.Column("gas"));
        Assert.Equal("gas", tables.Units.Texts("fuel_price")[2]);
    }

    [Fact]
    public void Profiles_of_floors_and_branches_survive_a_series_laid_over_them()
    {
        File.Copy(Path.Combine(box.Input, "demand.csv"), box.At("load.csv"));
        Assert.Equal(box.Load().AsText(), box.Load($"series.demand={box.At("load.csv")}").AsText());
    }

    [Fact]
    public void A_later_day_does_not_take_the_initial_states_of_one_that_a_series_lacks()
    {
        File.WriteAllText(box.At("wind.csv"), "time,BREEZE\n2025-03-15T00:00,0.5\n");
        var system = box.Load($"series.availability={box.At("wind.csv")}")
            .Warned(
                "units.csv: initial_h and initial_mw are ignored",
                "storage.csv: initial_mwh and final_mwh are ignored"
            )
            .Value.System;
        var data = system.DataOf(Assert.Single(system.Days));
        Assert.Equal((null, null), (data.Units[1].Initial, data.Storages[0].Ends));
    }

    [Theory]
    [InlineData("TRUE", true)]
    [InlineData("yes", true)]
    [InlineData("1.0", true)]
    [InlineData("No", false)]
    [InlineData("FALSCH", false)]
    [InlineData("", false)]
    public void A_flag_may_be_a_word(string cell, bool mustRun) =>
        Assert.Equal(
            mustRun,
            box.Replace("units.csv", ",,,,1,200", $",,,,{cell},200").Load().Value.System.Units[1].MustRun
        );

    [Theory]
    [InlineData(
        "storage.csv",
        "0.85",
        "90",
        "storage.csv, line 2: charge_efficiency \"90\" is out of range. Give a value from 0.001 to 1. For 90%, write 0.9."
    )]
    [InlineData(
        "links.csv",
        "0.97",
        "97",
        "links.csv, line 2: efficiency \"97\" is out of range. Give a value from 0.001 to 1. For 97%, write 0.97."
    )]
    [InlineData(
        "storage.csv",
        "1000,1100",
        "2500,1100",
        "storage.csv, line 2: initial_mwh 2500 is above energy_mwh 2400.5. Lower"
    )]
    [InlineData(
        "storage.csv",
        "1000,1100",
        "1000,2500",
        "storage.csv, line 2: final_mwh 2500 is above energy_mwh 2400.5. Lower"
    )]
    [InlineData("storage.csv", "1000,1100", ",1100", "storage.csv, line 2: final_mwh needs initial_mwh. Give both")]
    [InlineData(
        "storage.csv",
        "1000,1100",
        "1000,1200",
        "storage.csv, line 2: storage \"lake\" must hold 1200 MWh after the period 2025-03-14T23:15, but reaches at most 1150.187 MWh"
    )]
    [InlineData(
        "storage.csv",
        "battery,North,Battery,20,20,40,0.95,0.95,0.01,,,,,",
        "battery,North,Battery,20,0,40,0.95,0.95,0.01,,,,40,",
        "storage.csv, line 3: storage \"battery\" must hold 40 MWh after the period 2025-03-14T23:15, but reaches at most 39.401 MWh"
    )]
    [InlineData(
        "storage.csv",
        "battery,",
        "coal,",
        "storage.csv, line 3: storage \"coal\" has the identifier of a unit"
    )]
    [InlineData(
        "storage.csv",
        "battery,",
        "lake,",
        "storage.csv, line 3: storage \"lake\" already stands in storage.csv, line 2"
    )]
    [InlineData(
        "storage.csv",
        "North",
        "Nort",
        "storage.csv, line 3: node \"Nort\" is not in nodes.csv. Did you mean \"North\"?"
    )]
    [InlineData(
        "storage.csv",
        "RIVER",
        "RIVR",
        "storage.csv, line 2: inflow \"RIVR\" is not a column of inflows.csv. Did you mean \"RIVER\"?"
    )]
    [InlineData(
        "cost_steps.csv",
        "300,6",
        "300,2",
        "cost_steps.csv, line 3: extra_cost 2 is below the 2.5 of the step before it, in cost_steps.csv, line 2. A cost curve must not fall."
    )]
    [InlineData(
        "cost_steps.csv",
        "300,6",
        "100,6",
        "cost_steps.csv, line 2: extra_cost 2.5 is below the 6 of the step before it, in cost_steps.csv, line 3."
    )]
    [InlineData(
        "cost_steps.csv",
        "300,6",
        "200,6",
        "cost_steps.csv, line 3: unit \"coal\" already has a step above 200 MW in cost_steps.csv, line 2. Remove"
    )]
    [InlineData(
        "cost_steps.csv",
        "gas",
        "gass",
        "cost_steps.csv, line 4: unit \"gass\" is not in units.csv. Did you mean \"gas\"?"
    )]
    [InlineData(
        "units.csv",
        "GAS",
        "OIL",
        "units.csv, line 4: fuel_price \"OIL\" is not a column of fuel_prices.csv. Add that column"
    )]
    [InlineData(
        "units.csv",
        "HEAT",
        "HEAD",
        "units.csv, line 5: min_profile \"HEAD\" is not a column of availability.csv. Did you mean \"HEAT\"?"
    )]
    [InlineData(
        "units.csv",
        ",,,,1,200",
        ",,,,0.5,200",
        "units.csv, line 3: must_run \"0.5\" is neither yes nor no. Write 1 or 0."
    )]
    [InlineData(
        "units.csv",
        ",,,,1,200",
        ",,,,winter,200",
        "units.csv, line 3: must_run \"winter\" is neither yes nor no. Write 1 or 0."
    )]
    [InlineData(
        "units.csv",
        "3,250",
        "3,450",
        "units.csv, line 3: initial_mw 450 is not an output of this unit when it is on. Give a value from 100 to 400"
    )]
    [InlineData(
        "units.csv",
        "3,250",
        "3,0",
        "units.csv, line 3: initial_mw 0 is not an output of this unit when it is on."
    )]
    [InlineData(
        "units.csv",
        "3,250",
        ",50",
        "units.csv, line 3: initial_mw 50 is not an output of this unit when it is on."
    )]
    [InlineData(
        "units.csv",
        "3,250",
        "-3,250",
        "units.csv, line 3: initial_mw is 250, but initial_h -3 says that the unit was off. Leave"
    )]
    [InlineData(
        "lines.csv",
        "RATING",
        "WEATHER",
        "lines.csv, line 2: profile \"WEATHER\" is not a column of availability.csv."
    )]
    [InlineData(
        "lines.csv",
        "1200.5",
        "",
        "lines.csv, line 2: profile \"RATING\" has no limit to scale. Give limit_mw"
    )]
    [InlineData(
        "lines.csv",
        "0.2,400",
        "0,400",
        "lines.csv, line 3: line \"shifter\" has a phase shift, but its x_pu of 0 joins its two nodes. Give"
    )]
    [InlineData(
        "links.csv",
        "RATING",
        "WEATHER",
        "links.csv, line 2: back_profile \"WEATHER\" is not a column of availability.csv."
    )]
    [InlineData("links.csv", "100,50", ",50", "links.csv, line 2: link \"cable\" has losses but no limit")]
    [InlineData(
        "links.csv",
        "100,50,0.97,0.5",
        "inf,50,1,-1",
        "links.csv, line 2: link \"cable\" has a negative marginal_cost but no limit"
    )]
    [InlineData(
        "links.csv",
        "100,50,0.97",
        ",,1",
        "links.csv, line 2: back_profile \"RATING\" has no limit to scale. Give back_limit_mw"
    )]
    [InlineData(
        "periods.csv",
        "0.25",
        "0.5",
        "periods.csv, line 3: the period of 0.5 h from 2025-03-14T23:00 overlaps the demand's next one, at 2025-03-14T23:15. Write 0.25 for hours"
    )]
    [InlineData(
        "periods.csv",
        "0.75",
        "1",
        "periods.csv, line 4: the period of 1 h from 2025-03-14T23:15 overlaps the demand's next one, at 2025-03-15T00:00."
    )]
    [InlineData(
        "periods.csv",
        "22:30,0.5",
        "22:30,0.25",
        "periods.csv, line 2: the period of 0.25 h from 2025-03-14T22:30 leaves a gap before the demand's next one"
    )]
    [InlineData(
        "periods.csv",
        "2025-03-14T23:00,0.25\n",
        "",
        "demand.csv, line 3: periods.csv gives no length for 2025-03-14T23:00. Add a row"
    )]
    [InlineData(
        "fuel_prices.csv",
        "2025-03-15T00:00,-1\n",
        "",
        "fuel_prices.csv: the demand has periods that are missing here: 2025-03-15T00:00. Add them"
    )]
    [InlineData(
        "inflows.csv",
        "2025-03-14T23:00,40\n",
        "",
        "inflows.csv: the demand has periods that are missing here: 2025-03-14T23:00. Add them"
    )]
    [InlineData("inflows.csv", "20.5", "-20.5", "inflows.csv, line 4: RIVER \"-20.5\" is out of range.")]
    public void A_fault_names_file_line_value_and_remedy(string file, string old, string typed, string message)
    {
        var study = box.Replace(file, old, typed).Load();
        study.Refused(message);
        Assert.Single(study.Faults);
    }

    [Fact]
    public void Only_a_share_may_be_written_as_a_percentage()
    {
        const string Header = "storage;node;discharge_mw;charge_mw;energy_mwh;charge_efficiency;discharge_efficiency\n";
        var storage = box.Write("storage.csv", $"{Header}lake;Süd;1;1;1;86,625 %;90,5%\n").Load().Value.System.Storages[
            0
        ];
        Assert.Equal((0.86625, 0.905), (storage.ChargeEfficiency, storage.DischargeEfficiency));
        box.Write("storage.csv", $"{Header}lake;Süd;1;1;50%;120%;1,05\n")
            .Load()
            .Refused("energy_mwh \"50%\" is not a number", "charge_efficiency \"120%\" is out of range");
        Assert.DoesNotContain(box.Load().Faults, fault => fault.Message.Contains("For ", StringComparison.Ordinal));
    }

    [Fact]
    public void A_series_need_not_cover_days_that_the_study_leaves_out() =>
        Assert.Equal(
            [30.5, 31, 32],
            box.Replace("fuel_prices.csv", "2025-03-15T00:00,-1\n", "")
                .Load("period.days=2025-03-14")
                .Tables()
                .FuelPrices.Column("GAS")
        );

    [Fact]
    public void A_missing_series_is_named_once_and_an_unreadable_one_blames_no_unit()
    {
        box.Without("fuel_prices.csv")
            .Load()
            .Refused("units.csv, line 4: fuel_prices.csv is missing, and fuel_price names \"GAS\". Add");
        Assert.Equal(
            "fuel_prices.csv, line 1",
            Assert.Single(box.Write("fuel_prices.csv", "GAS\n1\n").Load().Faults).Place
        );
    }

    [Theory]
    [InlineData("units.csv", "GAS,2", ",2", "heat_rate is ignored without a fuel_price: unit \"gas\"")]
    [InlineData("units.csv", "GAS,2", ",", "fuel_prices.csv: nothing has the fuel price \"GAS\", so it is ignored.")]
    [InlineData(
        "units.csv",
        "150,160",
        "90,160",
        "units.csv, line 3: start_mw is below p_min_mw, so the unit can never start"
    )]
    [InlineData(
        "units.csv",
        "150,160",
        "150,90",
        "units.csv, line 3: stop_mw is below p_min_mw, so the unit can never stop"
    )]
    [InlineData(
        "units.csv",
        "400,400,,",
        "400,400,,10",
        "units.csv, line 5: a unit without a positive p_min_mw or no_load_cost is always on"
    )]
    [InlineData("units.csv", ",-2,", ",0,", "units.csv, line 4: initial_h 0 says neither on nor off, and is ignored")]
    [InlineData(
        "units.csv",
        "200,2,",
        "200,2.1,",
        "units.csv, line 3: minimum up and down times are rounded up to whole periods"
    )]
    [InlineData(
        "storage.csv",
        "RIVER,0.5,1000,1100",
        ",0.5,,",
        "storage.csv, line 2: inflow_share is ignored without an inflow"
    )]
    [InlineData(
        "cost_steps.csv",
        "300,6",
        "400,6",
        "cost_steps.csv, line 3: a step at or above p_max_mw is never reached"
    )]
    public void What_has_no_effect_is_reported(string file, string old, string typed, string message) =>
        box.Replace(file, old, typed).Load().Warned(message);

    [Fact]
    public void A_misspelt_table_is_reported() =>
        box.Without("cost_steps.csv").Write("cost_step.csv", "unit").Load().Warned("Did you mean \"cost_steps\"?");

    [Fact]
    public void Storage_may_lie_beside_an_input_of_another_format()
    {
        const string Header = "storage,node,discharge_mw,charge_mw,energy_mwh,inflow\n";
        using var other = new Sandbox().WithSample("matpower");
        var tables = other.Load().Tables();
        var node = tables.Nodes.Texts("node")[1];
        other.Write("storage.csv", $"{Header}near,{node},10,5,40,\n");
        Assert.Equal([new Storage(new("near"), 1, 10, 5, 40)], other.Load().Value.System.Storages.ToArray());

        File.WriteAllText(other.At("dams.csv"), $"{Header}far,{node},7,0,90,river\n");
        File.WriteAllText(
            other.At("rivers.csv"),
            "time,river\n" + string.Concat(tables.Demand.Texts("time").Select(time => $"{time},3\n"))
        );
        var system = other
            .Load($"input.storage={other.At("dams.csv")}", $"input.inflows={other.At("rivers.csv")}")
            .Value.System;
        Assert.Equal("far", Assert.Single(system.Storages).Id.Text);
        Assert.Equal(3, system.DataOf(system.Days[0]).Inflow[0, 0]);
        other.Load($"input.storage={other.At("absent.csv")}").Refused("absent.csv");
    }

    [RealDataFact]
    public void The_flexible_German_system_loads_without_a_warning()
    {
        var study = box.LoadFrom(Places.Data("germany-2025-flexible")).Value;
        Assert.Equal((66, 56), (study.System.Storages.Length, study.Problems.Length));
        Assert.Empty(study.Notes);
    }

    private static object[][] Cells(Table table) =>
        [
            [.. table.Declared.Columns.Select(column => column.Name)],
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row =>
                    table
                        .Declared.Columns.Select((_, c) => table.Storage(c).GetValue(row))
                        .Select(cell => cell is double.NaN ? "" : cell)
                        .ToArray()
                ),
        ];
}
