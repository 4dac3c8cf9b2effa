namespace GridClear.Pipeline.Input.Europe;

internal sealed record Circuit(double Kv, double OhmPerKm, double Mw);

/// <summary>A DC link between two buses of the ENTSO-E map.</summary>
internal sealed record DcLink(string Name, string FromBus, string ToBus, double Mw);

/// <summary>The nominal capacity of an AC border.</summary>
internal sealed record Border(string From, string To, double Mw, double BackMw);

/// <summary>A connection of an area to a country outside the model.</summary>
/// <param name="Market">The market whose price applies.</param>
internal sealed record OutsideLink(
    string Country,
    string Market,
    string Area,
    Spot Landing,
    double ImportMw,
    double ExportMw
);

/// <summary>What the ENTSO-E map does not tell about lines and borders.</summary>
internal static class GridFacts
{
    public const double LowKv = 220;
    public const double HighKv = 380;
    public const string Britain = "GB";

    public static readonly ImmutableArray<Circuit> Circuits = [new(LowKv, 0.301, 492), new(HighKv, 0.246, 1698)];

    /// <summary>It leads from the Nordic synchronous grid to the continental one.</summary>
    public static readonly DcLink GreatBelt = new("Storebaelt", "5624", "5847", 600);

    // Kontek's capacity includes the 400 MW by way of Kriegers Flak.
    public static readonly ImmutableArray<DcLink> Links =
    [
        new("ALEGrO", "4709", "4781", 1000),
        new("COBRA", "5751", "5803", 700),
        new("Kontek", "5646", "5685", 1000),
        GreatBelt,
    ];

    public static readonly ImmutableArray<Border> Borders =
    [
        new("AT", "CH", 1200, 1200),
        new("AT", "CZ", 900, 900),
        new("AT", "DE", 5400, 5400),
        new("BE", "FR", 2800, 4300),
        new("BE", "NL", 2400, 2400),
        new("CH", "DE", 4600, 2700),
        new("CH", "FR", 1300, 3700),
        new("CZ", "DE", 2100, 1500),
        new("CZ", "PL", 600, 800),
        new("DE", "DK1", 3500, 3500),
        new("DE", "FR", 3000, 3000),
        new("DE", "NL", 5000, 5000),
        new("DE", "PL", 2000, 3000),
    ];

    public static readonly ImmutableArray<OutsideLink> OutsideLinks =
    [
        new("Norway", "NO2", "DE", new(9.40, 53.91), 1400, 1400),
        new("Norway", "NO2", "NL", new(6.83, 53.44), 700, 700),
        new("Norway", "NO2", "DK1", new(9.57, 56.46), 1640, 1640),
        new("Sweden", "SE4", "DE", new(10.80, 53.90), 615, 615),
        new("Sweden", "SE4", "PL", new(16.89, 54.51), 600, 600),
        new("Sweden", "SE4", "DK2", new(12.45, 56.00), 1300, 1700),
        new("Sweden", "SE4", "DK1", new(10.22, 57.13), 680, 740),
        new("Lithuania", "SE4", "PL", new(22.35, 53.82), 500, 500),
        new("Italy", "IT", "FR", new(6.40, 45.67), 2000, 4100),
        new("Italy", "IT", "CH", new(8.84, 46.44), 850, 1875),
        new("Italy", "IT", "CH", new(9.75, 46.65), 850, 1875),
        new("Italy", "IT", "AT", new(12.80, 46.82), 500, 680),
        new("Hungary", "HU", "AT", new(16.70, 48.03), 800, 800),
        new("Slovenia", "SI", "AT", new(15.45, 46.90), 950, 950),
        new("Slovakia", "HU", "CZ", new(16.75, 49.10), 1100, 1800),
        new("Slovakia", "HU", "PL", new(21.80, 49.65), 990, 990),
        new("Great Britain", Britain, "FR", new(1.83, 50.90), 3000, 3000),
        new("Great Britain", Britain, "FR", new(-0.26, 49.11), 1000, 1000),
        new("Great Britain", Britain, "BE", new(3.26, 51.28), 1000, 1000),
        new("Great Britain", Britain, "NL", new(4.05, 51.94), 1000, 1000),
    ];

    public static IEnumerable<FixedValue> All =>
        [
            .. Circuits.Select(circuit => new FixedValue(
                $"a circuit of {circuit.Kv.Exact()} kV, as in PyPSA-Eur",
                $"{circuit.OhmPerKm.Exact()} ohm/km, {circuit.Mw.Rounded()} MW",
                Basis.Sourced
            )),
            .. Links.Select(link => new FixedValue(
                $"the DC link {link.Name}, as in PyPSA-Eur and TYNDP 2020",
                $"{link.Mw.Rounded()} MW, from n{link.FromBus} to n{link.ToBus}",
                Basis.Sourced
            )),
            .. Borders.Select(border => new FixedValue(
                $"the border from {border.From} to {border.To}, as in TYNDP 2020",
                $"{border.Mw.Rounded()} MW, and {border.BackMw.Rounded()} MW back",
                Basis.Sourced
            )),
            .. OutsideLinks.Select(link => new FixedValue(
                $"{link.Area}'s trade with {link.Country}, with TYNDP 2020's capacity",
                $"{link.ImportMw.Rounded()} MW in and {link.ExportMw.Rounded()} MW out, near {link.Landing}, at the price of {link.Market}",
                Basis.Assumed
            )),
        ];
}
