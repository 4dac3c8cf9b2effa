using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>What a generating unit is, as far as its costs and availability go.</summary>
internal enum UnitKind
{
    Thermal,
    OnshoreWind,
    OffshoreWind,
    Solar,
    Hydro,
    Biomass,
    OtherNonRes,
    PumpedStorage,
    Storage,
    Unknown,
}

internal static class UnitKinds
{
    /// <summary>The kinds whose output follows the weather.</summary>
    public static ImmutableArray<UnitKind> Variable { get; } =
    [UnitKind.OnshoreWind, UnitKind.OffshoreWind, UnitKind.Solar];

    /// <summary>The kind as the units table's <c>fuel</c> spells it.</summary>
    public static string Label(this UnitKind kind) =>
        kind == UnitKind.OtherNonRes ? "Other non-RES" : kind.ToString()[0] + kind.Word()[1..].Replace('-', ' ');

    /// <summary>The name of its column of availability.</summary>
    public static string Profile(this UnitKind kind) => CostAssumptions.KeyPart(kind.Word());

    public static UnitKind? Named(string name) =>
        Enum.GetValues<UnitKind>().Where(kind => kind.Word().Bare() == name.Bare()).ToList() is [var named]
            ? named
            : null;
}
