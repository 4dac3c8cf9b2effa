using GridClear.Pipeline.Writing;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>What a backtest writes and prints.</summary>
internal static class BacktestFiles
{
    public static OutputPlan Plan { get; } = ResultFiles.Plan("backtest", BacktestTables.All.Select(OutputFile.NameOf));

    public static IEnumerable<OutputFile> Of(StoredBacktest backtest)
    {
        var months = backtest.Months();
        Table[] tables =
        [
            Table.FromRows(BacktestTables.Errors, backtest.PriceFits().Select(Row)),
            Prices(backtest),
            Table.FromRows(BacktestTables.Generation, backtest.FuelFits().Select(fuel => Row(backtest, fuel))),
            Table.FromRows(
                BacktestTables.GenerationByMonth,
                from month in months
                from fuel in backtest.FuelFits(month)
                select (object[])[month.Key, .. Row(backtest, fuel)]
            ),
            Table.FromRows(BacktestTables.Redispatch, backtest.Redispatch.Select(Row)),
            Table.FromRows(BacktestTables.RedispatchByYear, backtest.RedispatchYears().Select(Row)),
        ];
        return tables.Where(table => table.RowCount > 0).Select(OutputFile.OfTable);
    }

    public static void Print(TextWriter writer, StoredRun run, StoredBacktest backtest)
    {
        writer.WriteLine(
            $"{run.Index.Name.Printable()}{(run.Index.IsSynthetic ? " (synthetic data)" : "")}: the national market on {Words.Count(run.DayCount, "day")}, against what was observed"
        );
        Summary.Write(writer, BacktestReports.Prices(backtest.PriceFits()));
        Summary.Write(writer, BacktestReports.Generation(backtest.FuelFits(), backtest.IsRedispatched));
        var years = backtest.RedispatchYears();
        var shown = backtest.Redispatch.Where(month => years.IsEmpty || years.Any(year => year.Area == month.Area));
        Summary.Write(writer, BacktestReports.RedispatchByMonth(shown));
        Summary.Write(writer, BacktestReports.RedispatchByYear(years));
    }

    private static Table Prices(StoredBacktest backtest)
    {
        var all = backtest.Prices;
        string[] rules = [.. all.Select(series => series.Rule.Word())];
        T[] Column<T>(Func<int, int, T> cell) =>
            [.. Indices(backtest.Times.Length * all.Length).Select(row => cell(row % all.Length, row / all.Length))];
        return new(
            BacktestTables.Prices,
            Column((_, t) => backtest.Times[t]),
            Column((s, _) => all[s].Area),
            Column((s, _) => rules[s]),
            Column((s, t) => all[s].Model[t]),
            Column((s, t) => all[s].Observed[t])
        );
    }

    private static object[] Row(PriceFit price) =>
        [
            price.Series.Area,
            price.Series.Rule.Word(),
            price.Fit.Hours,
            price.Fit.MissingHours,
            price.Fit.Mae,
            price.Fit.Rmse,
            price.Fit.Correlation,
            price.Fit.ModelMean,
            price.Fit.ObservedMean,
            price.Fit.ModelNegativeHours,
            price.Fit.ObservedNegativeHours,
            price.Yesterday.Mae,
            price.Yesterday.Hours,
        ];

    private static object[] Row(StoredBacktest backtest, FuelFit fuel) =>
        [
            fuel.Series.Area,
            fuel.Series.Fuel,
            (backtest.IsRedispatched ? ScheduleStage.Redispatch : ScheduleStage.Market).Word(),
            fuel.Fit.Hours,
            fuel.Fit.MissingHours,
            fuel.ModelGwh,
            fuel.ObservedGwh,
            fuel.Fit.Mae,
            fuel.Fit.Correlation,
        ];

    private static object[] Row(RedispatchMonth month) =>
        [
            month.Name(),
            month.Area,
            month.Days,
            month.DaysInMonth(),
            month.SampledGwh,
            month.ModelGwh(),
            month.ObservedGwh,
        ];

    private static object[] Row(RedispatchYear year) =>
        [
            year.Year,
            year.Area,
            year.Months.Length,
            year.Days,
            year.ModelGwh,
            year.ObservedGwh,
            year.Ratio,
            year.Correlation,
        ];
}
