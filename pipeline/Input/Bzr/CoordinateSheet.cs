using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>A user's table of where substations stand.</summary>
internal static class CoordinateSheet
{
    public static int HeaderOf(Sheet sheet) => sheet.FindRow(row => ColumnsIn(row) is (>= 0, >= 0, >= 0));

    /// <summary>Places the buses that the GL profile does not, by their substation's identifier or name.</summary>
    public static ImmutableArray<Bus> Place(
        ImmutableArray<Bus> buses,
        Sheet sheet,
        Conventions conventions,
        QualityLog log,
        Findings findings
    )
    {
        var at = HeaderOf(sheet);
        var (header, rows) = (sheet.Rows[at], sheet.Rows[(at + 1)..]);
        var (name, lon, lat) = ColumnsIn(header);
        var number = sheet.NumbersIn(header, rows, [lon, lat], conventions, findings);
        var places = new Dictionary<string, (double Lon, double Lat)>();
        foreach (var row in rows.Where(row => row[lon].Length + row[lat].Length > 0))
        {
            (double Lon, double Lat) place = (number(row, lon), number(row, lat));
            if (!(Math.Abs(place.Lon) <= 180 && Math.Abs(place.Lat) <= 90))
                findings.Fault(
                    sheet.Place(row),
                    $"{row[lon].Quoted()}, {row[lat].Quoted()} is no place. Give degrees of longitude and latitude."
                );
            else if (row[name].Folded().Length == 0)
                findings.Fault(sheet.Place(row), "the substation is empty. Give its name or identifier.");
            else if (!places.TryAdd(row[name].Folded(), place) && places[row[name].Folded()] != place)
                findings.Fault(
                    sheet.Place(row),
                    $"the substation {row[name].Quoted()} already has another place. Keep one row for it, or use identifiers."
                );
        }
        static string[] Names(Bus bus) =>
            [bus.Substation.Folded(), bus.SubstationName.Folded(), bus.Id.Folded(), bus.Name.Folded()];
        var known = buses.SelectMany(Names).ToHashSet();
        if (rows.Where(row => !known.Contains(row[name].Folded())).ToList() is [var first, ..] strays)
            findings.Note(
                sheet.Place(first),
                $"the grid has no substation {Words.Some(strays.Select(row => row[name].Quoted()))}. Such rows are ignored."
            );
        ImmutableArray<Bus> placed =
        [
            .. buses.Select(bus =>
                double.IsNaN(bus.Lon) && Array.Find(Names(bus), places.ContainsKey) is { } found
                    ? bus with
                    {
                        Lon = places[found].Lon,
                        Lat = places[found].Lat,
                    }
                    : bus
            ),
        ];
        log.Add("grid", "buses placed by the table of coordinates", placed.Except(buses), bus => bus.Name);
        return placed;
    }

    private static (int Name, int Lon, int Lat) ColumnsIn(SheetRow header) =>
        (
            header.Named("substation", "substationname", "substationid"),
            header.Named("lon", "longitude", "lng", "long"),
            header.Named("lat", "latitude")
        );
}
