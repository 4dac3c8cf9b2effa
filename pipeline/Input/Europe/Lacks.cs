namespace GridClear.Pipeline.Input.Europe;

/// <summary>The faults that say what a year still needs, and where to get it.</summary>
internal static class Lacks
{
    private const string Missing = " is missing";

    public static bool IsOne(Fault fault) => fault.Message.Contains(Missing, StringComparison.Ordinal);

    public static string Series(Quantity quantity, Market market, IEnumerable<DateOnly> days) =>
        $"the {quantity.Word()} of {market.Code}{Missing} for {Period.Spans(days)}. {WhereToGet(quantity, market)}";

    public static string FuelPrices(int year) =>
        $"a table of fuel prices{Missing} for {year.Digits()}. Add fuel_prices.csv with the columns time, gas (EUR/MWh), coal (EUR/t) and co2 (EUR/t), by day or by month. "
        + "Exchanges such as EEX and ICE quote TTF gas, API2 coal and EU allowances.";

    public static string WhereToGet(Quantity quantity, Market market)
    {
        var (entsoe, smard) = quantity switch
        {
            Quantity.Load => ("Actual Total Load", "Actual consumption"),
            Quantity.Output => ("Actual Generation per Production Type", "Actual generation"),
            Quantity.Price => ("Day-ahead Prices", "Day-ahead prices"),
        };
        var isOnSmard = quantity == Quantity.Price || market.Code == AreaFacts.Germany;
        return $"Download {entsoe.Quoted()} of the bidding zone {market.Zone} from transparency.entsoe.eu{(isOnSmard ? $", or {smard.Quoted()} from smard.de" : "")}.";
    }
}
