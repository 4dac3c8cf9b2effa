using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The quoted prices of gas in EUR/MWh, and of hard coal and CO2 in EUR/t, for each period.</summary>
internal sealed record FuelQuotes(double[] Gas, double[] Coal, double[] Carbon)
{
    // Exchanges are closed over New Year.
    private static readonly TimeSpan LatestFirstQuote = TimeSpan.FromDays(7);
    private static readonly TimeSpan LongestQuote = TimeSpan.FromDays(32);

    public static readonly TableSchema Schema = new(
        "fuel_prices",
        "Quoted prices. Each holds until the next one in its column.",
        [
            InputTables.TimeColumn with
            {
                Meaning = "the day or time from which the row holds",
            },
            Quote("gas", "EUR/MWh", "natural gas, on the upper heating value as it is traded"),
            Quote("coal", "EUR/t", "hard coal"),
            Quote("co2", "EUR/t", "an EU allowance"),
        ]
    );

    /// <summary>From BTU's workbook, which is in UTC. Its columns of electricity prices are not read.</summary>
    public static FuelQuotes? Published(PinnedTables tables, YearPeriods periods, Findings findings)
    {
        var rows = tables.Rows(EuropeFiles.FuelPrices, "CO2");
        DateTime[] instants = [.. rows.Select(row => Times.Parse(row["Date"], DateOrder.Auto).Value.Local)];
        return Held(
            instants,
            heading => [.. rows.Select(row => row.NumberOrNaN(heading))],
            EuropeFiles.FuelPrices.Name,
            periods,
            findings
        );
    }

    public static FuelQuotes? Read(string path, YearPeriods periods, Settings settings, Findings findings)
    {
        if (SideTable.Read(path, Schema, settings, findings) is not { } source || findings.HasFaults)
            return null;
        var clock = settings.Get(Keys.TimeZone) ?? EuropeanClock.Central;
        DateTime[] instants =
        [
            .. source
                .Ids.Select(LocalTime.Parse)
                .Select(time => time.Local - (time.Offset ?? clock.GetUtcOffset(time.Local))),
        ];
        return Held(
            instants,
            heading => [.. source.Table.Numbers(heading.ToLowerInvariant())],
            source.Source,
            periods,
            findings
        );
    }

    /// <summary>What a MWh of each fuel costs with its CO2.</summary>
    public ImmutableArray<NamedSeries> Costs(Settings settings) =>
        [
            new(Fuels.Gas, Carbon.Times(Constants.GasCarbon).Plus(Gas.Times(Assumptions.GasHeatingRatio.In(settings)))),
            new(
                Fuels.HardCoal,
                WithCarbon(Assumptions.CoalTransport.In(settings), Constants.CoalCarbon)
                    .Plus(Coal.Times(1 / Constants.CoalMwhPerTonne))
            ),
            new(Fuels.Lignite, WithCarbon(Assumptions.LignitePrice.In(settings), Constants.LigniteCarbon)),
            new(Fuels.Oil, WithCarbon(Assumptions.OilPrice.In(settings), Constants.OilCarbon)),
        ];

    private double[] WithCarbon(double price, double tonnesPerMwh) =>
        Carbon.Map(carbon => price + tonnesPerMwh * carbon);

    private static Column Quote(string name, string unit, string meaning) =>
        Column.Number(name, unit, meaning).Between(0, 10_000) with
        {
            MayBeEmpty = true,
        };

    private static FuelQuotes? Held(
        DateTime[] instants,
        Func<string, double[]> column,
        string source,
        YearPeriods periods,
        Findings findings
    )
    {
        double[]? Of(string heading)
        {
            var quotes = instants
                .Zip(column(heading), (from, price) => (From: from, Price: price))
                .Where(quote => double.IsFinite(quote.Price))
                .OrderBy(quote => quote.From)
                .ToList();
            var first = periods.Starts[0].Instant;
            if (!quotes.Exists(quote => quote.From >= first - LongestQuote && quote.From <= first + LatestFirstQuote))
            {
                findings.Fault(
                    source,
                    $"the price of {heading} is missing at the start of {periods.Year.Digits()}. Add a row for 1 January."
                );
                return null;
            }
            var current = 0;
            var stale = new List<DateOnly>();
            var prices = periods.Each(start =>
            {
                while (current + 1 < quotes.Count && quotes[current + 1].From <= start.Instant)
                    current++;
                if (start.Instant - quotes[current].From > LongestQuote)
                    stale.Add(start.Date);
                return quotes[current].Price;
            });
            if (stale.Count > 0)
                findings.Note(
                    source,
                    $"on {Period.Spans(stale.Distinct())}, the price of {heading} is more than a month old. Add rows if you have them."
                );
            return prices;
        }
        return (Of("Gas"), Of("Coal"), Of("CO2")) is ({ } gas, { } coal, { } carbon) ? new(gas, coal, carbon) : null;
    }
}
