namespace GridClear.Dashboard.Views;

internal static class OutageCards
{
    /// <summary>None, unless the study has contingencies.</summary>
    /// <param name="period">The only period to count, if the results are those of one problem.</param>
    public static Card[] Of(Selection of, DesignResults results, int? period, Func<string, Address> openLine)
    {
        if (!BindingOutages.AreGuardedAgainst(of.Run))
            return [];
        var title =
            $"Which line binds under which outage, under {results.Design.Name}{(period is null ? "" : $" in this {of.Time.Noun}")}";
        return
        [
            new Card(
                "outages",
                title,
                () =>
                    new Listing(BindingOutages.Pairs(of.Grid, title, BindingOutages.Uses(results, of.Region, period)))
                    {
                        IfEmpty = "No line here binds under an outage.",
                    }
                        .Linking("line", openLine)
                        .Linking("outage", openLine),
                "The line would be at its limit if the other were lost. Its own flow may be far below that limit."
            ).Wide(),
        ];
    }
}
