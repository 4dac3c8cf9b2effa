namespace GridClear.Tests.Pipeline.Running;

/// <summary>
/// Two days of two periods, with rows in every input table. The border runs between M and S.
/// <code>
/// wind, dam N --- M coal === S gas, battery      a line and a shifter join M and S
///           N ~~~~~~~~~~~~~~ S                   and two links join N and S, one of them lossy
/// </code>
/// </summary>
internal static class WideStudy
{
    public static Sandbox New()
    {
        static string Series(string headings, params string[] rows) =>
            $"time,{headings}\n"
            + string.Concat(rows.Select((row, i) => $"{SmallStudy.Day(1 + i / 2)}T0{i % 2}:00,{row}\n"));
        return SmallStudy
            .Over(1)
            .Write(
                "lines.csv",
                """
                line,from,to,x_pu,limit_mw,shift_range_deg,profile
                N-M,N,M,0.1,200,,
                M-S,M,S,0.1,100,,rating
                shifter,M,S,0.2,100,3,
                """
            )
            .Write(
                "links.csv",
                """
                link,from,to,limit_mw,efficiency,profile,back_profile
                lossy,S,N,40,0.9,rating,
                ideal,N,S,30,,,rating
                """
            )
            .Write(
                "units.csv",
                """
                unit,node,p_min_mw,p_max_mw,marginal_cost,curtailment_cost,profile,fuel_price,start_cost,initial_h
                wind,N,0,500,5,20,wind,,,
                coal,M,0,400,40,0,,,,
                gas,S,50,400,10,0,,gas,3000,-5
                """
            )
            .Write("cost_steps.csv", "unit,above_mw,extra_cost\ncoal,100,5\ngas,200,10\n")
            .Write(
                "storage.csv",
                """
                storage,node,discharge_mw,charge_mw,energy_mwh,charge_efficiency,inflow,initial_mwh,final_mwh
                dam,N,30,0,100,,river,50,20
                battery,S,20,20,40,0.9,,,
                """
            )
            .Write("demand.csv", Series("M,S", "50,400", "60,200", "55,380", "40,210"))
            .Write("periods.csv", Series("hours", "1", "1", "1", "1"))
            .Write("availability.csv", Series("wind,rating", "0.5,1", "0.9,0.8", "0.4,0.9", "1,0.7"))
            .Write("fuel_prices.csv", Series("gas", "50", "55", "60", "65"))
            .Write("inflows.csv", Series("river", "5", "6", "7", "8"));
    }
}
