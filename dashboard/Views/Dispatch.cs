namespace GridClear.Dashboard.Views;

/// <summary>How one layer of a stack is drawn.</summary>
internal sealed record LayerStyle(string Name, string Colour, bool InLegend = true);

/// <summary>Output by fuel, for the whole grid or a part of it. Charging and demand bids stand below zero.</summary>
internal static class Dispatch
{
    /// <summary>For each participant, the position of its kind among the palette's fuels.</summary>
    public static int[] FuelOf(Selection of)
    {
        var position = of.Colours.Fuels.Positions();
        return [.. of.Participants.Select(participant => position[participant.Kind])];
    }

    /// <summary>The style of each item of <see cref="DesignResults.OutputByActivity"/>, when fuels are the groups.</summary>
    public static ImmutableArray<LayerStyle> Activities(Selection of) =>
        [
            .. from fuel in of.Colours.Fuels
            let colour = of.Colours.Fuel(fuel)
            from activity in Enum.GetValues<Activity>()
            select activity switch
            {
                Activity.Generating => new LayerStyle(fuel, colour),
                Activity.Buying => new LayerStyle($"{fuel}, buying", Palette.Pale(colour)),
                // A second entry for each storage would leave the figure little room beside its legend.
                Activity.Charging => new LayerStyle($"{fuel}, charging", Palette.Pale(colour), InLegend: false),
            },
        ];

    public static IEnumerable<Trace> Layers(Selection of, ByPeriod<double> byFuel) =>
        Layers(of, byFuel, [.. of.Colours.Fuels.Select(fuel => new LayerStyle(fuel, of.Colours.Fuel(fuel)))]);

    public static Chart WithDemand(Selection of, DesignResults results, ScheduleStage stage, Func<int, bool> holdsNode)
    {
        var fuel = FuelOf(of);
        var output = results.OutputByActivity(stage, of.Colours.Fuels.Length, p =>
            holdsNode(of.Participants[p].Node) ? fuel[p] : -1
        );
        var layers = Layers(of, output, Activities(of)).ToList();
        var demand = of.Time.Line("demand", Palette.Ink, results.Demand(1, n => holdsNode(n) ? 0 : -1).Values);
        return Stacked(of.Time.Chart("power (MW)", [.. layers, demand], of.AtPeriod));
    }

    /// <summary>Stacks a figure of activities, and explains what stands below zero.</summary>
    public static Chart Stacked(Chart chart) =>
        chart.Traces.Any(trace => trace is { Mark: Mark.Bar or Mark.Area, IsBelowZero: true })
            ? chart
                .Stacked()
                .Remarking(
                    "Charging and demand bids stand below zero, in paler colours. They are not part of the demand."
                )
            : chart.Stacked();

    public static ScheduleStage PickStage(Selection of) =>
        of.Choices.Pick<ScheduleStage>("stage", "Schedule", stage =>
            stage == ScheduleStage.Market ? "market" : "redispatched"
        );

    private static IEnumerable<Trace> Layers(Selection of, ByPeriod<double> power, ImmutableArray<LayerStyle> items) =>
        from item in items.Index()
        let output = power.Row(item.Index)
        where output.Any(mw => Math.Abs(mw) > DesignResults.ToleranceMw)
        select of.Time.Layer(item.Item.Name, item.Item.Colour, Array.ConvertAll(output, mw => Math.Round(mw, 2))) with
        {
            InLegend = item.Item.InLegend,
        };
}
