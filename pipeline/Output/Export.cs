using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>A run's results by period as CSV, written one artifact at a time.</summary>
internal sealed class Export(string folder, StoredRun run, CancellationToken cancellation)
{
    private readonly Dictionary<string, Line> links = run
        .System.Grid.Lines.Where(line => line.IsLink)
        .ToDictionary(link => link.Id.Text);

    /// <summary>Writes the input too.</summary>
    public static void Write(string folder, Study study, StoredRun run, CancellationToken cancellation)
    {
        foreach (var table in ExportedInput.Of(study))
            ResultFiles.WriteCsv(folder, table);
        new Export(folder, run, cancellation).WriteResults();
    }

    private static Table PeriodByPeriod(Table byItem, int periods) =>
        byItem.Rows([
            .. Indices(periods).SelectMany(t => Indices(byItem.RowCount / periods).Select(item => item * periods + t)),
        ]);

    private static Array[] ColumnsOf(Table table) => [.. Indices(table.Declared.Columns.Length).Select(table.Storage)];

    private void WriteResults()
    {
        var schedules = (
            from entry in run.Index.Entries
            from stage in Enum.GetValues<ScheduleStage>().Take(entry.Redispatch is null ? 1 : 2)
            select new Source(entry, stage.Word(), run.Schedule(entry, stage))
        ).ToList();
        var prices =
            from entry in run.Index.Entries
            from priced in entry.Pricing
            select new Source(entry, priced.Rule.Word(), run.Pricing(entry, priced.Rule));
        void WhereStored(TableSchema output, TableSchema stored)
        {
            var sources = schedules.FindAll(source => source.Artifact.Has(stored));
            if (sources.Count > 0)
                Write(output, sources, artifact => artifact.Read(stored));
            // That of an earlier export would pass for this run's.
            else
                File.Delete(ResultFiles.PathOf(folder, output));
        }

        Write(OutputTables.Dispatch, schedules, artifact => artifact.Read(ArtifactTables.Dispatch));
        Write(OutputTables.Flows, schedules, FlowsBothWays);
        Write(OutputTables.Unserved, schedules, artifact => artifact.Read(ArtifactTables.Unserved));
        Write(OutputTables.Prices, prices, artifact => artifact.Read(ArtifactTables.Prices));
        WhereStored(OutputTables.Exchanges, ArtifactTables.Exchanges);
        WhereStored(OutputTables.StorageLevels, ArtifactTables.StorageLevels);
        WhereStored(OutputTables.Shifts, ArtifactTables.Shifts);
    }

    private void Write(TableSchema output, IEnumerable<Source> sources, Func<Artifact, Table> read) =>
        WholeFile.WriteText(ResultFiles.PathOf(folder, output), writer =>
        {
            Csv.Write(writer, Table.Empty(output));
            foreach (var source in sources)
            {
                cancellation.ThrowIfCancellationRequested();
                var table = PeriodByPeriod(read(source.Artifact), run.System.HorizonOf(source.Entry.Date).Count);
                if (output == OutputTables.Unserved)
                    table = table.Where(row => table.Numbers("unserved_mw")[row] != 0);
                string[] All(string text) => [.. Enumerable.Repeat(text, table.RowCount)];
                var columns = ColumnsOf(table);
                Csv.WriteRows(
                    writer,
                    new Table(output, [columns[0], All(source.Entry.Design), All(source.Label), .. columns[1..]])
                );
            }
        });

    private Table FlowsBothWays(Artifact schedule)
    {
        var flows = schedule.Read(ArtifactTables.Flows);
        var net = flows.Numbers("flow_mw");
        var lines = flows.Texts("line");
        // Its rows are in the order of the flows, and it has only the links whose two flows cannot be netted.
        var stored = new Lazy<Queue<double>>(() => new(schedule.Read(ArtifactTables.BackFlows).Numbers("back_mw")));
        var back = new double[flows.RowCount];
        for (var row = 0; row < back.Length; row++)
            if (links.TryGetValue(lines[row], out var link))
                back[row] = link.HasTwoFlows ? stored.Value.Dequeue() : Math.Max(0, -net[row]);
        return new(
            flows.Declared with
            {
                Columns = flows.Declared.Columns.Add(OutputTables.Flows.Columns[^1]),
            },
            [.. ColumnsOf(flows), back]
        );
    }

    /// <param name="Label">Its stage, or its pricing rule.</param>
    private sealed record Source(RunEntry Entry, string Label, Artifact Artifact);
}
