namespace GridClear.Tests.Pipeline.Input.Pypsa;

//  cheap, 100 MW at 10     dear, 500 MW at 50
//          a ------------------ b
//               60 MW line    load 100, for three hours
/// <summary>What attributes mean, on a network whose cost is 3 * (600 + 2,000) until a case replaces some of its tables.</summary>
public sealed class MeaningTests : IDisposable
{
    private const string Line = "lines: name,bus0,bus1,x,s_nom/l,a,b,10,";
    private const string Wide = Line + "999";
    private const string Store = "buses: name,v_nom,carrier/a,380,AC/b,380,AC/cell,1,battery";
    private const string Prices = "generators-marginal_cost: ,dear/0,20/1,90/2,50";

    private readonly Sandbox box = new();

    public MeaningTests() =>
        Write(
            "network: name,pypsa_version/n,1.1.2",
            "snapshots: ,snapshot/0,2025-01-06 00:00/1,2025-01-06 01:00/2,2025-01-06 02:00",
            "buses: name,v_nom/a,380/b,380",
            "loads: name,bus,p_set/town,b,100",
            "generators: name,bus,p_nom,marginal_cost/cheap,a,100,10/dear,b,500,50",
            Line + "60"
        );

    public void Dispose() => box.Dispose();

    // The columns and values are those of the generator "cheap". The line is wide.
    [Theory]
    [InlineData(3 * 1000, "p_set", "")]
    [InlineData(3 * (300 + 3500), "p_set", "30")]
    [InlineData(3 * 5000, "committable,p_min_pu,p_max_pu", "True,0.4,0")]
    [InlineData(3 * 5000 - 40 * (30 + 50 + 70), "ramp_limit_up,p_init", "0.2,10")]
    [InlineData(3 * 1000 + 700, "committable,p_min_pu,start_up_cost,up_time_before", "True,0.4,700,0")]
    [InlineData(3 * 1000, "committable,p_min_pu,start_up_cost", "True,0.4,700")]
    [InlineData(3 * 1000 + 40 * 50, "committable,p_min_pu,ramp_limit_start_up,up_time_before", "True,0.4,0.5,0")]
    [InlineData(
        2 * 5000 + 1000,
        "committable,p_min_pu,min_down_time,up_time_before,down_time_before",
        "True,0.4,3,0,1"
    )]
    [InlineData(3 * 1000, "committable,p_min_pu,min_down_time,up_time_before", "True,0.4,3,0")]
    [InlineData(2 * 7000 + 5000 + 90, "committable,stand_by_cost,min_up_time,shut_down_cost", "True,6000,3,90")]
    [InlineData(3 * (5000 + 40 * 50 + 40 * 10), "sign,p_min_pu", "-1,0.4")]
    [InlineData(3 * (50 * 20 + 2500), "sign", "0.5")]
    public void Generators(double cost, string columns, string values)
    {
        var blanks = new string(',', columns.Split(',').Length);
        Write(
            Wide,
            $"generators: name,bus,p_nom,marginal_cost,{columns}/cheap,a,100,10,{values}/dear,b,500,50{blanks}"
        );
        Assert.Equal(cost, Cost(), 4);
    }

