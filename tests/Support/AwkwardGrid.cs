namespace GridClear.Tests.Support;

/// <summary>
/// Two days of two hours, with names that pages, spreadsheets and LaTeX would each take for their own syntax.
/// <code>
///   N --200-- M --300-- S      wind at N (20 EUR/MWh), coal at M (40), gas at S (60)
///   N ======= 50 ====== S      a DC link; the split parts S from N and M
/// </code>
/// </summary>
internal static class AwkwardGrid
{
    public const string Formula = "=1+1",
        Markup = "<b>Süd</b> & <img src=x>",
        Fuel = "<i>50%</i> gas_|$x$";

    public static Sandbox In(Sandbox box) =>
        box.Write("study.toml", "[input]\npath = \".\"\n[market]\nsecurity_margin = 0.0\n[solver]\ngap = 0.0\n")
            .Write("nodes.csv", $"node,name,lon,lat\nN,,9.5,54\n{Formula},,7.5,51.5\nS,{Markup},11,48.5\n")
            .Write("lines.csv", $"line,from,to,x_pu,limit_mw\nN-M,N,{Formula},0.1,200\nM-S,{Formula},S,0.1,300\n")
            .Write("links.csv", "link,from,to,limit_mw\ndc,N,S,50\n")
            .Write("zones.csv", $"node,split\nN,north\n{Formula},north\nS,{Markup}\n")
            .Write(
                "units.csv",
                "unit,node,fuel,p_min_mw,p_max_mw,marginal_cost,no_load_cost,curtailment_cost\n"
                    + $"wind,N,wind,0,500,20,0,20\ncoal,{Formula},coal,0,400,40,0,0\ngas,S,{Fuel},20,400,60,500,0\n"
            )
            .Write(
                "demand.csv",
                $"time,{Formula},S\n2025-01-05T00:00,50,400\n2025-01-05T01:00,20,100\n2025-01-06T00:00,50,300\n2025-01-06T01:00,50,450\n"
            );
}
