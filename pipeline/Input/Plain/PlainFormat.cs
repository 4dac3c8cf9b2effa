using GridClear.Pipeline.Input.Text;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Plain;

/// <summary>A folder of plain tables.</summary>
internal sealed class PlainFormat : IInputFormat
{
    private static readonly ImmutableArray<TableSchema> Required =
    [
        InputTables.Nodes,
        InputTables.Lines,
        InputTables.Units,
        InputTables.Demand,
    ];

    public string Name => "plain tables";

    public ImmutableArray<IStudyKey> Keys => [];

    public bool Recognises(InputRequest request) =>
        Directory.Exists(request.Path) && Required.Any(schema => FileOf(request.Path, schema) is not null);

    public LoadedInput? Read(InputRequest request, Findings findings)
    {
        var conventions = request.Settings.Conventions;
        SourceTable? Open(TableSchema schema)
        {
            if (FileOf(request.Path, schema) is not { } path)
            {
                if (Required.Contains(schema))
                    findings.Fault(request.Path, $"{schema.Name}.csv is missing. Add it.");
                return null;
            }
            var sheet = findings.Take(
                TextFile.ReadBytes(path).Bind(bytes => conventions.ReadCsv(Path.GetFileName(path), bytes, findings))
            );
            return sheet is null ? null : TableReader.Read(sheet, schema, conventions, findings);
        }
        var read = new SourceTables(
            Open(InputTables.Nodes),
            Open(InputTables.Lines),
            Open(InputTables.Links),
            Open(InputTables.Units),
            Open(InputTables.Demand),
            Open(InputTables.Availability),
            Open(InputTables.Zones)
        );
        return TableChecks.Run(read, conventions.TimeZone, findings) is { } tables ? new(tables) : null;
    }

    private static string? FileOf(string folder, TableSchema schema) =>
        Directory
            .GetFiles(folder)
            .Order(StringComparer.Ordinal)
            .FirstOrDefault(path =>
                Path.GetFileName(path).Equals(schema.Name + ".csv", StringComparison.OrdinalIgnoreCase)
            );
}
