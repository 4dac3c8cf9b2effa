using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>The columns that hold only for the problem that opens the input.</summary>
internal static class InitialStates
{
    public static readonly ImmutableArray<string> OfUnits = ["initial_h", "initial_mw"];
    public static readonly ImmutableArray<string> OfStorage = ["initial_mwh", "final_mwh"];

    /// <summary>For tables that have lost their first day, so that no later day takes its initial states.</summary>
    public static SourceTables Drop(SourceTables read, DateOnly firstDay, Findings findings)
    {
        SourceTable? Dropped(SourceTable? source, ImmutableArray<string> columns)
        {
            if (source is null || columns.All(column => source.Table.Numbers(column).All(double.IsNaN)))
                return source;
            findings.Note(
                source.Source,
                $"{string.Join(" and ", columns)} are ignored, since the time series do not cover the input's first day, {firstDay.Iso()}."
            );
            return source with { Table = source.Table.WithDefaults(columns) };
        }
        return read.With(Dropped(read.Units, OfUnits), Dropped(read.Storage, OfStorage));
    }
}
