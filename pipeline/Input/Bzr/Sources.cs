using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Input.Zoning;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>Reads the sheets that a study has chosen, each as what it was chosen for.</summary>
internal sealed class Sources(Survey survey, Settings settings, Findings findings)
{
    private readonly Conventions conventions = settings.Conventions;
    private readonly List<Part> used = [];

    public bool AreSynthetic =>
        used.Exists(part => part.Sheet.Rows.Take(Labels.MostTitleRows).Any(row => row.Cells.Any(Synthetic.IsSaidBy)));

    public void Require(Role role)
    {
        if (!used.Exists(part => part.Role == role))
            Missing(role, "");
    }

    public void Missing(Role role, string which) =>
        findings.Fault(
            "workbooks",
            $"the tab with the {role.Label()}{which} is missing: none has {role.Marks()}. Add it to the input, or name it with {FileKeys.For(role).Name}."
        );

    public ImmutableArray<Bus> Placed(ImmutableArray<Bus> buses, QualityLog log) =>
        Only(Role.Coordinates) is { } sheet ? CoordinateSheet.Place(buses, sheet, conventions, log, findings) : buses;

    public ImmutableArray<JaoLine> JaoLines() =>
        [.. All(Role.Jao).SelectMany(part => JaoSheet.Read(part.Sheet, conventions, findings))];

    public ImmutableArray<Plant> Plants() =>
        [.. All(Role.Register).SelectMany(part => RegisterSheet.Read(part.Sheet, conventions, findings))];

    public ImmutableArray<Sheet> ZoneSheets() => [.. All(Role.Zones).Select(part => part.Sheet)];

    public ImmutableArray<ZoneMap> Maps() =>
        [
            .. survey
                .ChosenMaps.Select(file => findings.Take(GeoJsonZones.Read(file, settings.Get(ZoneKeys.Property))))
                .OfType<ZoneMap>(),
        ];

    public Dictionary<string, (UnitKind Kind, string Fuel)> Kinds(
        ImmutableArray<GridUnit> units,
        ImmutableArray<PlantType> types
    ) => Only(Role.Kinds) is { } sheet ? KindSheet.Read(sheet, units, types, findings) : [];

    /// <summary>The Thermal tab's types. What it does not say comes from a PEMMDB workbook, and else from the standard types.</summary>
    public ImmutableArray<PlantType> Types(QualityLog log)
    {
        var stated = Only(Role.Thermal) is { } tab
            ? ThermalTab.Read(tab, settings.Get(GeneratorKeys.CostHeading), conventions, findings)
            : [];
        ImmutableArray<PlantType> Filled(ImmutableArray<PlantType> types, ImmutableArray<PlantType> from, string source)
        {
            var filled = ImmutableArray.CreateRange(types, type =>
                from.Where(other => other.Key == type.Key).Aggregate(type, (own, other) => own.FilledFrom(other))
            );
            log.Add("plant types", $"filled: properties from {source}", filled.Except(types), type => type.Name);
            return filled;
        }
        return Filled(
            Filled(
                stated,
                Only(Role.Properties) is { } sheet ? PropertiesTab.Read(sheet, conventions, findings) : [],
                "the PEMMDB workbook"
            ),
            StandardTypes.All,
            "the standard types"
        );
    }

    public Dictionary<UnitKind, double> Totals() =>
        new[] { (Kind: UnitKind.Biomass, Role: Role.OtherRes), (Kind: UnitKind.OtherNonRes, Role: Role.OtherNonRes) }
            .Select(total =>
                (
                    total.Kind,
                    Mw: GeneratorKeys.InstalledOf(total.Kind, settings)
                        ?? (Only(total.Role) is { } sheet ? TotalsTab.Read(sheet, conventions, findings) : 0)
                )
            )
            .Where(total => total.Mw > 0)
            .ToDictionary();

    /// <summary>Several tabs may serve together, as long as no two have the same climate year of the same thing.</summary>
    public ImmutableArray<ClimateYear> Years(Role role, Findings own)
    {
        var parts = survey.Chosen(role, own);
        used.AddRange(parts);
        ImmutableArray<ClimateYear> years =
        [
            .. parts.SelectMany(part => HourlyTab.Read(part.Tab, role, conventions, own)),
        ];
        if (
            years
                .GroupBy(climate => (climate.Quantity, climate.Year), climate => climate.Source)
                .FirstOrDefault(same => same.Count() > 1) is
            { } rivals
        )
            own.Fault(rivals.First(), Survey.Rivalry(role, rivals.Skip(1)));
        return years;
    }

    private ImmutableArray<Part> All(Role role)
    {
        var parts = survey.Chosen(role, findings);
        used.AddRange(parts);
        return parts;
    }

    private Sheet? Only(Role role)
    {
        var parts = All(role);
        if (parts.Length > 1)
            findings.Fault(
                parts[0].Sheet.Source,
                Survey.Rivalry(role, parts.Skip(1).Select(part => part.Sheet.Source))
            );
        return parts.FirstOrDefault()?.Sheet;
    }
}
