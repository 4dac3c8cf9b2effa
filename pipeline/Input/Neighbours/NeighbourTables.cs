using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Neighbours;

/// <summary>Reads the plain tables that <c>input.neighbours</c> names.</summary>
internal static class NeighbourTables
{
    // The periods are the input's.
    private static readonly ImmutableArray<TableSchema> Known = InputTables.All.Remove(InputTables.Periods);

    /// <summary>Whether this file holds them, so that it is no part of the input beside which it lies.</summary>
    public static bool AreAt(string file, Settings settings) =>
        settings.Has(Keys.Neighbours)
        && Path.TrimEndingDirectorySeparator(settings.Get(Keys.Neighbours)) is var path
        && path != Path.TrimEndingDirectorySeparator(settings.Get(Keys.InputPath))
        && (file == path || Path.GetDirectoryName(file) == path);

    /// <summary>Nothing, if it recorded faults.</summary>
    public static SourceTables? Read(Settings settings, Findings findings)
    {
        var path = Path.TrimEndingDirectorySeparator(settings.Get(Keys.Neighbours));
        var isFolder = InputFiles.IsFolder(path);
        var objection =
            path == Path.TrimEndingDirectorySeparator(settings.Get(Keys.InputPath))
                ? "this is the input itself. Put the neighbours' tables into a folder of their own."
            : isFolder || !InputFiles.At(path, ".xlsx").IsEmpty ? null
            : $"there is no folder or workbook {path}. Correct input.neighbours, or leave it out.";
        if (objection is not null)
        {
            findings.Fault(settings.PlaceOf(Keys.Neighbours), objection);
            return null;
        }

        // The input may have files of the same names, so each message names the folder too.
        var folder = isFolder ? Path.GetFileName(path) + "/" : "";
        var own = new Findings();
        var set = TableSet.Open(path, settings.Conventions, own);
        var read = set is null ? null : TablesOf(set, settings.Conventions, own);
        foreach (var note in own.Notes)
            findings.Note(folder + note.Place, note.Message);
        foreach (var fault in own.Faults)
            findings.Fault(folder + fault.Place, fault.Message);
        if (set is null || read is null)
            return null;
        NoteUnknown(set, path, findings);
        if (!set.Has(InputTables.Nodes.Name))
            findings.Fault(path, "the table nodes is missing. Add it, with the area of each of the neighbours' nodes.");
        return own.HasFaults || read.Nodes is null
            ? null
            : read.Map(table =>
                table with
                {
                    Source = folder + table.Source,
                    Place = row => folder + table.Place(row),
                }
            );
    }

    private static SourceTables TablesOf(TableSet set, Conventions conventions, Findings findings)
    {
        var read = new SourceTables();
        foreach (var schema in Known)
            if (set.Read(schema.Name) is { } sheet)
                read = read.With(TableReader.Read(sheet, schema, conventions, findings, read.NamesFor(schema)));
        return read;
    }

    private static void NoteUnknown(TableSet set, string path, Findings findings)
    {
        var known = Known.Select(schema => schema.Name).ToList();
        foreach (var name in set.Names.Where(name => !known.Exists(table => table.Bare() == name.Bare())))
            findings.Note(
                path,
                $"the table {name.Quoted()} is ignored. {Spelling.Suggest(name, known.Where(table => !set.Has(table)), $"Neighbours may have {string.Join(", ", known)}.")}"
            );
        TableSet.NoteUnreadFiles(path, known.FindAll(table => !set.Has(table)), findings);
    }
}
