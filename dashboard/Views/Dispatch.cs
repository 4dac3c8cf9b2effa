namespace GridClear.Dashboard.Views;

/// <summary>Output by fuel, for the whole grid or a part of it. Charging and demand bids stand below zero.</summary>
internal static class Dispatch
{
    /// <summary>For each participant, the position of its kind among the palette's fuels.</summary>
    public static int[] FuelOf(Selection of)
    {
        var position = of.Colours.Fuels.Positions();
        return [.. of.Participants.Select(participant => position[participant.Kind])];
    }

    /// <summary>The name and colour of each item of <see cref="DesignResults.OutputByActivity"/>, when fuels are the groups.</summary>
    public static ImmutableArray<(string Name, string Colour)> Activities(Selection of) =>
        [
            .. from fuel in of.Colours.Fuels
            from activity in Enum.GetValues<Activity>()
            select (
                activity == Activity.Generating ? fuel : $"{fuel}, {activity.Word()}",
                activity is Activity.Buying or Activity.Charging
                    ? Palette.Pale(of.Colours.Fuel(fuel))
                    : of.Colours.Fuel(fuel)
            ),
        ];

    public static IEnumerable<Trace> Layers(Selection of, ByPeriod<double> byFuel) =>
        Layers(of, byFuel, [.. of.Colours.Fuels.Select(fuel => (fuel, of.Colours.Fuel(fuel)))]);

    public static Chart WithDemand(Selection of, DesignResults results, ScheduleStage stage, Func<int, bool> holdsNode)
    {
        var fuel = FuelOf(of);
        var output = results.OutputByActivity(stage, of.Colours.Fuels.Length, p =>
            holdsNode(of.Participants[p].Node) ? fuel[p] : -1
        );
        var layers = Layers(of, output, Activities(of)).ToList();
        var demand = of.Time.Line("demand", Palette.Ink, results.Demand(1, n => holdsNode(n) ? 0 : -1).Values);
        return of.Time.Chart("power (MW)", [.. layers, demand], of.AtPeriod).Stacked() with
        {
            Caption = layers.Exists(layer => layer.IsBelowZero)
                ? "What storages charge and demand bids buy stands below zero. It is not part of the demand."
                : "",
        };
    }

    public static ScheduleStage PickStage(Selection of) =>
        of.Choices.Pick<ScheduleStage>("stage", "Schedule", stage =>
            stage == ScheduleStage.Market ? "market" : "redispatched"
        );

    private static IEnumerable<Trace> Layers(
        Selection of,
        ByPeriod<double> power,
        ImmutableArray<(string Name, string Colour)> items
    ) =>
        from item in items.Index()
        let output = power.Row(item.Index)
        where output.Any(mw => Math.Abs(mw) > DesignResults.ToleranceMw)
        select of.Time.Layer(item.Item.Name, item.Item.Colour, Array.ConvertAll(output, mw => Math.Round(mw, 2)));
}
