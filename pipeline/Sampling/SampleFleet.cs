using GridClear.Pipeline.Input.Fleet;

namespace GridClear.Pipeline.Sampling;

/// <summary>The sample's plants: about Germany's capacities for 2025, cut into units of random size.</summary>
internal static class SampleFleet
{
    private const double LargestMeanMw = 700;

    // From the paper's table "Generator Mapping Results".
    private static readonly (string Type, double Mw, int Units)[] Thermal =
    [
        ("Hard coal/old 1", 1905, 8),
        ("Hard coal/old 2", 5172, 27),
        ("Hard coal/new", 5178, 8),
        ("Lignite/old 1", 4989, 13),
        ("Lignite/old 2", 3111, 11),
        ("Lignite/new", 6438, 11),
        ("Gas/conventional old 1", 776, 26),
        ("Gas/conventional old 2", 1215, 23),
        ("Gas/CCGT old 1", 3601, 78),
        ("Gas/CCGT old 2", 5356, 40),
        ("Gas/CCGT new", 7389, 45),
        ("Gas/OCGT old", 760, 15),
        ("Gas/OCGT new", 2613, 66),
        ("Gas/CCGT present 1", 64, 2),
        ("Gas/CCGT present 2", 282, 2),
        ("Light oil/-", 998, 21),
    ];

    private static readonly string[] Stems = "Alten Birken Dorn Eichen Erlen Falken Gold Hasel Hirsch Kiefern Linden Moos Nebel Otter Raben Rosen Silber Tannen Ulmen Weiden".Split(
            ' '
        ),
        Endings = "au bach berg bruch damm eck feld furt grund hafen hain heide horst kamp mark moor ried rode tal weiler".Split(
            ' '
        );

    public static ImmutableArray<SamplePlant> Of(SampleSystem grid, SampleSize size, Random random)
    {
        string[] names = [.. Stems.SelectMany(_ => Endings, string.Concat)];
        random.Shuffle(names);
        IEnumerable<SamplePlant> Scatter(UnitKind kind, double mw, int count, Func<Place, double> draws)
        {
            // Large plants feed the upper level.
            double[] weights =
            [
                .. grid.Levels.Select(level => level.Kv < 380 && mw / count > 150 ? 0 : draws(grid.PlaceOf(level))),
            ];
            return Sizes(mw, count, random)
                .Select(
                    (unit, at) =>
                        new SamplePlant($"{kind.Label()} {(at + 1).Digits()}", kind, Draw(weights, random), unit)
                );
        }
        IEnumerable<SamplePlant> OfType((string Type, double Mw, int Units) row) =>
            StandardTypes
                .All.Where(type => type.Name == row.Type)
                .SelectMany(type =>
                    Scatter(
                            UnitKind.Thermal,
                            row.Mw,
                            (int)Math.Ceiling(Math.Max(size.ThermalShare * row.Units, row.Mw / LargestMeanMw)),
                            place => Country.Thermal(type.Fuel, place)
                        )
                        .Select(plant =>
                            plant with
                            {
                                Type = type,
                                Listing = random.Next(20) switch
                                {
                                    < 14 => Listing.ByIdentifier,
                                    < 19 => Listing.ByName,
                                    _ => Listing.Unlisted,
                                },
                            }
                        )
                );
        return
        [
            .. Thermal.SelectMany(OfType).Select((plant, at) => plant with { Name = $"Kraftwerk {names[at]}" }),
            .. Scatter(UnitKind.OnshoreWind, 64_000, size.Scattered.Wind, Country.Wind),
            .. Sizes(11_000, Country.Landings.Length, random)
                .Zip(Country.Landings, (mw, landing) =>
                    new SamplePlant(
                        $"Offshore wind off {Country.TownNear(landing)}",
                        UnitKind.OffshoreWind,
                        Indices(grid.Stations.Length).MinBy(station => grid.Stations[station].Place.KmTo(landing)),
                        mw
                    )
                ),
            .. Scatter(UnitKind.Solar, 75_000, size.Scattered.Solar, Country.Sun),
            .. Scatter(UnitKind.Hydro, 3_000, size.Hydro, Country.Water),
            .. Scatter(UnitKind.Biomass, 8_000, size.Scattered.Biomass, _ => 1),
            .. Scatter(UnitKind.OtherNonRes, 5_000, size.OtherNonRes, Country.Load),
        ];
    }

    public static double[] Sizes(double mw, int count, Random random)
    {
        double[] shares = [.. Indices(count).Select(_ => 0.4 + random.NextDouble())];
        var scale = mw / shares.Sum();
        return Array.ConvertAll(shares, share => Math.Round(scale * share, 1));
    }

    public static int Draw(double[] weights, Random random)
    {
        var left = random.NextDouble() * weights.Sum();
        return Math.Max(0, Array.FindIndex(weights, weight => (left -= weight) < 0));
    }
}
