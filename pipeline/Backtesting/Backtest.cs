using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Backtesting;

/// <summary>Sets a run's national market beside what was observed. It reads only prices and output, one problem at a time.</summary>
internal sealed class Backtest(StoredRun run, Observations observed)
{
    private readonly DesignResults results = DesignResults.Of(run, run.Days, "national");
    private readonly ImmutableArray<Horizon> horizons = [.. run.Days.Select(run.System.HorizonOf)];
    private readonly ImmutableArray<Participant> participants = Participant.All(run.System);

    private ImmutableArray<string> Areas => results.Design.Locations;

    /// <summary>Why a study cannot be backtested. Nothing, if it can.</summary>
    public static Fault? Obstacle(Study study)
    {
        if (study.Input.Observations is not { } observed)
            return new(
                study.Settings.Get(Keys.InputPath),
                $"a backtest needs the real prices, and this study has none. Put observed_prices.csv beside the input, or name a table in observed.prices. It has a column time, and one in EUR/MWh for each area to compare: {Words.Some(study.System.Grid.Areas().Zones, 12)}."
            );
        if (study.RulesFor(study.Designs[0]).IsEmpty)
            return new(
                study.Settings.PlaceOf(Keys.Pricing),
                "no rule prices the national market. Add ip, ch or join to market.pricing."
            );
        var clock = new ObservedClock(observed.Prices, [.. study.Problems.Select(study.System.HorizonOf)]);
        if (HeadingsOf(observed.Prices).Any(area => !clock.Means(area).All(double.IsNaN)))
            return null;
        var dates = observed.Prices.Texts(InputTables.Time).Select(time => LocalTime.Parse(time).Date).Distinct();
        return new(
            ObservedTables.Prices.Name,
            $"no price is known for any period of {Period.Spans(study.Days)}. The table has {(observed.Prices.RowCount > 0 ? $"rows on {Period.Spans(dates)}" : "no rows")}. Add the prices of the study's days, or choose other days."
        );
    }

    /// <summary>Nothing, if no day was finished.</summary>
    public static StoredBacktest? Of(Study study, StoredRun run, ImmutableArray<Fault> notes) =>
        !run.Days.IsEmpty && study.Input.Observations is { } observed
            ? new Backtest(run, observed).ToStored(notes)
            : null;

    private StoredBacktest ToStored(ImmutableArray<Fault> notes) =>
        new(
            StoredJson.FormatVersion,
            run.Index.Id,
            [.. horizons.SelectMany(horizon => horizon.Starts).Select(start => start.ToString())],
            [.. horizons.SelectMany(horizon => horizon.Lengths)],
            [.. Prices()],
            Generation(),
            run.Index.IsMarketOnly ? [] : [.. Redispatch()],
            !run.Index.IsMarketOnly,
            notes
        );

    private static IEnumerable<string> HeadingsOf(Table series) =>
        series.Declared.Columns.Skip(1).Select(column => column.Name);

    private int AreaOf(int participant) => results.Design.LocationOfNode[participants[participant].Node];

    private IEnumerable<PriceSeries> Prices()
    {
        var clock = new ObservedClock(observed.Prices, horizons);
        var rules = run.Rules(results.Design.Name);
        var model = rules.ToDictionary(
            rule => rule,
            rule => Series.Over(results.Entries, entry => run.Prices(entry, rule))
        );
        return from area in HeadingsOf(observed.Prices)
            let today = clock.Means(area)
            let yesterday = clock.Means(area, earlier: TimeSpan.FromHours(24))
            from rule in rules
            select new PriceSeries(area, rule, [.. model[rule].Of(Areas.IndexOf(area))], today, yesterday);
    }

    private ImmutableArray<FuelSeries> Generation()
    {
        List<string> headings = [.. HeadingsOf(observed.Generation)];
        if (headings.Count == 0)
            return [];
        var parts = headings.ConvertAll(heading => ObservedTables.AreaAndFuel(heading, Areas));
        var groups = parts.Select(part => (part.Area, part.Fuel.Bare())).Positions();
        int[] groupOf =
        [
            .. participants.Select((one, p) => groups.GetValueOrDefault((Areas[AreaOf(p)], one.Kind.Bare()), -1)),
        ];
        var stage = run.Index.IsMarketOnly ? ScheduleStage.Market : ScheduleStage.Redispatch;
        var model = results.OutputByActivity(stage, headings.Count, p => groupOf[p]);
        var clock = new ObservedClock(observed.Generation, horizons);
        return
        [
            .. parts.Select(
                (part, g) =>
                    new FuelSeries(
                        part.Area,
                        part.Fuel,
                        [.. model.Of(g * DesignResults.Activities + (int)Activity.Generating)],
                        clock.Means(headings[g])
                    )
            ),
        ];
    }

    private IEnumerable<RedispatchMonth> Redispatch()
    {
        var moved = Series.Over(run.Days, day =>
        {
            var problem = results with { Days = [day] };
            ByPeriod<double> Output(ScheduleStage stage) => problem.Output(stage, participants.Length, p => p);
            return Output(ScheduleStage.Redispatch)
                .Minus(Output(ScheduleStage.Market))
                .Map(Math.Abs)
                .SumBy(Areas.Length, AreaOf);
        });
        var months = horizons
            .SelectMany(horizon => horizon.Starts.Zip(horizon.Lengths))
            .Select((period, t) => (t, period.First.Date, Hours: period.Second))
            .ToLookup(period => period.Date.AddDays(1 - period.Date.Day));
        var table = observed.Redispatch;
        var real = Indices(table.RowCount)
            .ToDictionary(
                row => (table.Texts("area")[row], table.Texts("month")[row]),
                row => table.Numbers("volume_gwh")[row]
            );
        return from a in Indices(Areas.Length)
            from month in months
            select new RedispatchMonth(
                Areas[a],
                month.Key,
                month.DistinctBy(period => period.Date).Count(),
                month.Sum(period => moved[a, period.t] * period.Hours) / 1e3,
                real.GetValueOrDefault((Areas[a], month.Key.IsoMonth()), double.NaN)
            );
    }
}
