namespace GridClear.Tests.Support;

/// <summary>
/// Three equal days, of which the first two are one problem. Each has a night of 18 hours and an evening of 6.
/// <code>
///   wind (10 EUR/MWh)          N ---- 100 MW, evening 80 ---- S    gas (50), a battery,
///   a bid for 20 MW (30)                                           and demand of 60 MW, evening 150
/// </code>
/// Under nodal, the battery charges 10 MW all night, keeps 144 of those 180 MWh, and gives 24 MW all evening. Gas gives
/// the other 46 MW. Prices are 10, but 50 at S in the evening. Under national, they are all 10 and the battery rests.
/// </summary>
internal static class StorageGrid
{
    public const string Battery = "<b>cell</b> & co";

    private static readonly string[] Days = ["2025-01-06", "2025-01-07", "2025-01-08"];

    public static Sandbox In(Sandbox box) =>
        box.Write(
                "study.toml",
                "[input]\npath = \".\"\n[period]\ndays_per_problem = 2\n[market]\nsecurity_margin = 0.0\n[solver]\ngap = 0.0\n"
            )
            .Write("nodes.csv", "node,lon,lat\nN,9.5,54\nS,11,48.5\n")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw,profile\nN-S,N,S,0.1,100,rating\n")
            .Write("zones.csv", "node,split\nN,north\nS,south\n")
            .Write(
                "units.csv",
                "unit,node,fuel,p_min_mw,p_max_mw,marginal_cost\nwind,N,wind,0,300,10\nbid,N,,-20,0,30\ngas,S,gas,0,300,50\n"
            )
            .Write(
                "storage.csv",
                $"storage,node,fuel,discharge_mw,charge_mw,energy_mwh,charge_efficiency,marginal_cost\n{Battery},S,battery,60,10,144,0.8,1\n"
            )
            .Write("periods.csv", Daily("hours", "18", "6"))
            .Write("demand.csv", Daily("S", "60", "150"))
            .Write("availability.csv", Daily("rating", "1", "0.8"));

    private static string Daily(string column, string night, string evening) =>
        $"time,{column}\n" + string.Concat(Days.Select(day => $"{day}T00:00,{night}\n{day}T18:00,{evening}\n"));
}
