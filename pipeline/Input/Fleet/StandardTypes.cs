using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>ENTSO-E's standard properties of nuclear plant and the paper's 16 plant types, as ERAA 2023 states them.</summary>
internal static class StandardTypes
{
    public static ImmutableArray<PlantType> All { get; } =
    [
        Of("Nuclear", "-", 0.33, 0, 9, 0.4, 12, 14, 21),
        Of("Hard coal", "old 1", 0.35, 94, 3.3, 0.4, 8, 18, 69.69),
        Of("Hard coal", "old 2", 0.4, 94, 3.3, 0.4, 6, 18, 50.12),
        Of("Hard coal", "new", 0.46, 94, 3.3, 0.25, 5, 18, 42.29),
        Of("Lignite", "old 1", 0.35, 101, 3.3, 0.5, 11, 18, 69.69),
        Of("Lignite", "old 2", 0.4, 101, 3.3, 0.5, 9, 18, 50.12),
        Of("Lignite", "new", 0.46, 101, 3.3, 0.5, 8, 18, 42.29),
        Of("Gas", "conventional old 1", 0.36, 57, 1.1, 0.2, 5, 7.6, 68.13),
        Of("Gas", "conventional old 2", 0.41, 57, 1.1, 0.2, 5, 7.6, 45.42),
        Of("Gas", "CCGT old 1", 0.4, 57, 1.6, 0.5, 3, 7.6, 72.83),
        Of("Gas", "CCGT old 2", 0.48, 57, 1.6, 0.5, 3, 7.6, 43.07),
        Of("Gas", "CCGT present 1", 0.56, 57, 1.6, 0.4, 2, 7.6, 25.06),
        Of("Gas", "CCGT present 2", 0.58, 57, 1.6, 0.4, 2, 7.6, 25.06),
        Of("Gas", "CCGT new", 0.6, 57, 1.6, 0.4, 2, 7.6, 25.06),
        Of("Gas", "OCGT old", 0.35, 57, 1.6, 0.5, 1, 0.21, 52.47),
        Of("Gas", "OCGT new", 0.42, 57, 1.6, 0.4, 1, 0.21, 20.36),
        Of("Light oil", "-", 0.35, 78, 1.1, 0.5, 1, 0.21, 36),
    ];

    /// <param name="name">Such as <c>Gas/CCGT old 1</c>, in any case and spacing.</param>
    public static PlantType? Named(string name) => All.FirstOrDefault(type => type.Key == name.Bare());

    private static PlantType Of(
        string fuel,
        string type,
        double efficiency,
        double co2,
        double om,
        double minStable,
        double hours,
        double startGj,
        double startEur
    ) =>
        new(fuel, type)
        {
            Efficiency = efficiency,
            Co2KgPerGj = co2,
            VariableOm = om,
            MinStable = minStable,
            MinUpHours = hours,
            MinDownHours = hours,
            StartGjPerMw = startGj,
            StartEurPerMw = startEur,
        };
}
