using GridClear.Pipeline.Input.Fleet;

namespace GridClear.Pipeline.Sampling;

internal sealed record Station(string Name, Place Place);

internal sealed record Level(int Station, int Kv, double LoadMw);

/// <summary>A line between two levels, or without a length a transformer. Its circuits are alike and parallel.</summary>
internal sealed record Corridor(int From, int To, int Kv, double Km, int AmperesEach, int Circuits = 1)
{
    private const double BankMva = 600;

    public bool IsTransformer => Km == 0;

    public double XOhm => (IsTransformer ? 0.14 * Kv * Kv / BankMva : (Kv > 300 ? 0.26 : 0.32) * Km) / Circuits;

    public double Bch => 4.2e-6 * Km * Circuits;

    public double Amperes => IsTransformer ? double.NaN : AmperesEach * Circuits;

    public double RatedMva => IsTransformer ? BankMva * Circuits : double.NaN;
}

/// <summary>How a plant can be found in the register.</summary>
internal enum Listing
{
    ByIdentifier,
    ByName,
    Unlisted,
}

internal sealed record SamplePlant(
    string Name,
    UnitKind Kind,
    int Level,
    double Mw,
    PlantType? Type = null,
    Listing Listing = Listing.Unlisted
);

/// <summary>A synthetic power system, before it is written as files.</summary>
internal sealed record SampleSystem(
    ImmutableArray<Station> Stations,
    ImmutableArray<Level> Levels,
    ImmutableArray<Corridor> Corridors,
    ImmutableArray<SamplePlant> Plants
)
{
    public const double PeakMw = 62_000;

    /// <summary>Each at a position in <see cref="Levels"/>.</summary>
    public ImmutableArray<Storage> Storages { get; init; } = [];

    public static SampleSystem Of(SampleSize size, int seed)
    {
        var random = new Random(seed);
        var bare = SampleGrid.Of(size, random);
        var system = SampleGrid.Reinforced(bare with { Plants = SampleFleet.Of(bare, size, random) });
        return system with { Storages = SampleStorage.Of(system, size, random) };
    }

    public static string RegisterId(int plant) => $"SEE{plant + 1:D12}";

    public Place PlaceOf(Level level) => Stations[level.Station].Place;

    public double MwOf(UnitKind kind) =>
        Math.Round(Plants.Where(plant => plant.Kind == kind).Sum(plant => plant.Mw), 1);
}
