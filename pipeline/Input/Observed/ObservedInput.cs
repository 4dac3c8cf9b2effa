using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Observed;

/// <summary>Finds the observed tables of a study, whatever the format of its input.</summary>
internal sealed class ObservedInput(Settings settings, PowerSystem system, Findings findings)
{
    /// <summary>A table that is found replaces the format's own. Nothing, if there are no prices.</summary>
    public Observations? Read(Observations? own)
    {
        var series = new ObservedSeries(settings, system, findings);
        var prices = Find(ObservedKeys.Prices, ObservedTables.Prices, series.Prices) ?? own?.Prices;
        var generation = Find(ObservedKeys.Generation, ObservedTables.Generation, series.Generation) ?? own?.Generation;
        var redispatch = Find(
            ObservedKeys.Redispatch,
            ObservedTables.Redispatch,
            new ObservedRedispatch(settings, system, findings).Read
        );
        return prices is null
            ? null
            : new(prices)
            {
                Generation = generation ?? Table.Empty(ObservedTables.Generation),
                Redispatch = redispatch ?? Table.Empty(ObservedTables.Redispatch),
            };
    }

    // Publishers and spreadsheets have many signs for a value that is not known.
    private static Sheet WithEmptyHoles(Sheet sheet)
    {
        static string Emptied(string cell) =>
            cell.ToUpperInvariant() is "-" or "–" or "NA" or "N/A" or "#N/A" or "#NV" or "N/E" or "NAN" or "NULL"
                ? ""
                : cell;
        SheetRow Emptying(SheetRow row) =>
            row.Cells.Any(cell => cell is [>= '0' and <= '9', ..])
                ? row with
                {
                    Cells = [.. row.Cells.Select(Emptied)],
                }
                : row;
        return sheet with { Rows = [.. sheet.Rows.Select(Emptying)] };
    }

    private Table? Find(StudyKey<string> key, TableSchema schema, Func<Sheet, Table?> read) =>
        (settings.Has(key) ? Named(key) : BesideTheInput(schema)) is { } sheet ? read(WithEmptyHoles(sheet)) : null;

    private Sheet? Named(StudyKey<string> key)
    {
        var path = settings.Get(key);
        if (InputFiles.IsFile(path))
            return findings.Take(TableSet.ReadFile(path, settings.Conventions, findings));
        findings.Fault(settings.PlaceOf(key), $"there is no file {path}. Correct {key.Name}.");
        return null;
    }

    // As a file in the input's folder, as a tab of its workbook, or as a file beside the one that holds the input.
    private Sheet? BesideTheInput(TableSchema schema)
    {
        var input = settings.Get(Keys.InputPath);
        string[] places = Directory.Exists(input) ? [input] : [input, Path.GetDirectoryName(input) ?? input];
        var found = places
            .SelectMany(place => TableSet.Find(place, names => names.Contains(schema.Name.Bare())))
            .FirstOrDefault();
        return found is null ? null : TableSet.Open(found, settings.Conventions, findings)?.Read(schema.Name);
    }
}