    [Theory]
    [InlineData(7800)]
    // Generators in time.
    [InlineData(1800 + 40 * (20 + 90 + 50), Prices)]
    [InlineData(7800 + 40 * 50, "generators-p_min_pu: ,dear/0,0/1,0.18/2,0")]
    [InlineData(7800 + 40 * 35, "generators-p_set: ,cheap/0,/1,25/2,")]
    [InlineData(7800, "generators-p_set: ,cheap/0,0/1,25/2,0", "network: name,pypsa_version/n,0.30.0")]
    [InlineData(
        7800 - 40 * 40 + 40 * 30,
        "generators: name,bus,p_nom,marginal_cost/cheap,a,100,10/dear,b,500,50/trade,a,100,50",
        "generators-p_min_pu: ,trade/0,-0.5/1,0.3/2,0"
    )]
    [InlineData(
        2600 * 4 + 10 * (50 - 20),
        "snapshots: ,snapshot,objective/0,night,1/1,day,3",
        "generators: name,bus,p_nom,marginal_cost,sign/cheap,a,100,10,1/dear,b,500,50,1/bid,b,10,-20,-1",
        "generators-p_min_pu: ,bid/0,1/1,0"
    )]
    // Branches.
    [InlineData(7800 + 40 * (30 + 60), "lines-s_max_pu: ,l/0,1/1,0.5/2,0")]
    [InlineData(3 * (500 + 2500), "lines: name,bus0,bus1,x,s_nom,v_ang_max/l,a,b,144.4,60,2.864788975654116")]
    [InlineData(
        3000,
        Line + "30",
        "transformers: name,bus0,bus1,x,s_nom,phase_shift_min,phase_shift_max/t,a,b,0.01,100,-9,9"
    )]
    // Links.
    [InlineData(7800 + 3 * (20 * 12 - 10 * 50), "links: name,bus0,bus1,p_nom,efficiency,marginal_cost/k,a,b,20,0.5,2")]
    [InlineData(7800, "links: name,bus0,bus1,p_nom/k,b,a,20")]
    [InlineData(7800 - 3 * 10 * (40 + 2), "links: name,bus0,bus1,p_nom,p_min_pu,marginal_cost/k,b,a,20,-0.5,2")]
    [InlineData(
        7800 - 3 * 20 * 40,
        "links: name,bus0,bus1,p_nom,p_min_pu/k,b,a,20,-1",
        "links-p_max_pu: ,k/0,1/1,0/2,0.5"
    )]
    [InlineData(7800 + 3 * 5 * 40, "links: name,bus0,bus1,p_nom,p_min_pu/k,b,a,20,0.25")]
    [InlineData(7800 - 3 * 5 * 40, "links: name,bus0,bus1,p_nom,p_min_pu,p_set/k,b,a,20,-1,-5")]
    // Storage.
    [InlineData(
        7800 - 8 * 49,
        "storage_units: name,bus,p_nom,state_of_charge_initial,efficiency_dispatch,marginal_cost/s,b,10,10,0.8,1"
    )]
    [InlineData(
        7800 - 10 * 50,
        "storage_units: name,bus,p_nom,max_hours,state_of_charge_initial,standing_loss/s,b,10,4,10,0.5"
    )]
    [InlineData(
        7800 - 9 * 50,
        "storage_units: name,bus,p_nom,cyclic_state_of_charge,inflow,efficiency_store/s,b,10,True,3,0"
    )]
    [InlineData(
        8200 - 6 * 70,
        Prices,
        "stores: name,bus,e_nom,e_min_pu,e_max_pu,e_cyclic,marginal_cost/s,b,10,0.2,0.8,True,5"
    )]
    [InlineData(
        8200 + 10 * 21 + 8 * 2 - 4 * 90,
        Prices,
        Store,
        "stores: name,bus,e_nom,e_cyclic/s,cell,100,True",
        "links: name,bus0,bus1,p_nom,efficiency,marginal_cost/in,b,cell,10,0.8,1/out,cell,b,50,0.5,2"
    )]
    // Snapshots.
    [InlineData(
        2600 * 0.75,
        "snapshots: ,snapshot,objective/0,2025-01-06 00:00,0.25/1,2025-01-06 00:15,0.25/2,2025-01-06 00:30,0.25"
    )]
    [InlineData(
        2600 * 11,
        "snapshots: ,snapshot,objective/0,2025-01-06 00:00,1/1,2025-01-06 01:00,3/2,2025-01-06 04:00,7"
    )]
    [InlineData(2600 * 48, "snapshots: ,snapshot,objective/0,2025-01-06,24/1,2025-01-07,24")]
    [InlineData(2600 * 2, "snapshots: ,snapshot,objective/0,2025-01-06,1/1,2025-01-07,1")]
    [InlineData(2600 * 5, "snapshots: ,snapshot,objective/0,night,2/1,day,3")]
    [InlineData(2600 * 2, "snapshots: ,snapshot,objective/0,2025-01-06 00:00,365/1,2025-01-06 01:00,365")]
    public void Networks(double cost, params string[] tables)
    {
        Write(tables);
        Assert.Equal(cost, Cost(), 4);
    }

    [Fact]
    public void Ramps_and_minimum_times_count_in_snapshots()
    {
        Write(
            "snapshots: ,snapshot,objective/0,2025-01-06 00:00,4/1,2025-01-06 04:00,4",
            "generators: name,bus,p_nom,committable,p_min_pu,min_up_time,ramp_limit_up/cheap,a,100,True,0.1,2,0.2"
        );
        var unit = box.Load().Value.System.Units[0];
        Assert.Equal((8, 5, 4), (unit.MinUpHours, unit.RampUpMwPerHour, unit.Initial.Hours));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("0.5", false)]
    public void A_stop_that_PyPSA_bars_is_reported(string startLimit, bool isReported)
    {
        Write(
            $"generators: name,bus,p_nom,committable,p_min_pu,ramp_limit_up,ramp_limit_start_up/cheap,a,100,True,0.3,0.2,{startLimit}"
        );
        Assert.Equal(
            isReported,
            box.Load().Value.Notes.Any(note => note.Message.Contains("that PyPSA bars", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Leaving_out_floors_lets_a_generator_with_a_minimum_stop()
    {
        Write(Wide, "generators: name,bus,p_nom,marginal_cost,p_min_pu/cheap,a,100,10,0/dear,b,500,50,0.1");
        Assert.Equal(3 * (500 + 2500), Cost(), 4);
        Assert.Equal(3 * 1000, Cost("scenario.leave_out=floors"), 4);
    }

    // Each is "table: rows", with a slash between two rows.
    private void Write(params string[] tables)
    {
        foreach (var parts in tables.Select(table => table.Split(": ")))
            box.Write(parts[0] + ".csv", parts[1].Replace('/', '\n'));
    }

    private double Cost(params string[] sets)
    {
        box.Run(["market.security_margin=0", "solver.gap=0", "market.designs=nodal", "market.pricing=ip", .. sets])
            .Succeeded();
        return box.Table("costs").Sum(row => row.Number("total_eur"));
    }
}
