using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Neighbours;

/// <summary>Sets the neighbours' time series beside the input's, on the days that they cover whole.</summary>
internal sealed class JoinedSeries(InputRequest request, Findings findings)
{
    /// <summary>The input's tables with the joined series. Nothing, if there are faults.</summary>
    public SourceTables? Of(SourceTables home, SourceTables abroad)
    {
        home = home.Map(InOrder);
        var foreign = abroad.All.Where(table => table.IdColumn == InputTables.Time).Select(InOrder).ToList();
        if (findings.HasFaults || home.Demand is not { } demand || Periods.Of(home, findings) is not { } periods)
            return null;
        SourceTable Aligned(SourceTable series) =>
            SourceTable.Made(periods.Align(series, findings), series.Source) with
            {
                CellsAreChecked = true,
            };
        var aligned = foreign.ConvertAll(Aligned);
        if (findings.HasFaults)
            return null;
        var lacking = aligned.SelectMany(series => DaysLacking(series, periods)).ToHashSet();
        int[] kept = [.. Indices(periods.Starts.Length).Where(t => !lacking.Contains(periods.Starts[t].Date))];
        foreach (var series in aligned)
            RefuseLacking(series, periods, isAnyDayKept: kept.Length > 0);
        if (findings.HasFaults)
            return null;
        if (kept is [> 0, ..])
            home = InitialStates.Drop(home, periods.Starts[0].Date, findings);
        home = home.With(demand.Rows(kept));
        return home.With(
            aligned.Select(series =>
                home[series.Table.Declared] is { } own
                    ? Beside(own == home.Demand ? own : Aligned(own), series)
                    : series
            )
        );
    }

    private static IEnumerable<DateOnly> DaysLacking(SourceTable series, Periods periods) =>
        MissingFrom(series, periods).Select(start => start.Date).Distinct();

    private static IEnumerable<LocalTime> MissingFrom(SourceTable series, Periods periods) =>
        periods.Starts.Except(Timeline.StartsOf(series.Table));

    private SourceTable InOrder(SourceTable table) =>
        table.IdColumn == InputTables.Time
            ? Timeline.Order(table, request.Settings.Get(Keys.TimeZone), findings)
            : table;

    private void RefuseLacking(SourceTable series, Periods periods, bool isAnyDayKept)
    {
        var missing = MissingFrom(series, periods).Where(start => !isAnyDayKept || request.Wants(start.Date)).ToList();
        if (missing is [var first, ..])
            findings.Fault(
                series.Source,
                $"this table does not cover {Period.Spans(missing.Select(start => start.Date).Distinct())}; the first time that it lacks is {first}. Add a row for each period of the input's demand, or choose other days in period.days."
            );
    }

    private SourceTable Beside(SourceTable own, SourceTable foreign)
    {
        foreach (var shared in foreign.Headings.Intersect(own.Headings, StringComparer.OrdinalIgnoreCase))
            findings.Fault(
                $"{foreign.Source}, headings",
                $"{shared.Quoted()} is also a column of {own.Source}. Rename it, or remove it to use the input's."
            );
        var rowOf = foreign.Ids.Positions();
        var left = own.Rows([.. Indices(own.Table.RowCount).Where(row => rowOf.ContainsKey(own.Ids[row]))]);
        var right = foreign.Table.Rows([.. left.Ids.Select(time => rowOf[time])]);
        return left with
        {
            Source = $"{own.Source} and {foreign.Source}",
            Table = new(
                left.Table.Declared.WithFurther(foreign.Headings),
                [
                    .. Indices(left.Table.Declared.Columns.Length).Select(left.Table.Storage),
                    .. Indices(right.Declared.Columns.Length).Skip(1).Select(right.Storage),
                ]
            ),
        };
    }
}
