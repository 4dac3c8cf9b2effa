using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;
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
        foreach (var schema in Required.Where(schema => !set.Has(schema.Name)))
            Missing(schema);
        var others = set
            .Names.Where(name => !InputTables.All.Any(schema => schema.Name.Bare() == name.Bare()))
            .ToList();
        foreach (var name in others)
            if (
                Spelling.Nearest(name, InputTables.All.Select(schema => schema.Name).Where(known => !set.Has(known))) is
                { } near
            )
                findings.Note(
                    path,
                    $"the table {name.Quoted()} is not known, and is ignored. Did you mean {near.Quoted()}?"
                );
        var series = SeriesFiles.Named(request.Settings, findings);
        var read = new SourceTables();
        foreach (var schema in InputTables.All.Where(schema => set.Has(schema.Name)))
        {
            var sheet = set.Read(schema.Name);
            // An export may stand in for demand or availability, or lie in the folder under its own name.
            if (schema == InputTables.Demand && sheet is not null && ExportSheet.Of(sheet) is not null)
                series = series.Or(new([sheet], []));
            else if (schema == InputTables.Availability && sheet is not null && ExportSheet.Of(sheet) is not null)
                series = series.Or(new([], [sheet]));
            else if (sheet is not null && TableReader.Read(sheet, schema, conventions, findings) is { } table)
                read = read.With(table);
            else
                read = read.WithUnreadable(schema);
        }
        if (!set.Has(InputTables.Demand.Name) && !request.Settings.Has(SeriesKeys.Demand))
        {
            series = series.Or(SeriesFiles.ExportsIn(request.Path, conventions, findings));
            if (series.Demand.IsEmpty)
                Missing(InputTables.Demand);
        }
        return Completion.Of(read, series, [], request, findings);
    }

    // A file named demand alone, or one tab of that name, is as likely to belong to another format.
    private static ImmutableArray<string> Candidates(string path) =>
        TableSet.Find(path, names =>
            names.Contains(InputTables.Nodes.Name)
            || Required.Append(InputTables.Demand).Count(schema => names.Contains(schema.Name)) > 1
        );
}
