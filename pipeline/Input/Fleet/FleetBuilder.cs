using GridClear.Pipeline.Input.Cgmes;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>What the workbooks, the register and the user say about the grid's units.</summary>
internal sealed record FleetFacts(
    ImmutableArray<PlantType> Types,
    ImmutableArray<Plant> Plants,
    IReadOnlyDictionary<string, (UnitKind Kind, string Fuel)> Stated,
    IReadOnlyDictionary<UnitKind, double> Totals
);

/// <summary>The plain table of units, the kinds among them, and the records of how each came by its kind and type.</summary>
internal sealed record FleetTables(Table Units, IReadOnlySet<UnitKind> Kinds, Table Mapping, Table KindRecord);

/// <summary>Takes a grid's units through their kinds and plant types to their costs.</summary>
internal sealed class FleetBuilder(
    Settings settings,
    Func<MappingProblem, ImmutableArray<int>> map,
    QualityLog log,
    Findings findings
)
{
    private const string Part = "units";

    private readonly CostAssumptions costs = new(settings);

    public FleetTables Of(GridModel grid, FleetFacts facts)
    {
        foreach (var fault in costs.UnknownNames(facts.Types).Concat(GeneratorKeys.UnknownNames(settings)))
            findings.Fault(fault.Place, fault.Message);
        Warn(
            "left out: no capacity",
            grid.Units.Where(unit => !(unit.MaxMw > 0))
                .Select(unit => new Classified(unit with { MaxMw = 0 }, UnitKind.Unknown, "", "")),
            "State maxOperatingP in the EQ profile: maxP for an inverter's unit, and pMax for an EnergySource."
        );
        var all = KindRules.Classify(
            [.. grid.Units.Where(unit => unit.MaxMw > 0)],
            new(facts.Plants, settings.Get(GeneratorKeys.MatchTolerance)),
            facts.Stated,
            facts.Totals,
            settings.Get(GeneratorKeys.TotalTolerance)
        );
        all = WithTypes(all, facts.Types);
        var units = all.RemoveAll(unit => unit.Kind is UnitKind.Storage or UnitKind.PumpedStorage);
        FleetRecord.Summarise(all, facts.Plants.Length, log);
        Warn(
            "at the fallback cost: kind or plant type unknown",
            units.Where(unit => unit is { Kind: UnitKind.Unknown or UnitKind.Thermal, Type: null }),
            $"Set costs.fallback (now {settings.Get(CostKeys.Fallback).Exact()} EUR/MWh), or give their kinds with files.kinds."
        );
        if (facts.Plants.IsEmpty && units.Count(unit => unit is { Type: not null, Fuel: "" }) is > 0 and var free)
            findings.Note(
                Part,
                $"without a plant register, {Words.Count(free, "thermal unit")} may take any fuel. Add the Kraftwerksliste, or name it with files.register."
            );
        CheckTypes([.. units.Where(unit => unit.Type is not null)]);
        return new(
            UnitTable.Of(units, grid.Buses, costs, settings.Get(Keys.StartCosts) == true),
            units.Select(unit => unit.Kind).ToHashSet(),
            FleetRecord.Mapping(facts.Types, units, costs),
            FleetRecord.Kinds(all)
        );
    }

    private ImmutableArray<Classified> WithTypes(ImmutableArray<Classified> units, ImmutableArray<PlantType> types)
    {
        var thermal = units
            .Index()
            .Where(unit => unit.Item.Kind == UnitKind.Thermal)
            .Select(unit =>
                (
                    unit.Index,
                    unit.Item.Unit.MaxMw,
                    Open: Indices(types.Length).Where(type => unit.Item.MayBe(types[type])).ToImmutableArray()
                )
            )
            .Where(unit => !unit.Open.IsEmpty)
            .ToList();
        if (thermal.Count == 0)
            return units;
        var problem = new MappingProblem(
            types,
            [.. thermal.Select(unit => unit.MaxMw)],
            [.. thermal.Select(unit => unit.Open)],
            settings.Get(GeneratorKeys.ShortMw),
            settings.Get(GeneratorKeys.ShortUnits)
        );
        var typeOf = map(problem);
        var outside = problem.OutOfBounds(typeOf).Select(type => types[type].Name).ToList();
        log.Add("plant types", "outside the bounds of the mapping", outside, name => name);
        if (outside.Count > 0)
            findings.Note(
                "plant types",
                $"no assignment was found within generators.most_short_mw and generators.most_short_units, so the absolute deviations were minimised. Outside the bounds: {Words.Some(outside, 20)}."
            );
        var chosen = thermal.Zip(typeOf).ToDictionary(pair => pair.First.Index, pair => types[pair.Second]);
        return [.. units.Select((unit, at) => unit with { Type = chosen.GetValueOrDefault(at) })];
    }

    private void CheckTypes(ImmutableArray<Classified> typed)
    {
        IEnumerable<Classified> Where(Func<PlantType, bool> applies) =>
            typed.Where(unit => unit.Type is { } type && applies(type));
        foreach (
            var type in Where(type => !double.IsFinite(costs.Marginal(type)))
                .Select(unit => unit.Type)
                .OfType<PlantType>()
                .Distinct()
        )
            findings.Fault(
                $"plant type {type.Name}",
                double.IsNaN(costs.FuelPrice(type.Fuel))
                    ? $"it has no variable cost, and its fuel no price. Set costs.fuel_price.{CostAssumptions.KeyPart(type.Fuel)} or costs.marginal.{CostAssumptions.KeyPart(type.Name)}."
                    : $"it has no variable cost, and lacks the efficiency, CO2 factor or O&M cost to derive one. Add a PEMMDB workbook with files.properties, or set costs.marginal.{CostAssumptions.KeyPart(type.Name)}."
            );
        Record(
            "variable cost derived from fuel and CO2 prices",
            Where(type => !costs.IsSet(type) && double.IsNaN(type.VariableCost))
        );
        Warn(
            "without a no-load cost: the paper has no fixed cost for their fuel",
            Where(type => costs.Fixed(type) is null),
            "Set costs.fixed_opex and costs.full_load_hours for it."
        );
        Warn(
            "without a minimum output or up time: their type states none",
            Where(type => double.IsNaN(type.MinStable + type.MinUpHours)),
            "Add a PEMMDB workbook with files.properties."
        );
        if (settings.Get(Keys.StartCosts) == true)
            Warn(
                "with a part of their start cost or minimum down time unknown, and taken as zero",
                Where(type => double.IsNaN(type.StartEurPerMw + costs.StartFuel(type) + type.MinDownHours)),
                "Add a PEMMDB workbook with files.properties, and a costs.fuel_price."
            );
        else
            Record(
                "start costs and minimum down times left out: see input.start_costs",
                Where(type => type.StartEurPerMw > 0 || type.StartGjPerMw > 0 || type.MinDownHours > 0)
            );
    }

    private void Record(string finding, IEnumerable<Classified> units) =>
        log.Add(Part, finding, units, unit => unit.Unit.Label, unit => unit.Unit.MaxMw);

    private void Warn(string finding, IEnumerable<Classified> units, string remedy)
    {
        var all = units.ToList();
        Record(finding, all);
        if (all.Count > 0)
            findings.Note(
                Part,
                $"{Words.Count(all.Count, "unit")} of {all.Sum(unit => unit.Unit.MaxMw).Rounded()} MW {finding} ({Words.Some(all.Select(unit => unit.Unit.Label.Quoted()), 3)}). {remedy}"
            );
    }
}
