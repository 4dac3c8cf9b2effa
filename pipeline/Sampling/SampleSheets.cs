using System.Globalization;
using GridClear.Pipeline.Input;
using GridClear.Pipeline.Input.Fleet;

namespace GridClear.Pipeline.Sampling;

/// <summary>The sample's workbooks and register, in the layouts of the review and the Bundesnetzagentur.</summary>
internal sealed class SampleSheets(SampleSystem system, ImmutableArray<ImmutableArray<Weather>> days)
{
    private static readonly object[] Years = [.. Weather.ClimateYears.Select(year => (object)year)];

    public ImmutableArray<(string Name, object[][] Rows)> Generation() =>
        [
            ("Thermal", Thermal()),
            (
                "Wind",
                Output(
                    ("Onshore wind", UnitKind.OnshoreWind, (weather, hour) => weather.Onshore(hour)),
                    ("Offshore wind", UnitKind.OffshoreWind, (weather, hour) => weather.Offshore(hour))
                )
            ),
            ("Solar", Output(("Solar photovoltaic", UnitKind.Solar, (weather, hour) => weather.Solar(hour)))),
            ("Hydro - RoR", Total(UnitKind.Hydro)),
            ("Other RES", Total(UnitKind.Biomass)),
            ("Other Non-RES", Total(UnitKind.OtherNonRes)),
        ];

    public ImmutableArray<(string Name, object[][] Rows)> Load()
    {
        var hours = Hours([(SampleSystem.PeakMw, (weather, hour) => weather.Load(hour))]);
        object[] Figure(string label, Func<IEnumerable<double>, double> of) =>
            [
                label,
                "",
                .. Indices(Years.Length).Select(year => (object)of(hours.Skip(1).Select(row => (double)row[2 + year]))),
            ];
        return
        [
            (
                "Load",
                [
                    [Synthetic.Mark],
                    ["Load built for Climatic Variations from year", "", .. Years],
                    Figure("Minimum demand (MW)", Enumerable.Min),
                    Figure("Peak demand (MW)", Enumerable.Max),
                    [],
                    .. hours,
                ]
            ),
        ];
    }

    public string Register()
    {
        static string Source(PlantType? type) =>
            type?.Fuel switch
            {
                "Hard coal" => "Steinkohle",
                "Lignite" => "Braunkohle",
                "Gas" => "Erdgas",
                _ => "Mineralölprodukte",
            };
        var rows = system
            .Plants.Index()
            .Where(plant => plant.Item.Listing != Listing.Unlisted)
            .Select(plant =>
                $"{SampleSystem.RegisterId(plant.Index)};{plant.Item.Name};In Betrieb;{Source(plant.Item.Type)};{plant.Item.Mw.Exact().Replace('.', ',')}"
            );
        return string.Join(
            "\r\n",
            [
                $"\uFEFF{Synthetic.Mark};;;;",
                ";;;;",
                "MaStR-Nr. der Stromerzeugungseinheit;Anzeige-Name der Stromerzeugungseinheit;Kraftwerksstatus der Einheit;Energieträger;Nettonennleistung (elektrische Wirkleistung) in MW",
                .. rows,
                "",
            ]
        );
    }

    // As in the review, the workbook has a little more of each type than the grid.
    private object[][] Thermal() =>
        [
            [Synthetic.Mark],
            [
                "Fuel & Plant type",
                "Net generating capacity",
                "Number of units",
                "Min stable power",
                "Min Time on",
                "Min Time off",
                "Start-up fix cost (e.g. wear) warm start",
            ],
            ["", "MW", "", "%", "hours", "hours", "EUR/MW.start"],
            .. StandardTypes
                .All.Select(type =>
                    (type, Sizes: system.Plants.Where(plant => plant.Type == type).Select(plant => plant.Mw).ToList())
                )
                .Select(row =>
                    new object[]
                    {
                        row.type.Name,
                        Math.Ceiling(1.02 * row.Sizes.Sum()),
                        row.Sizes.Count,
                        Math.Round(100 * row.type.MinStable),
                        row.type.MinUpHours,
                        row.type.MinDownHours,
                        row.type.StartEurPerMw,
                    }
                ),
        ];

    private object[][] Total(UnitKind kind) =>
        [
            [Synthetic.Mark],
            ["Installed capacity (MW):", system.MwOf(kind)],
        ];

    private object[][] Output(params (string Heading, UnitKind Kind, Func<Weather, int, double> Share)[] blocks)
    {
        object[] Row(string label, Func<(string Heading, UnitKind Kind), object> first) =>
            [
                label,
                "",
                .. blocks.SelectMany(block =>
                    Years.Select((_, year) => year == 0 ? first((block.Heading, block.Kind)) : "")
                ),
            ];
        return
        [
            [Synthetic.Mark],
            Row("", block => block.Heading),
            Row("Installed capacity (MW):", block => system.MwOf(block.Kind)),
            Row("", _ => "Output"),
            ["Climate Year", "", .. blocks.SelectMany(_ => Years)],
            .. Hours([.. blocks.Select(block => (system.MwOf(block.Kind), block.Share))]),
        ];
    }

    private object[][] Hours((double Mw, Func<Weather, int, double> Share)[] blocks) =>
        [
            ["Date", "Hour", .. blocks.SelectMany(_ => Years, (_, _) => "[MW]")],
            .. days.SelectMany(
                _ => Indices(24),
                (years, hour) =>
                    (object[])
                        [
                            years[0].Day.ToString("dd.MM.", CultureInfo.InvariantCulture),
                            hour + 1,
                            .. blocks.SelectMany(
                                _ => years,
                                (block, weather) => (object)Math.Round(block.Mw * block.Share(weather, hour), 1)
                            ),
                        ]
            ),
        ];
}
