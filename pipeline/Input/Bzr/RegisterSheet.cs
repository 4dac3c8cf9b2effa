using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>The Bundesnetzagentur's Kraftwerksliste, whose headings change with each edition.</summary>
internal static class RegisterSheet
{
    // By a part of the energy source's name. The first that fits holds.
    private static readonly (string Part, UnitKind Kind, string Fuel)[] Sources =
    [
        ("offshore", UnitKind.OffshoreWind, ""),
        ("wind", UnitKind.OnshoreWind, ""),
        ("solar", UnitKind.Solar, ""),
        ("wasserstoff", UnitKind.OtherNonRes, ""),
        ("wasser", UnitKind.Hydro, ""),
        ("pumpspeicher", UnitKind.PumpedStorage, ""),
        ("speicher", UnitKind.Storage, ""),
        ("steinkohle", UnitKind.Thermal, "Hard coal"),
        ("braunkohle", UnitKind.Thermal, "Lignite"),
        ("erdgas", UnitKind.Thermal, "Gas"),
        ("mineraloel", UnitKind.Thermal, "oil"),
        ("kernenergie", UnitKind.Thermal, "Nuclear"),
        // A steam turbine behind other plant.
        ("waerme", UnitKind.Thermal, ""),
        ("bio", UnitKind.Biomass, ""),
        ("deponiegas", UnitKind.Biomass, ""),
        ("klaer", UnitKind.Biomass, ""),
        ("geothermie", UnitKind.Biomass, ""),
        ("abfall", UnitKind.OtherNonRes, ""),
        ("grubengas", UnitKind.OtherNonRes, ""),
        ("energietraeger", UnitKind.OtherNonRes, ""),
    ];

    public static int HeaderOf(Sheet sheet) => sheet.FindRow(row => SourceIn(row) >= 0 && CapacityIn(row) >= 0);

    /// <summary>Every plant, closed ones too, since a grid model may be older than the register.</summary>
    public static ImmutableArray<Plant> Read(Sheet sheet, Conventions conventions, Findings findings)
    {
        var at = HeaderOf(sheet);
        var (header, below) = (sheet.Rows[at], sheet.Rows[(at + 1)..]);
        var (id, source, capacity) = (
            header.Starting("kraftwerksnummer", "mastrn", "einheitmastrn"),
            SourceIn(header),
            CapacityIn(header)
        );
        var byIsPlant = below.ToLookup(row => row[source].Length > 0 || row[capacity].Length > 0);
        var (rows, strays) = (byIsPlant[true].ToImmutableArray(), byIsPlant[false].ToList());
        if (strays.Count > 0)
            findings.Note(
                sheet.Place(strays[0]),
                $"Ignored {Words.Count(strays.Count, "row")} with neither an energy source nor a capacity, such as this one."
            );
        int[] names =
        [
            header.Starting("kraftwerksname", "anzeigename"),
            header.Starting("blockname"),
            header.Starting("ort"),
        ];
        if (names[0] < 0)
            findings.Note(
                sheet.Place(header),
                "there is no column Kraftwerksname or Anzeige-Name, so fewer units find their plant. Add it."
            );
        var number = sheet.NumbersIn(header, rows, [capacity], conventions, findings);
        var scale = header[capacity].MwPerUnit();
        Plant Of(SheetRow row)
        {
            var folded = row[source].Folded();
            var (_, kind, fuel) = Sources.FirstOrDefault(
                known => folded.HasAny(known.Part),
                (Part: "", Kind: UnitKind.Unknown, Fuel: "")
            );
            return new(
                row[id],
                string.Join(' ', names.Select(column => row[column]).Where(name => name.Length > 0)),
                kind,
                fuel,
                scale * number(row, capacity)
            );
        }
        ImmutableArray<Plant> plants = [.. rows.Select(Of)];
        var unknown = rows.Where((row, p) => plants[p].Kind == UnitKind.Unknown && row[source].Length > 0).ToList();
        if (unknown.Count > 0)
            findings.Note(
                sheet.Place(unknown[0]),
                $"the energy source of {Words.Count(unknown.Count, "plant")} is not known, so no unit takes its kind from there: {Words.Some(unknown.Select(row => row[source].Quoted()).Distinct())}. Correct it if it is misspelt."
            );
        return plants;
    }

    private static int SourceIn(SheetRow header) => header.Starting("auswertungenergietraeger", "energietraeger");

    private static int CapacityIn(SheetRow header) => header.Starting("nettonennleistung");
}
