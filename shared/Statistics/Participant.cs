using GridClear.Shared.Domain;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>What a participant does at a moment. A storage that discharges counts as generating.</summary>
internal enum Activity
{
    Generating,
    Buying,
    Charging,
}

/// <summary>A unit or a storage: whatever has a profit.</summary>
/// <param name="Kind">Its fuel, or what stands for it where the input gives none.</param>
internal sealed record Participant(string Id, int Node, string Fuel, string Kind, double CapacityMw, bool IsStorage)
{
    public static Participant Of(Unit unit) =>
        new(
            unit.Id.Text,
            unit.Node,
            unit.Fuel,
            unit.Fuel.Length > 0 ? unit.Fuel
                : unit is { MinMw: < 0, MaxMw: 0 } ? "demand bid"
                : "no fuel given",
            unit.MaxMw,
            IsStorage: false
        );

    public static Participant Of(Storage storage) =>
        new(
            storage.Id.Text,
            storage.Node,
            storage.Fuel,
            storage.Fuel.Length > 0 ? storage.Fuel : "storage",
            storage.DischargeMw,
            IsStorage: true
        );

    /// <summary>The units, then the storages, as <see cref="ArtifactTables.UnitUplift"/> lists them.</summary>
    public static ImmutableArray<Participant> All(PowerSystem system) =>
        [.. system.Units.Select(Of), .. system.Storages.Select(Of)];
}
