namespace GridClear.Dashboard.Views;

/// <summary>Output by fuel, for the whole grid or a part of it.</summary>
internal static class Dispatch
{
    public static ByPeriod<double> ByFuel(
        Selection of,
        DesignHours results,
        ScheduleStage stage,
        Func<int, bool> holdsNode
    )
    {
        var position = of.Colours.Fuels.Positions();
        int[] fuel = [.. of.Units.Select(unit => holdsNode(unit.Node) ? position[unit.FuelName()] : -1)];
        return results.Output(stage, position.Count, s => fuel[s]);
    }

    public static IEnumerable<Trace> Layers(Selection of, ByPeriod<double> byFuel) =>
        from fuel in of.Colours.Fuels.Index()
        let output = byFuel.Row(fuel.Index)
        where output.Any(mw => Math.Abs(mw) > DesignHours.ToleranceMw)
        select of.Time.Layer(fuel.Item, of.Colours.Fuel(fuel.Item), Array.ConvertAll(output, mw => Math.Round(mw, 2)));

    public static Chart WithDemand(Selection of, DesignHours results, ScheduleStage stage, Func<int, bool> holdsNode) =>
        of
            .Time.Chart(
                "power (MW)",
                [
                    .. Layers(of, ByFuel(of, results, stage, holdsNode)),
                    of.Time.Line("demand", Palette.Ink, results.Demand(1, n => holdsNode(n) ? 0 : -1).Values),
                ],
                of.AtHour
            )
            .Stacked();

    public static ScheduleStage PickStage(Selection of) =>
        of.Choices.Pick<ScheduleStage>("stage", "Schedule", stage =>
            stage == ScheduleStage.Market ? "market" : "redispatched"
        );
}
