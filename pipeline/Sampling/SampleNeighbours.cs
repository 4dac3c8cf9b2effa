using GridClear.Pipeline.Input.Fleet;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Sampling;

/// <summary>The sample's neighbours, as the plain tables that <c>input.neighbours</c> names.</summary>
internal sealed class SampleNeighbours(SampleSystem home, ImmutableArray<ImmutableArray<Weather>> days)
{
    public const string Folder = "neighbours";

    private const int Kv = 380;
    private const int Circuits = 2;
    private const int LandingChoices = 4;

    public ImmutableArray<Table> Tables() => [Nodes(), Lines(), Links(), Units(), Demand(), Availability()];

    private static Table Of(TableSchema schema, string[] headings, IEnumerable<object[]> rows) =>
        Table.FromRows(
            schema with
            {
                Columns = [.. headings.Select(name => schema.Columns.Single(column => column.Name == name))],
            },
            rows
        );

    private static Table Nodes() =>
        Of(
            InputTables.Nodes,
            ["node", "area", "lon", "lat", "kv", "load_share"],
            Neighbour.All.SelectMany(country =>
                country.Hubs.Select(
                    object[] (hub, at) =>
                        [country.NodeId(at), country.Area, hub.Place.Lon, hub.Place.Lat, (double)Kv, hub.Share]
                )
            )
        );

    private static Table Units() =>
        Of(
            InputTables.Units,
            [
                "unit",
                "node",
                "fuel",
                "p_min_mw",
                "p_max_mw",
                "marginal_cost",
                "min_up_h",
                "curtailment_cost",
                "profile",
            ],
            Neighbour.All.SelectMany(country => Firm(country).Concat(Variable(country)))
        );

    private static IEnumerable<object[]> Firm(Neighbour country) =>
        country.Plants.Select(
            object[] (plant) =>
                [
                    $"{country.NodeId(plant.Hub)} {plant.Fuel.ToLowerInvariant()}",
                    country.NodeId(plant.Hub),
                    plant.Fuel,
                    Math.Round(plant.MinShare * plant.Mw),
                    plant.Mw,
                    plant.Cost,
                    (double)plant.UpHours,
                    0.0,
                    "",
                ]
        );

    // These cost what they do at home.
    private static IEnumerable<object[]> Variable(Neighbour country)
    {
        object[] Row(int hub, UnitKind kind, double areaMw, string profile)
        {
            var node = country.NodeId(hub);
            var mw = Math.Round(areaMw * country.Hubs[hub].Share);
            var cost = Math.Round(PaperCosts.Renewable(kind), 2);
            return [$"{node} {kind.Label().ToLowerInvariant()}", node, kind.Label(), 0.0, mw, cost, 0.0, cost, profile];
        }
        foreach (var hub in Indices(country.Hubs.Length))
        {
            yield return Row(hub, UnitKind.OnshoreWind, country.WindMw, country.WindProfile);
            yield return Row(hub, UnitKind.Solar, country.SolarMw, country.SolarProfile);
        }
    }

    private static double Reactance(Place from, Place to, int circuits) =>
        Math.Round(new Corridor(0, 0, Kv, 1.2 * from.KmTo(to), 0, circuits).XOhm * 100 / (Kv * Kv), 5);

    private Table Lines() =>
        Of(InputTables.Lines, ["line", "from", "to", "x_pu", "limit_mw"], Neighbour.All.SelectMany(LinesOf));

    private IEnumerable<object[]> LinesOf(Neighbour country)
    {
        foreach (var (from, hub) in country.Hubs.Index())
        {
            var to = (from + 1) % country.Hubs.Length;
            yield return
            [
                $"{country.NodeId(from)}-{country.Hubs[to].Name}",
                country.NodeId(from),
                country.NodeId(to),
                Reactance(hub.Place, country.Hubs[to].Place, 2 * Circuits),
                country.LineMw,
            ];
        }
        foreach (var tie in country.Ties.Where(tie => !tie.IsLink))
        {
            var level = Landing(tie);
            yield return
            [
                $"{country.NodeId(tie.Hub)} tie",
                SampleCgmes.NodeId(level),
                country.NodeId(tie.Hub),
                Reactance(home.PlaceOf(home.Levels[level]), country.Hubs[tie.Hub].Place, Circuits),
                tie.Mw,
            ];
        }
    }

    private Table Links() =>
        Of(
            InputTables.Links,
            ["link", "from", "to", "limit_mw"],
            Neighbour.All.SelectMany(
                country => country.Ties.Where(tie => tie.IsLink),
                object[] (country, tie) =>
                    [
                        $"{country.NodeId(tie.Hub)} link",
                        SampleCgmes.NodeId(Landing(tie)),
                        country.NodeId(tie.Hub),
                        tie.Mw,
                    ]
            )
        );

    // Of the nearest substations, the one whose lines carry most.
    private int Landing(Tie tie) =>
        Indices(home.Stations.Length)
            .OrderBy(station => home.Stations[station].Place.KmTo(tie.Near))
            .Take(LandingChoices)
            .MaxBy(station =>
                home.Corridors.Where(line => !line.IsTransformer && (line.From == station || line.To == station))
                    .Sum(line => line.Amperes)
            );

    private Table Demand() =>
        Series(InputTables.Demand, Neighbour.All.Select(country => country.Area), (weather, hour) =>
            Neighbour.All.Select(country => Math.Round(country.LoadMw(weather, hour), 1))
        );

    private Table Availability() =>
        Series(
            InputTables.Availability,
            Neighbour.All.SelectMany(country => new[] { country.WindProfile, country.SolarProfile }),
            (weather, hour) =>
                Neighbour
                    .All.SelectMany(country => new[] { country.Wind(weather, hour), weather.Solar(hour) })
                    .Select(share => Math.Round(share, 4))
        );

    private Table Series(
        TableSchema schema,
        IEnumerable<string> headings,
        Func<Weather, int, IEnumerable<double>> values
    ) =>
        Table.FromRows(
            schema.WithFurther(headings),
            days.SelectMany(years => years)
                .OrderBy(weather => weather.Day)
                .SelectMany(
                    _ => Indices(24),
                    object[] (weather, hour) =>
                        [new LocalTime(weather.Day.ToDateTime(new(hour, 0))).ToString(), .. values(weather, hour)]
                )
        );
}
