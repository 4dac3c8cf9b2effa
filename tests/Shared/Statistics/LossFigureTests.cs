using GridClear.Shared.Statistics;
using GridClear.Shared.Store;

namespace GridClear.Tests.Shared.Statistics;

/// <summary>Links and storages that lose energy.</summary>
public sealed class LossFigureTests : IDisposable
{
    private const string Links = "link,from,to,limit_mw,back_limit_mw,efficiency,marginal_cost\n";

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    // wind (10) N ====> S gas (50). The link is declared against its only direction, loses 10% and costs 2 EUR/MWh.
    // In three quarter-hours it sends 50 MW, its limit of 100 MW, and nothing. Only the second earns more than it costs.
    [Fact]
    public void A_link_binds_by_direction_and_its_cost_is_paid_out_of_the_rent()
    {
        var run = Solved(
            "wind,N,300,10\ngas,S,300,50\n",
            "2025-01-01T00:00,10,45\n2025-01-01T00:15,10,180\n2025-01-01T00:30,10,0\n",
            ("links.csv", Links + "dc,S,N,0,100,0.9,2\n")
        );
        var use = Congestion.Uses(DesignResults.Of(run, run.Days, "nodal"), ScheduleStage.Market).Single();
        Assert.Equal((0.25, 0.0, 100.0), (use.HoursAtLimit, use.HoursOver, use.Heaviest.LimitMw));

        var account = Incidence.Accounts(run, run.Days, PricingRule.Ip, run.Design("national")).Single();
        Assert.Equal(0.25 * (90 * 50 - 100 * 10 - 100 * 2), account.Rent, 1e-4);
        Assert.Equal(account.Payments, account.Rent + account.Profit + box.Costs("nodal").Number("market_eur"), 1e-4);
    }

    // Output at N is paid for, so the link wastes all that it can: 100 MW go forth, 50 arrive, and 40 of them go back.
    [Fact]
    public void A_link_that_runs_both_ways_binds_although_its_net_flow_is_below_the_limit()
    {
        var run = Solved(
            "wind,N,300,-20\n",
            "2025-01-01T00:00,0,10\n",
            ("links.csv", Links + "dc,N,S,100,100,0.5,1\n")
        );
        var results = DesignResults.Of(run, run.Days, "nodal");
        Assert.Equal(60, results.FlowOn(0, ScheduleStage.Market)[0, 0], 1e-6);
        Assert.Equal(1, Congestion.Uses(results, ScheduleStage.Market).Single().HoursAtLimit);
        var entry = results.Entries.Single();
        Assert.Equal(
            140,
            run.Pricing(entry, PricingRule.Ip)[Figure.Rent] - LineFlows.NetRent(run, entry, PricingRule.Ip),
            1e-4
        );
    }

    // The storage takes 10 MW and gives 5 MW back in the same hour.
    [Fact]
    public void A_run_says_how_much_storages_charge_and_discharge_at_once()
    {
        var run = Solved(
            "wind,N,300,-20\n",
            "2025-01-01T00:00,10,0\n",
            ("storage.csv", "storage,node,discharge_mw,charge_mw,energy_mwh,charge_efficiency\ncell,N,10,10,10,0.5\n")
        );
        Assert.Contains(Caveats.Of(run), caveat =>
            caveat.StartsWith(
                "Storages charge and discharge at once on 1 day, by up to 5.00 MWh a day, under nodal.",
                StringComparison.Ordinal
            )
        );
    }

    private StoredRun Solved(string units, string demand, (string Name, string Text) further)
    {
        box.Write("study.toml", "[input]\npath = \".\"\n[solver]\ngap = 0.0\n")
            .Write("nodes.csv", "node\nN\nS\n")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw\n")
            .Write("units.csv", "unit,node,p_max_mw,marginal_cost\n" + units)
            .Write("demand.csv", "time,N,S\n" + demand)
            .Write(further.Name, further.Text)
            .Run("market.designs=nodal", "market.pricing=ip")
            .Succeeded();
        return box.LastRun;
    }
}
