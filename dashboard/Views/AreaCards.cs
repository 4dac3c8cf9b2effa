namespace GridClear.Dashboard.Views;

/// <summary>Each area's results, and who gains and who loses against national. A run without areas has none of these cards.</summary>
internal sealed class AreaCards(Selection of, PricingRule rule)
{
    private const string Unproven =
        "A small change may come from the gap, since no bound proves the result of one area.";

    private readonly Lazy<ImmutableArray<AreaDay>> days = new(() =>
        AreaAccounts.Days(of.Run, of.Days, rule, of.Region)
    );

    public ImmutableArray<AreaDay> Days => days.Value;

    private bool CanCompare => of.Grid.HasAreas && of.Run.Designs.Length > 1 && of.Run.Designs.Contains("national");

    public Card[] Welfare() =>
        CanCompare
            ?
            [
                new Card(
                    "area-welfare",
                    $"Who gains and who loses against national, at {rule.Word()} prices",
                    () => Change("gain in welfare (EUR per day)", account => account.Welfare),
                    $"An area's welfare is its {AreaTables.Welfare}. {Unproven}"
                ).Wide(),
            ]
            : [];

    public Card[] Parts() =>
        CanCompare
            ?
            [
                Part("area-bills", "Consumers' bill", AreaTables.Bill, account => account.Bill),
                Part("area-profits", "Producers' profit", AreaTables.Profit, account => account.Profit),
                Part("area-rents", "Rent", AreaTables.Rent, account => account.Rent),
                Part("area-redispatch", "Redispatch", AreaTables.Redispatch, account => account.Schedule.Redispatch),
                Listed(
                    "area-gains",
                    () => AreaTables.Gains(Days, rule),
                    $"Daily change against national by area, at {rule.Word()} prices"
                ),
            ]
            : [];

    public Card[] Results() =>
        of.Grid.HasAreas
            ?
            [
                Listed(
                    "area-results",
                    () => AreaTables.Results(Days, rule),
                    $"An average day by area, at {rule.Word()} prices"
                ),
            ]
            : [];

    private Card Listed(string id, Func<Table> table, string title) =>
        new Card(id, title, () => new Listing(table()).Linking("area", area => of.Here.With("area", area))).Wide();

    private Card Part(string id, string name, string meaning, Func<AreaAccount, double> figure) =>
        new(
            id,
            $"{name} against national, by area",
            () => Change("change (EUR per day)", figure),
            $"This is {meaning}."
        );

    private Chart Change(string axis, Func<AreaAccount, double> figure) =>
        new(
            "area",
            axis,
            Days.Where(day => day.Design != "national")
                .GroupBy(day => day.Design)
                .Select(design =>
                    Trace.Of(
                        Mark.Bar,
                        design.Key,
                        of.Colours.Design(design.Key),
                        design,
                        day => day.Area,
                        day => day.AgainstNational(Days, figure)
                    ) with
                    {
                        Link = i => of.Here.With("area", design.ElementAt(i).Area),
                    }
                )
        )
        {
            HasJointTip = true,
            Decimals = 0,
            Caption = $"Compared with national: {Words.Some(of.Run.Designs.Remove("national"), 12)}.",
        };
}
