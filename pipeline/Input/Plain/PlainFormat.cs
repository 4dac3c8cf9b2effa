using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Neighbours;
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

    public bool Recognises(InputRequest request) => !Candidates(request).IsEmpty;

    public LoadedInput? Read(InputRequest request, Findings findings)
    {
        var conventions = request.Settings.Conventions;
        if (
            InputFiles.Only(Candidates(request), request.Path, findings) is not { } path
            || TableSet.Open(path, conventions, findings) is not { } set
        )
            return null;
        void Missing(TableSchema schema) =>
            findings.Fault(
                path,
                InputFiles.IsFolder(path)
                    ? $"{schema.Name}.csv is missing. Add it."
                    : $"the tab {schema.Name.Quoted()} is missing. Add it."
            );
        foreach (var schema in Required.Where(schema => !set.Has(schema.Name)))
            Missing(schema);
        NoteMisnamed(set, path, findings);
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
            else if (
                sheet is not null
                && TableReader.Read(sheet, schema, conventions, findings, read.NamesFor(schema)) is { } table
            )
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
        var ntc = NtcIn(set, request.Settings, findings);
        return Completion.Of(read, series, [], request, findings) is { } input ? input with { Ntc = ntc } : null;
    }

    // An optional table under a wrong name or ending would otherwise be left out unseen.
    private static void NoteMisnamed(TableSet set, string path, Findings findings)
    {
        var known = InputTables
            .All.Add(InputTables.Ntc)
            .AddRange(ObservedTables.All)
            .Select(schema => schema.Name)
            .ToList();
        var absent = known.FindAll(name => !set.Has(name));
        foreach (var name in set.Names.Where(name => !known.Exists(table => table.Bare() == name.Bare())))
            if (
                (
                    Spelling.Nearest(name, absent)
                    ?? absent.Find(table => name.Bare().StartsWith(table.Bare(), StringComparison.Ordinal))
                ) is
                { } near
            )
                findings.Note(
                    path,
                    $"the table {name.Quoted()} is not known, and is ignored. Did you mean {near.Quoted()}?"
                );
        TableSet.NoteUnreadFiles(path, absent, findings);
    }

    // A file ntc.csv is found beside an input of any format. Plain tables may also have it as a tab, or of another type.
    private static Table? NtcIn(TableSet set, Settings settings, Findings findings)
    {
        if (
            SideTable.PathOf(Configuration.Keys.NtcTable, InputTables.Ntc, settings) is not null
            || set.Read(InputTables.Ntc.Name) is not { } sheet
        )
            return null;
        if (settings.Get(Configuration.Keys.Coupling) == ZonalCoupling.Ntc)
            return TableReader.Read(sheet, InputTables.Ntc, settings.Conventions, findings)?.Table;
        findings.Note(sheet.Source, "this table is ignored, since market.zonal_coupling is not ntc.");
        return null;
    }

    // A file named demand alone, or one tab of that name, is as likely to belong to another format.
    private static ImmutableArray<string> Candidates(InputRequest request) =>
        TableSet
            .Find(request.Path, names =>
                names.Contains(InputTables.Nodes.Name)
                || Required.Append(InputTables.Demand).Count(schema => names.Contains(schema.Name)) > 1
            )
            .RemoveAll(found => found != request.Path && NeighbourTables.AreAt(found, request.Settings));
}
