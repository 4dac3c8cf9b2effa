using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>The data-quality record of the units.</summary>
internal static class FleetRecord
{
    public static void Summarise(ImmutableArray<Classified> units, int registered, QualityLog log)
    {
        void Add(string part, string finding, IEnumerable<Classified> some) =>
            log.Add(part, finding, some, unit => unit.Unit.Label, unit => unit.Unit.MaxMw);
        log.Add("register", "plants read", registered);
        Add("register", "units matched by identifier", units.Where(unit => unit.Match is { ById: true }));
        Add("register", "units matched by name and capacity", units.Where(unit => unit.Match is { ById: false }));
        Add(
            "register",
            "thermal units left unmatched",
            units.Where(unit => unit is { Kind: UnitKind.Thermal, Match: null })
        );
        foreach (
            var row in units
                .GroupBy(unit => (unit.Kind, unit.By))
                .OrderBy(row => row.Key.Kind)
                .ThenBy(row => row.Key.By, StringComparer.Ordinal)
        )
            Add(
                "units",
                $"{(row.Key.Kind is UnitKind.Storage or UnitKind.PumpedStorage ? "left out: " : "")}{row.Key.Kind.Word()}, by {row.Key.By}",
                row
            );
    }

    public static Table Mapping(
        ImmutableArray<PlantType> types,
        ImmutableArray<Classified> units,
        CostAssumptions costs
    )
    {
        var assigned = units.ToLookup(unit => unit.Type?.Key, unit => unit.Unit.MaxMw);
        return Table.FromRows(
            QualityTables.Mapping,
            types.Select(type =>
                new object[]
                {
                    type.Name,
                    type.CapacityMw,
                    (int)type.Units,
                    Math.Round(assigned[type.Key].Sum(), 6),
                    assigned[type.Key].Count(),
                    Math.Round(costs.Marginal(type), 6),
                }
            )
        );
    }

    public static Table Kinds(ImmutableArray<Classified> units) =>
        Table.FromRows(
            QualityTables.UnitKinds,
            units.Select(unit =>
                new object[]
                {
                    unit.Unit.IdInTables,
                    unit.Unit.Name,
                    unit.Unit.Class,
                    unit.Unit.MaxMw,
                    unit.Type?.Name ?? unit.Kind.Word(),
                    unit.By,
                    unit.Match is { Plant: var plant } ? $"{plant.Id} {plant.Name}".Trim() : "",
                }
            )
        );
}
