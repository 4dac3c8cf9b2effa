using GridClear.Pipeline.Input;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>A table that a study key names, beside an input of any format.</summary>
internal static class SideTable
{
    private static readonly (StudyKey<string> Key, TableSchema Schema)[] OfAnyFormat =
    [
        (Keys.Storage, InputTables.Storage),
        (Keys.Inflows, InputTables.Inflows),
    ];

    /// <summary>The file that the key names, or else the table's file in the input folder, if there is one.</summary>
    public static string? PathOf(StudyKey<string> key, TableSchema schema, Settings settings) =>
        settings.Has(key) ? settings.Get(key) : InputFiles.Named(settings.Get(Keys.InputPath), schema.Name + ".csv");

    /// <summary>The table that <see cref="AddTo"/> reads from this file, if any.</summary>
    public static TableSchema? At(string path, Settings settings) =>
        Array.Find(OfAnyFormat, side => PathOf(side.Key, side.Schema, settings) == path).Schema;

    /// <summary>Adds the tables that most formats cannot hold. One that a key names replaces the input's own.</summary>
    public static SourceTables AddTo(SourceTables read, Settings settings, Findings findings)
    {
        foreach (var (key, schema) in OfAnyFormat)
        {
            var hasOwn = read[schema] is not null || read.Unreadable.Contains(schema.Name);
            if ((hasOwn && !settings.Has(key)) || PathOf(key, schema, settings) is not { } path)
                continue;
            read = Read(path, schema, settings, findings) is { } table ? read.With(table) : read.WithUnreadable(schema);
        }
        return read;
    }

    public static SourceTable? Read(string path, TableSchema schema, Settings settings, Findings findings) =>
        findings.Take(TableSet.ReadFile(path, settings.Conventions, findings)) is { } sheet
            ? TableReader.Read(sheet, schema, settings.Conventions, findings)
            : null;
}
