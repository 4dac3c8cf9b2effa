using GridClear.Pipeline.Input;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>A table that a study key names, beside an input of any format.</summary>
internal static class SideTable
{
    public static SourceTable? Read(string path, TableSchema schema, Settings settings, Findings findings) =>
        findings.Take(
            TextFile
                .ReadBytes(path)
                .Bind(bytes => settings.Conventions.ReadCsv(Path.GetFileName(path), bytes, findings))
        )
            is { } sheet
            ? TableReader.Read(sheet, schema, settings.Conventions, findings)
            : null;
}
