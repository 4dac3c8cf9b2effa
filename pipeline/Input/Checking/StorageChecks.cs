namespace GridClear.Pipeline.Input.Checking;

/// <summary>What must hold for storages, whatever days a study runs.</summary>
internal static class StorageChecks
{
    public static void Run(SourceTable storage, SourceTable? units, RowChecks rows)
    {
        rows.Unique(storage);
        rows.KnownNodes(storage, "node");
        var table = storage.Table;
        var unitIds = units?.Ids.ToHashSet() ?? [];
        rows.Fault(
            storage,
            row => storage.Ids[row].Length > 0 && unitIds.Contains(storage.Ids[row]),
            row =>
                $"storage {storage.Ids[row].Quoted()} has the identifier of a unit, with which it shares the result tables. Rename it."
        );
        var capacity = table.Numbers("energy_mwh");
        foreach (var level in new[] { "initial_mwh", "final_mwh" })
            rows.Fault(
                storage,
                row => table.Numbers(level)[row] > capacity[row],
                row =>
                    $"{level} {table.Numbers(level)[row].Exact()} is above energy_mwh {capacity[row].Exact()}. Lower the one or raise the other."
            );
        rows.Fault(
            storage,
            row => table.Numbers("final_mwh")[row] >= 0 && double.IsNaN(table.Numbers("initial_mwh")[row]),
            _ => "final_mwh needs initial_mwh. Give both, or leave both empty for a storage that ends as it begins."
        );
        rows.Note(
            storage,
            row => table.Numbers("inflow_share")[row] is > 0 and not 1 && table.Texts("inflow")[row].Length == 0,
            "inflow_share is ignored without an inflow"
        );
    }
}
