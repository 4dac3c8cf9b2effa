namespace GridClear.Pipeline.Sampling;

internal enum SizeName
{
    Small,
    Paper,
}

/// <summary>How many of each thing a sample has.</summary>
/// <param name="Lower">The substations that also have 220 kV, behind a transformer.</param>
/// <param name="ThermalShare">Of the number of units that the paper gives each plant type.</param>
/// <param name="Scattered">The units of each of onshore wind, solar and biomass.</param>
/// <param name="Amperes">The rating of the weakest circuit.</param>
internal sealed record SampleSize(
    int Substations,
    int Lower,
    int UpperLines,
    int LowerLines,
    double ThermalShare,
    (int Wind, int Solar, int Biomass) Scattered,
    int Hydro,
    int OtherNonRes,
    (int Pumped, int Batteries) Storages,
    int Amperes,
    bool HasWeeks
)
{
    public static SampleSize Of(SizeName name) =>
        name switch
        {
            SizeName.Small => new(120, 40, 190, 12, 0.2, (90, 90, 30), 12, 12, (14, 10), 1100, HasWeeks: false),
            // 1,670 nodes, 2,407 branches and 4,537 units.
            SizeName.Paper => new(835, 835, 1400, 172, 1, (1600, 1600, 650), 185, 100, (26, 40), 600, HasWeeks: true),
        };
}
