using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Input.Text;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Plain;

/// <summary>Plain tables: a folder of CSV or Parquet files, or the tabs of one workbook.</summary>
internal sealed class PlainFormat : IInputFormat
{
    private static readonly ImmutableArray<TableSchema> Required =
    [
        InputTables.Nodes,
        InputTables.Lines,
        InputTables.Units,
    ];

    public string Name => "plain tables";

    public ImmutableArray<IStudyKey> Keys => [];

    public bool Recognises(InputRequest request) => !Candidates(request.Path).IsEmpty;

    public LoadedInput? Read(InputRequest request, Findings findings)
    {
        var conventions = request.Settings.Conventions;
        if (
            InputFiles.Only(Candidates(request.Path), request.Path, findings) is not { } path
            || TableSet.Open(path, conventions, findings) is not { } set
        )
            return null;
        void Missing(TableSchema schema) =>
            findings.Fault(
                path,
                Directory.Exists(path)
                    ? $"{schema.Name}.csv is missing. Add it."
                    : $"the tab {schema.Name.Quoted()} is missing. Add it."
            );
        SourceTable? Read(Sheet? sheet, TableSchema schema) =>
            sheet is null ? null : TableReader.Read(sheet, schema, conventions, findings);
        SourceTable? Open(TableSchema schema) => Read(set.Read(schema.Name), schema);
        foreach (var schema in Required.Where(schema => !set.Has(schema.Name)))
            Missing(schema);
        var others = set.Names.Where(name => !InputTables.All.Any(schema => schema.Name == name.Bare())).ToList();
        foreach (var name in others)
            if (
                Spelling.Nearest(name, InputTables.All.Select(schema => schema.Name).Where(known => !set.Has(known))) is
                { } near
            )
                findings.Note(
                    path,
                    $"the table {name.Quoted()} is not known, and is ignored. Did you mean {near.Quoted()}?"
                );
        var read = new SourceTables(
            Open(InputTables.Nodes),
            Open(InputTables.Lines),
            Open(InputTables.Links),
            Open(InputTables.Units),
            null,
            null,
            Open(InputTables.Zones)
        );

        // An export may stand in for either table of hours, or lie in the folder under its own name.
        var series = SeriesFiles.Named(request.Settings, findings);
        var (demand, availability) = (set.Read(InputTables.Demand.Name), set.Read(InputTables.Availability.Name));
        if (demand is not null && ExportSheet.Of(demand) is not null)
            (series, demand) = (series.Or(new([demand], [])), null);
        if (availability is not null && ExportSheet.Of(availability) is not null)
            (series, availability) = (series.Or(new([], [availability])), null);
        if (!set.Has(InputTables.Demand.Name) && !request.Settings.Has(SeriesKeys.Demand))
        {
            series = series.Or(SeriesFiles.ExportsIn(request.Path, conventions, findings));
            if (series.Demand.IsEmpty)
                Missing(InputTables.Demand);
        }
        return Completion.Of(
            read with
            {
                Demand = Read(demand, InputTables.Demand),
                Availability = Read(availability, InputTables.Availability),
            },
            series,
            [],
            request,
            findings
        );
    }

    // A file named demand alone, or one tab of that name, is as likely to belong to another format.
    private static ImmutableArray<string> Candidates(string path) =>
        TableSet.Find(path, names =>
            names.Contains(InputTables.Nodes.Name)
            || Required.Append(InputTables.Demand).Count(schema => names.Contains(schema.Name)) > 1
        );
}
