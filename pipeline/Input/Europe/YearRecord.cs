namespace GridClear.Pipeline.Input.Europe;

/// <summary>An area's load, and its output of every fuel.</summary>
internal sealed record AreaRecord(string Area, double[] Load, IReadOnlyDictionary<string, double[]> Output);

/// <summary>A German control area's output of wind or solar.</summary>
internal sealed record ControlAreaOutput(string ControlArea, string Fuel, double[] Mw);

/// <summary>All that the build takes from the exports, without holes. It holds no price of a modelled area.</summary>
/// <param name="ControlAreas">Empty, unless the exports hold all four.</param>
internal sealed record YearRecord(
    ImmutableArray<AreaRecord> Areas,
    ImmutableArray<ControlAreaOutput> ControlAreas,
    ImmutableArray<NamedSeries> OutsidePrices
);

/// <summary>Fills the holes of a year's exports, and names what is still missing.</summary>
/// <param name="place">Where the exports are.</param>
internal sealed class YearRecorder(
    YearExports exports,
    YearPeriods periods,
    Settings settings,
    string place,
    QualityLog log,
    Findings findings
)
{
    // The holes of a type with less mean output go to the quality record without a warning.
    private const double NotableMw = 500;

    private readonly double mostFilled = Assumptions.FillHours.In(settings) * periods.PerHour;

    /// <summary>It may have holes if faults were recorded.</summary>
    public YearRecord Record() =>
        new(
            [
                .. AreaFacts.Modelled.Select(area => new AreaRecord(
                    area.Code,
                    Single(Quantity.Load, area),
                    OutputOf(area)
                )),
            ],
            ControlAreas(),
            [.. AreaFacts.Outside.Select(market => new NamedSeries(market.Code, Single(Quantity.Price, market)))]
        );

    // Some operators report a load of zero where they have no value.
    private YearSeries WithoutZeroLoad(YearSeries series)
    {
        if (series.Subject.Quantity != Quantity.Load)
            return series;
        log.Add(
            "load",
            $"periods in which {series.Subject} is not above zero, taken as holes",
            series.Values.Count(mw => mw <= 0),
            examples: series.Source
        );
        return series with { Values = series.Values.Map(mw => mw > 0 ? mw : double.NaN) };
    }

    private double[] Single(Quantity quantity, Market market)
    {
        var values = exports.Of(quantity, market.Code) is [var series]
            ? Bridged(WithoutZeroLoad(series))
            : periods.Each(_ => double.NaN);
        Require(quantity, market, values);
        return values;
    }

    private Dictionary<string, double[]> OutputOf(Market area)
    {
        var types = exports.Of(Quantity.Output, area.Code);
        Require(Quantity.Output, area, Covered(types));
        var byFuel = types.ToLookup(type => type.Subject.Fuel, Whole);
        return Fuels.All.ToDictionary(
            fuel => fuel,
            fuel => byFuel[fuel].Aggregate(periods.Each(_ => 0), SeriesMath.Plus)
        );
    }

    private ImmutableArray<ControlAreaOutput> ControlAreas()
    {
        var types = AreaFacts
            .ControlAreas.Select(control => (control.Area.Code, Series: exports.Of(Quantity.Output, control.Area.Code)))
            .ToList();
        var lacking = types.FindAll(control => Covered(control.Series).Holes() > 0);
        if (lacking.Count == 0)
            return
            [
                .. from control in types
                from type in control.Series
                select new ControlAreaOutput(control.Code, type.Subject.Fuel, Whole(type)),
            ];
        log.Add(
            "series",
            "control areas without a whole year, so German wind and solar are national",
            lacking,
            control => control.Code
        );
        if (types.Exists(control => control.Series.Count > 0))
            findings.Note(
                place,
                $"German wind and solar are taken as national, since the generation of {Words.Some(lacking.Select(control => control.Code))} does not cover the year. Add it from smard.de."
            );
        return [];
    }

    /// <summary>NaN where no type has a value, not even nearby.</summary>
    private double[] Covered(List<YearSeries> types) =>
        Indices(periods.Starts.Length)
            .Select(period => types.Exists(type => double.IsFinite(type.Values[period])) ? 0 : double.NaN)
            .ToArray()
            .Bridged(mostFilled);

    // A pumped storage reports nothing while it pumps, and a type nothing before its first plant or after its last.
    private double[] Whole(YearSeries type)
    {
        var isPumped = type.Subject.Fuel == Fuels.Pumped;
        var values = isPumped ? type.Values : Bridged(type);
        log.Add("series", $"periods without {type.Subject}, taken as zero", values.Holes(), examples: type.Source);
        log.Add(
            "series",
            $"periods in which {type.Subject} is below zero, taken as zero",
            values.Count(mw => mw < 0),
            examples: type.Source
        );
        if (!isPumped && values.Holes() > 0 && values.Where(double.IsFinite).Average() > NotableMw)
            findings.Note(
                type.Source,
                $"{type.Subject} is not given on {Period.Spans(periods.DaysWithHoles(values))}, and is taken as zero."
            );
        return values.Map(mw => mw > 0 ? mw : 0);
    }

    private double[] Bridged(YearSeries series)
    {
        var values = series.Values.Bridged(mostFilled);
        log.Add(
            "series",
            $"periods without {series.Subject}, filled by a straight line",
            series.Values.Holes() - values.Holes(),
            examples: series.Source
        );
        return values;
    }

    private void Require(Quantity quantity, Market market, double[] values)
    {
        if (periods.DaysWithHoles(values) is [_, ..] days)
            findings.Fault(
                place,
                Lacks.Series(quantity, market, days)
                    + (
                        values.Holes() < values.Length
                            ? $" To fill longer holes, raise {Assumptions.FillHours.Key.Name}."
                            : ""
                    )
            );
    }
}
