using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input;

/// <summary>Where things stand in the user's files, for the faults that show only once a study's problems are known.</summary>
/// <param name="Sources">The file of each table, by the table's name.</param>
/// <param name="Resources">The file and line of each unit and storage, by its identifier.</param>
internal sealed record InputPlaces(
    IReadOnlyDictionary<string, string> Sources,
    IReadOnlyDictionary<string, string> Resources
)
{
    public string Of(TableSchema table) => Sources.GetValueOrDefault(table.Name, table.Name);

    public string Of(Unit unit) => Resources[unit.Id.Text];

    public string Of(Storage storage) => Resources[storage.Id.Text];
}
