namespace GridClear.Pipeline.Sampling;

/// <param name="Share">Of its area's load, wind and solar.</param>
internal sealed record Hub(string Name, Place Place, double Share);

/// <param name="MinShare">The least output while on, as a share of the capacity. Zero needs no commitment.</param>
internal sealed record ForeignPlant(string Fuel, int Hub, double Mw, double Cost, double MinShare = 0, int UpHours = 0);

/// <summary>A line or link from a hub to a substation of the home country near a place.</summary>
internal sealed record Tie(int Hub, Place Near, double Mw, bool IsLink = false);

/// <summary>An invented country beside the sample's own. Its hubs lie on a ring of lines.</summary>
/// <param name="Heating">How much of the load falls away in warm weather, beyond what does at home.</param>
/// <param name="WindLag">The share of a day by which its wind comes after that at home.</param>
internal sealed record Neighbour(
    string Area,
    double PeakMw,
    double Heating,
    double WindMw,
    double WindLag,
    double SolarMw,
    double LineMw,
    ImmutableArray<Hub> Hubs,
    ImmutableArray<ForeignPlant> Plants,
    ImmutableArray<Tie> Ties
)
{
    public const string HomeArea = "DE";

    /// <summary>Burns coal. It is tied to the windy north and to the south, so power between those loops through it.</summary>
    private static readonly Neighbour East = new(
        "East",
        PeakMw: 9_000,
        Heating: 0,
        WindMw: 3_000,
        WindLag: 0.15,
        SolarMw: 3_000,
        LineMw: 3_600,
        Hubs:
        [
            new("Coast", new(15.2, 53.4), 0.15),
            new("Plain", new(16.9, 52.4), 0.25),
            new("Mines", new(16.6, 50.9), 0.2),
            new("Hills", new(13.9, 49.6), 0.2),
            new("Valley", new(15.3, 50.6), 0.2),
        ],
        Plants:
        [
            new("Lignite", 2, 1_600, 33, 0.45, 8),
            new("Lignite", 4, 1_600, 37, 0.45, 8),
            new("Hard coal", 0, 1_400, 44, 0.4, 6),
            new("Hard coal", 1, 1_800, 47, 0.4, 6),
            new("Hard coal", 3, 1_400, 51, 0.4, 6),
            new("Gas", 3, 1_500, 66),
            new("Gas", 1, 1_500, 92),
        ],
        Ties: [new(0, new(13.8, 53.3), 1_800), new(4, new(14, 51.2), 1_400), new(3, new(12.2, 49.2), 1_800)]
    );

    /// <summary>Has cheap nuclear power to spare, unless its electric heating needs it.</summary>
    private static readonly Neighbour West = new(
        "West",
        PeakMw: 12_000,
        Heating: 0.25,
        WindMw: 2_500,
        WindLag: -0.15,
        SolarMw: 2_500,
        LineMw: 4_200,
        Hubs:
        [
            new("Port", new(4.6, 51), 0.3),
            new("Capital", new(3.6, 49.2), 0.35),
            new("Lakes", new(6.3, 47.6), 0.2),
            new("Forges", new(5.6, 49.1), 0.15),
        ],
        Plants:
        [
            new("Nuclear", 0, 2_000, 14, 0.5, 12),
            new("Nuclear", 1, 3_000, 13, 0.5, 12),
            new("Nuclear", 3, 3_000, 12, 0.5, 12),
            new("Hydro", 2, 1_500, 9),
            new("Gas", 0, 1_600, 68, 0.35, 3),
            new("Gas", 1, 1_500, 88),
            new("Light oil", 2, 1_500, 150),
        ],
        Ties: [new(3, new(7.1, 49.4), 1_400), new(2, new(8, 48), 1_400), new(0, new(6.8, 50.9), 1_000, IsLink: true)]
    );

    public static ImmutableArray<Neighbour> All { get; } = [East, West];

    public string WindProfile => $"{Area} wind";

    public string SolarProfile => $"{Area} solar";

    public string NodeId(int hub) => $"{Area}-{Hubs[hub].Name}";

    public double LoadMw(Weather weather, int hour) => PeakMw * weather.Load(hour) * (1 - Heating * (1 - weather.Cold));

    public double Wind(Weather weather, int hour) => (weather with { Front = weather.Front + WindLag }).Onshore(hour);
}
