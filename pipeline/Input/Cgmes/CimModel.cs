using System.Globalization;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>The objects of all files, with only those properties that a study needs. It remembers what was wrong with them.</summary>
internal sealed class CimModel
{
    public const int MostObjects = 10_000_000;

    private static readonly HashSet<string> Flags =
    [
        "connected",
        "open",
        "normalOpen",
        "inService",
        "normallyInService",
        "isInfiniteDuration",
    ];

    private static readonly HashSet<string> Kept =
    [
        .. Flags,
        .. """
            mRID name description nominalVoltage sequenceNumber endNumber x bch length ratedS ratedU value normalValue limitType
            kind acceptableDuration p pfixed maxP maxOperatingP nominalP ratedNetMaxP windGenUnitType fossilFuelType
            energyConversionCapability hydroPlantStorageType xPosition yPosition crsUrn BaseVoltage ConductingEquipment
            TopologicalNode ConnectivityNode ConnectivityNodeContainer VoltageLevel Substation PowerTransformer Terminal Equipment
            OperationalLimitSet OperationalLimitType GeneratingUnit ThermalGeneratingUnit HydroPowerPlant Location
            PowerSystemResources CoordinateSystem minOperatingP type ACLineSegment PowerElectronicsUnit PowerElectronicsConnection
            activePower pMax pMin EnergySchedulingType DCConductingEquipment DCNode DCTopologicalNode polarity minP baseS ratedUdc
            ratedIdc maxIdc maxValveCurrent targetPpcc CapabilityCurve Curve xvalue
            """.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries),
    ];

    private readonly Dictionary<string, CimObject> objects = [];
    private readonly Dictionary<(string, string), string?> keptNames = [];
    private readonly HashSet<Fault> unreadable = [];
    private ILookup<string, CimObject>? byClass;

    public List<(CimObject Owner, CimValue First, CimValue Second)> Conflicts { get; } = [];

    /// <summary>The references that were followed, and led nowhere.</summary>
    public HashSet<(CimObject Owner, CimValue Reference)> Dangling { get; } = [];

    public IEnumerable<Fault> Unreadable => unreadable;

    public CimObject Meet(string key) =>
        objects.TryGetValue(key, out var known) ? known
        : objects.Count < MostObjects ? objects[key] = new(key)
        : throw new InvalidDataException(
            $"the grid has more than {Words.Count(MostObjects, "object")}. Export a smaller part of it"
        );

    /// <summary>The short name of a property that is kept. Vendors' own extensions are not.</summary>
    public string? KeptName(string space, string property)
    {
        if (!keptNames.TryGetValue((space, property), out var name))
            keptNames[(space, property)] = name =
                Array.Exists(["iec.ch", "entsoe.eu", "ucaiug"], owner =>
                    space.Contains(owner, StringComparison.OrdinalIgnoreCase)
                ) && Kept.TryGetValue(property[(property.IndexOf('.', StringComparison.Ordinal) + 1)..], out var kept)
                    ? kept
                    : null;
        return name;
    }

    public void Set(CimObject owner, CimValue value)
    {
        if (Flags.Contains(value.Name) && value.Text is not ("0" or "1") && !bool.TryParse(value.Text, out _))
            Reject(value, "true or false");
        if (owner.Find(value.Name) is not { } first)
            owner.Values.Add(value);
        else if (value.Name is "name" or "description" or "PowerSystemResources")
            // Profiles may word these differently. The choice must not depend on the order of the files.
            owner.Values[owner.Values.IndexOf(first)] =
                string.CompareOrdinal(value.Text, first.Text) < 0 ? value : first;
        else if (first.Text != value.Text && Parse(first.Text) != Parse(value.Text))
            Conflicts.Add((owner, first, value));
    }

    /// <summary>The defined objects of some classes, by identifier, so that the order of the files does not matter.</summary>
    public ImmutableArray<CimObject> All(params string[] classes)
    {
        byClass ??= objects.Values.Where(item => item.IsDefined).ToLookup(item => item.Class);
        return [.. classes.SelectMany(type => byClass[type]).OrderBy(item => item.Key, StringComparer.Ordinal)];
    }

    public IEnumerable<CimObject> Undefined() => objects.Values.Where(item => !item.IsDefined);

    public CimObject? Follow(CimObject? owner, string property)
    {
        if (owner?.Find(property) is not { } reference)
            return null;
        if (objects.GetValueOrDefault(reference.Text) is { IsDefined: true } target)
            return target;
        Dangling.Add((owner, reference));
        return null;
    }

    /// <summary>Objects of some classes, by what a property of theirs refers to.</summary>
    public ILookup<CimObject?, CimObject> Referring(string property, params string[] classes) =>
        All(classes).ToLookup(item => Follow(item, property));

    /// <summary>The first of these properties that the object has, or NaN.</summary>
    public double Number(CimObject? owner, params ReadOnlySpan<string> properties)
    {
        foreach (var property in properties)
            if (owner?.Find(property) is { } value)
            {
                var number = Parse(value.Text);
                if (!(Math.Abs(number) < 1e12))
                    Reject(value, "a number with a decimal point");
                return number;
            }
        return double.NaN;
    }

    private static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private void Reject(CimValue value, string expects) =>
        unreadable.Add(
            new(
                $"{value.File}, line {value.Line.Digits()}",
                $"{value.Name} cannot be {value.Text.Quoted()}. Write {expects}."
            )
        );
}
