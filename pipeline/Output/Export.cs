using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>A run's results by period as CSV, written one artifact at a time.</summary>
internal sealed class Export(StoredRun run, CancellationToken cancellation)
{
    private static readonly (TableSchema Output, TableSchema Stored)[] WhereStored =
    [
        (OutputTables.Exchanges, ArtifactTables.Exchanges),
        (OutputTables.StorageLevels, ArtifactTables.StorageLevels),
        (OutputTables.Shifts, ArtifactTables.Shifts),
        (OutputTables.BindingOutages, ArtifactTables.BindingOutages),
    ];

    private readonly Dictionary<string, Line> links = run
        .System.Grid.Lines.Where(line => line.IsLink)
        .ToDictionary(link => link.Id.Text);

    public static OutputPlan Plan { get; } =
        ResultFiles.Plan(
            "export",
            [
                .. InputTableFiles.Plan.Names,
                .. ObservedTables.All.Select(OutputFile.NameOf),
                StudyFile.UsualName,
                .. new[] { OutputTables.Dispatch, OutputTables.Flows, OutputTables.Unserved, OutputTables.Prices }
                    .Concat(WhereStored.Select(table => table.Output))
                    .Select(OutputFile.NameOf),
            ]
        ) with
        {
            Excludes = file =>
                InputTableFiles.Plan.Excludes(file)
                || ObservedTables.All.Any(table => TableSet.WouldRead(file, table.Name)),
        };

    /// <summary>With the study itself: its tables and its study file.</summary>
    public static IEnumerable<OutputFile> Of(Study study, StoredRun run, CancellationToken cancellation) =>
        [
            .. ExportedInput.Of(study).Select(OutputFile.OfTable),
            OutputFile.OfText(StudyFile.UsualName, writer => writer.Write(ExportedStudy.ToToml(study))),
            .. new Export(run, cancellation).Results(),
        ];

    private static Table PeriodByPeriod(Table byItem, int periods) =>
        byItem.Rows([
            .. Indices(periods).SelectMany(t => Indices(byItem.RowCount / periods).Select(item => item * periods + t)),
        ]);

    private static Array[] ColumnsOf(Table table) => [.. Indices(table.Declared.Columns.Length).Select(table.Storage)];

    private IEnumerable<OutputFile> Results()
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

        yield return FileOf(OutputTables.Dispatch, schedules, artifact => artifact.Read(ArtifactTables.Dispatch));
        yield return FileOf(OutputTables.Flows, schedules, FlowsBothWays);
        yield return FileOf(OutputTables.Unserved, schedules, artifact => artifact.Read(ArtifactTables.Unserved));
        yield return FileOf(OutputTables.Prices, prices, artifact => artifact.Read(ArtifactTables.Prices));
        foreach (var (output, stored) in WhereStored)
            if (schedules.FindAll(source => source.Artifact.Has(stored)) is [_, ..] sources)
                yield return FileOf(output, sources, artifact => artifact.Read(stored));
    }

    private OutputFile FileOf(TableSchema output, IEnumerable<Source> sources, Func<Artifact, Table> read) =>
        OutputFile.OfText(OutputFile.NameOf(output), writer =>
        {
            Csv.Write(writer, Table.Empty(output));
            foreach (var source in sources)
            {
                cancellation.ThrowIfCancellationRequested();
                var table = read(source.Artifact);
                // Binding outages are stored period by period, and all other tables item by item.
                if (output != OutputTables.BindingOutages)
                    table = PeriodByPeriod(table, run.System.HorizonOf(source.Entry.Date).Count);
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
