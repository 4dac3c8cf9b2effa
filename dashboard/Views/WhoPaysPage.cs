namespace GridClear.Dashboard.Views;

internal static class WhoPaysPage
{
    public static View Of(Selection of)
    {
        var (rule, split) = (of.PickRule(), of.PickSplit());
        var accounts = new Lazy<ImmutableArray<Account>>(() =>
            Incidence.Accounts(of.Run, of.Days, rule, split, of.Region)
        );
        var areas = new AreaCards(of, rule);
        Content Change(string axis, int decimals, Func<Account, double> figure) =>
            of.Run.Designs.Length < 2 || !of.Run.Designs.Contains("national")
                ? new Notice(
                    "This needs national beside another design. Add it to market.designs, and run the study again."
                )
                : new Chart(
                    $"zone of {split.Name}",
                    axis,
                    accounts
                        .Value.Where(account => account.Design != "national")
                        .GroupBy(account => account.Design)
                        .Select(design =>
                            Trace.Of(
                                Mark.Bar,
                                design.Key,
                                of.Colours.Design(design.Key),
                                design,
                                account => account.Zone,
                                account => Incidence.AgainstNational(account, accounts.Value, figure)
                            ) with
                            {
                                Link = zone =>
                                    of.OfZone(split.Name, design.ElementAt(zone).Zone).With("design", design.Key),
                            }
                        )
                )
                {
                    HasJointTip = true,
                    Decimals = decimals,
                };
        return new(
            "Who pays",
            "Consumers pay the uncapped price where they are. Redispatch and make-whole payments are charged to them, and the congestion rent is returned to them, in proportion to demand, as a grid fee would do it."
                + (
                    of.Grid.HasAreas
                        ? " Each area keeps its own, so the consumers of an area pay for the redispatch that arises in it."
                        : ""
                )
        )
        {
            Cards =
            [
                .. areas.Welfare(),
                .. areas.Parts(),
                .. areas.Results(),
                new Card(
                    "bills",
                    $"What consumers pay at {rule.Word()} prices",
                    () => Bills(Incidence.Totals(accounts.Value)),
                    $"Congestion rent is what consumers pay beyond what units and storages receive, less what links cost. Uplift covers the losses of those that lose money over a {of.ProblemNoun}."
                ).Wide(),
                new(
                    "bill-change",
                    $"Consumers' bill against national, by zone of {split.Name}",
                    () => Change("change (EUR/MWh)", 2, account => account.PerMwh(account.Bill)),
                    "Below zero, the zone's consumers pay less."
                ),
                new(
                    "profit-change",
                    $"Units' market profit against national, by zone of {split.Name}",
                    () => Change("change (EUR per day)", 0, account => account.Profit),
                    "Before make-whole payments and redispatch."
                        + (of.Storages.IsEmpty ? "" : " Storages count as units.")
                ),
                new Card("totals", "An average day, by design", () =>
                    new Listing(Incidence.Summary("who_pays", rule, Incidence.Totals(accounts.Value)))
                ).Wide(),
                .. of.Region.Locations(of.Grid, split).Length > 1
                    ? new[]
                    {
                        new Card("by-zone", $"An average day, by zone of {split.Name}", () =>
                            new Listing(Incidence.Summary("who_pays_by_zone", rule, accounts.Value)).LinkingRows(
                                "zone",
                                row =>
                                    of.OfZone(split.Name, accounts.Value[row].Zone)
                                        .With("design", accounts.Value[row].Design)
                            )
                        ).Wide(),
                    }
                    : [],
                .. StorageCards.Use(of, rule),
            ],
        };
    }

    private static Chart Bills(ImmutableArray<Account> totals)
    {
        Trace Part(Mark mark, string name, string colour, Func<Account, double> euros) =>
            Trace.Of(mark, name, colour, totals, account => account.Design, account => account.PerMwh(euros(account)));
        return new Chart(
            "design",
            "per demand (EUR/MWh)",
            [
                Part(Mark.Bar, "market payments", Palette.Grey, account => account.Payments),
                Part(Mark.Bar, "redispatch adder", "#b5475d", account => account.Redispatch),
                Part(Mark.Bar, "uplift", Palette.Sand, account => account.Uplift),
                Part(Mark.Bar, "congestion rent", "#44aa99", account => -account.Rent),
                Part(Mark.Dot, "bill", Palette.Ink, account => account.Bill) with
                {
                    Size = 12,
                },
            ]
        ).Stacked() with
        {
            Decimals = 2,
        };
    }
}
