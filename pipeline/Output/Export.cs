using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>A run's input and hourly results as CSV, written one artifact at a time.</summary>
internal static class Export
{
    public static void Write(string folder, StoredRun run, CancellationToken cancellation)
    {
        foreach (var table in run.System.Tables.On(run.Index.Days.ToHashSet()).All)
            ResultFiles.WriteCsv(folder, table);

        IEnumerable<(string, Artifact)> Schedules(RunEntry entry) =>
            Enum.GetValues<ScheduleStage>()
                .Take(entry.Redispatch is null ? 1 : 2)
                .Select(stage => (stage.Word(), run.Schedule(entry, stage)));
        void Hourly(
            TableSchema output,
            TableSchema stored,
            Func<RunEntry, IEnumerable<(string Label, Artifact Artifact)>> sources
        ) => WholeFile.WriteText(ResultFiles.PathOf(folder, output), writer =>
            {
                Csv.Write(writer, Table.Empty(output));
                foreach (var entry in run.Index.Entries)
                foreach (var (label, artifact) in sources(entry))
                {
                    cancellation.ThrowIfCancellationRequested();
                    var table = HourByHour(artifact.Read(stored), run.System.HorizonOf(entry.Date).Count);
                    if (stored == ArtifactTables.Unserved)
                        table = table.Where(row => table.Numbers("unserved_mw")[row] != 0);
                    string[] All(string text) => [.. Enumerable.Repeat(text, table.RowCount)];
                    Csv.WriteRows(
                        writer,
                        new Table(
                            output,
                            [
                                table.Storage(0),
                                All(entry.Design),
                                All(label),
                                .. Indices(stored.Columns.Length).Skip(1).Select(table.Storage),
                            ]
                        )
                    );
                }
            });
        Hourly(OutputTables.Dispatch, ArtifactTables.Dispatch, Schedules);
        Hourly(OutputTables.Flows, ArtifactTables.Flows, Schedules);
        if (run.Index.Entries.Any(entry => run.Market(entry).Has(ArtifactTables.Exchanges)))
            Hourly(OutputTables.Exchanges, ArtifactTables.Exchanges, entry =>
                Schedules(entry).Where(stage => stage.Item2.Has(ArtifactTables.Exchanges))
            );
        Hourly(OutputTables.Unserved, ArtifactTables.Unserved, Schedules);
        Hourly(OutputTables.Prices, ArtifactTables.Prices, entry =>
            entry.Pricing.Select(priced => (priced.Rule.Word(), run.Pricing(entry, priced.Rule)))
        );
    }

    private static Table HourByHour(Table byItem, int hours) =>
        byItem.Rows([
            .. Indices(hours).SelectMany(t => Indices(byItem.RowCount / hours).Select(item => item * hours + t)),
        ]);
}
