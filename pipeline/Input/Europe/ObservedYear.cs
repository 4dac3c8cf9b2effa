using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>What the real market did, as it was published. No hole is filled.</summary>
internal static class ObservedYear
{
    public static Table Prices(YearExports exports, YearPeriods periods, Findings findings)
    {
        var known = AreaFacts.Modelled.ToLookup(area => exports.Of(Quantity.Price, area.Code).Count > 0);
        if (known[false].ToList() is [var first, ..] unknown)
            findings.Note(
                EuropeKeys.Series.Name,
                $"there are no prices of {Words.Some(unknown.Select(area => area.Code), 12)}, which only a backtest needs. {Lacks.WhereToGet(Quantity.Price, first)}"
            );
        return EuropeTables.Series(
            ObservedTables.Prices,
            periods,
            known[true].Select(area => new NamedSeries(area.Code, exports.Of(Quantity.Price, area.Code)[0].Values)),
            decimals: 2
        );
    }

    /// <summary>Only Germany's, since several neighbours report just a part of theirs.</summary>
    public static Table Generation(YearExports exports, YearPeriods periods)
    {
        var byFuel = exports
            .Of(Quantity.Output, AreaFacts.Germany)
            .ToLookup(type => type.Subject.Fuel, type => type.Values);
        return EuropeTables.Series(
            ObservedTables.Generation,
            periods,
            Fuels
                .All.Where(byFuel.Contains)
                .Select(fuel => new NamedSeries(
                    ObservedTables.Heading(AreaFacts.Germany, fuel),
                    byFuel[fuel].Aggregate(SeriesMath.Plus)
                )),
            decimals: 0
        );
    }
}
