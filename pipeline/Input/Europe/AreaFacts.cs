using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>A bidding zone or a control area.</summary>
/// <param name="Zone">Its name on the ENTSO-E Transparency Platform.</param>
/// <param name="OtherNames">What else exports and their files call it.</param>
internal sealed record Market(string Code, string Zone, params ImmutableArray<string> OtherNames)
{
    public bool IsCalled(string name) => OtherNames.Add(Code).Add(Zone).Any(own => own.Folded() == name.Folded());
}

/// <summary>The areas of the model, the markets around them, and Germany's control areas.</summary>
internal static class AreaFacts
{
    public const string Germany = "DE";
    public const string Netherlands = "NL";
    public const string Denmark = "DK";
    public const string WestDenmark = "DK1";
    public const string EastDenmark = "DK2";

    public static readonly ImmutableArray<Market> Modelled =
    [
        new(Germany, "DE-LU", "Deutschland", "Deutschland/Luxemburg", "Germany", "Germany/Luxembourg"),
        new("AT", "AT", "Österreich", "Austria"),
        new("BE", "BE", "Belgien", "Belgium"),
        new("CH", "CH", "Schweiz", "Switzerland"),
        new("CZ", "CZ", "Tschechien", "Czech Republic", "Czechia"),
        new(WestDenmark, "DK1", "Dänemark 1", "Denmark 1"),
        new(EastDenmark, "DK2", "Dänemark 2", "Denmark 2"),
        new("FR", "FR", "Frankreich", "France"),
        new(Netherlands, "NL", "Niederlande", "Netherlands"),
        new("PL", "PL", "Polen", "Poland"),
    ];

    /// <summary>Those whose observed prices the build reads.</summary>
    public static readonly ImmutableArray<Market> Outside =
    [
        new("NO2", "NO2", "Norwegen 2", "Norway 2"),
        new("SE4", "SE4", "Schweden 4", "Sweden 4"),
        new("IT", "IT-North", "IT_NORD", "Italien (Nord)", "Northern Italy", "Italy (North)"),
        new("HU", "HU", "Ungarn", "Hungary"),
        new("SI", "SI", "Slowenien", "Slovenia"),
    ];

    /// <summary>A region belongs to the first that has a beginning of its NUTS code.</summary>
    public static readonly ImmutableArray<(Market Area, ImmutableArray<string> Regions)> ControlAreas =
    [
        (new("50Hertz", "DE(50Hertz)", "DE_50HZ", "DE_50HzT"), ["DE3", "DE4", "DE6", "DE8", "DED", "DEE", "DEG"]),
        (new("Amprion", "DE(Amprion)"), ["DEB", "DEC", "DEA1", "DEA2", "DEA3", "DEA5", "DE27", "DE944", "DE94B", "LU"]),
        (new("TransnetBW", "DE(TransnetBW)", "DE_TRANSNET"), ["DE1"]),
        (new("TenneT", "DE(TenneT GER)", "DE_TENNET"), ["DE"]),
    ];

    /// <summary>Output of which ENTSO-E reports only a part.</summary>
    public static readonly ImmutableArray<(string Area, string Fuel, Assumption Factor)> Unreported =
    [
        (Netherlands, Fuels.Solar, Assumptions.DutchSolar),
        ("CH", Fuels.River, Assumptions.SwissRivers),
        ("CH", Fuels.Reservoir, Assumptions.SwissReservoirs),
        ("AT", Fuels.Reservoir, Assumptions.AustrianReservoirs),
    ];

    /// <summary>Of the areas whose reported load and output do not add up. Germany's are ENTSO-E's scheduled exchanges.</summary>
    public static readonly ImmutableArray<(string Area, int Year, double Twh, Basis Basis)> NetExports =
    [
        (Germany, 2023, -15.2, Basis.Sourced),
        (Germany, 2024, -31.9, Basis.Sourced),
        ("CH", 2023, 6.4, Basis.Assumed),
        ("CH", 2024, 14.4, Basis.Assumed),
        (Netherlands, 2023, 5.7, Basis.Assumed),
        (Netherlands, 2024, 4.2, Basis.Assumed),
        ("PL", 2023, -3.7, Basis.Assumed),
        ("PL", 2024, -2.0, Basis.Assumed),
    ];

    public static IEnumerable<FixedValue> All =>
        [
            .. ControlAreas.Select(control => new FixedValue(
                $"the NUTS regions of {control.Area.Code}, unless a row above has them",
                string.Join(", ", control.Regions),
                Basis.Assumed
            )),
            .. NetExports.Select(net => new FixedValue(
                $"net exports of {net.Area} in {net.Year.Digits()}",
                $"{net.Twh.Exact()} TWh",
                net.Basis
            )),
        ];

    public static string ControlAreaOf(string nuts) =>
        ControlAreas
            .First(control => control.Regions.Any(start => nuts.StartsWith(start, StringComparison.Ordinal)))
            .Area.Code;

    /// <summary>From a country's code or English name; nothing for one outside the model. Luxembourg counts as Germany.</summary>
    public static string? CountryOf(string name) =>
        name switch
        {
            "DE" or "Germany" or "LU" or "Luxembourg" => Germany,
            "AT" or "Austria" => "AT",
            "BE" or "Belgium" => "BE",
            "CH" or "Switzerland" => "CH",
            "CZ" or "Czechia" => "CZ",
            "DK" or "Denmark" => Denmark,
            "FR" or "France" => "FR",
            "NL" or "Netherlands" => Netherlands,
            "PL" or "Poland" => "PL",
            _ => null,
        };
}
