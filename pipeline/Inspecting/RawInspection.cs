using GridClear.Pipeline.Input;
using GridClear.Pipeline.Input.Bzr;
using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Neighbours;
using GridClear.Pipeline.Input.Raw;
using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Input.Zoning;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Inspecting;

/// <summary>Describes raw files one by one, and then tries to make a study of them together.</summary>
internal sealed class RawInspection(InputRequest request)
{
    private readonly Findings reading = new();
    private int plants;

    public Inspection Of(IEnumerable<string> paths)
    {
        using var survey = new Survey(paths, request.Settings, request.Context.Store.Root, reading);
        var parsed = ParsedGrid.Of([.. survey.Grid], request.Settings.Get(GridKeys.SkipDangling), request.Context);
        var counts = reading.Take(parsed)?.Counts ?? new Dictionary<string, double>();
        var described = new Inspection
        {
            Files =
            [
                .. survey.Grid.Select(Describe),
                .. survey
                    .Parts.GroupBy(part => part.File)
                    .SelectMany(file =>
                        file.Any(part => part.Role != Role.Unknown) ? file.Select(Describe) : [Describe(file.Key)]
                    ),
                .. survey.Maps.Select(file => new Inspected(
                    file.Name,
                    "zones as GeoJSON",
                    reading.Take(GeoJsonZones.Read(file, request.Settings.Get(ZoneKeys.Property))) is { } map
                        ? Words.Count(map.Zones.Count(), "zone")
                        : ""
                )),
                .. survey.SideTables.Select(side => Describe(side.File, side.Schema)),
                .. DescribeNeighbours(),
                .. survey.Others.Select(Describe),
            ],
            Counts =
            [
                .. CimClasses.Counts(new()).Keys.Select(name => (name, counts.GetValueOrDefault(name))),
                ("plants", plants),
            ],
        };
        if (reading.HasFaults)
            return described with { Errors = reading.Faults, Notes = reading.Notes };

        var needs = new Findings();
        var study = RawStudy.Of(survey, parsed, request, needs);
        var (read, whole) = (study.Tables, study.Complete(request, needs));
        var tables = whole?.Tables.All ?? [.. read.All.Select(source => source.Table)];
        return described with
        {
            Tables = read.Nodes is null ? [] : [.. tables, .. StudyInspection.Records(whole?.Quality ?? study.Quality)],
            IsSynthetic = study.IsSynthetic,
            Missing = needs.Faults,
            Notes = [.. reading.Notes.Union(needs.Notes)],
        };
    }

    private static Inspected Describe(CimFile file) =>
        new(
            file.File.Name,
            $"CGMES {file.Header.Version}".Trim(),
            $"{(file.Header.Profiles.IsEmpty ? "no stated profile" : $"profile {string.Join(", ", file.Header.Profiles)}")}, {(file.File.Length / 1e3).Rounded()} kB"
        );

    private Inspected Describe(RawFile file, TableSchema schema) =>
        new(
            file.Name,
            $"the plain table {schema.Name}",
            SideTable.Read(file.Origin, schema, request.Settings, reading) is { } read
                ? Words.Count(read.Table.RowCount, "row")
                : ""
        );

    private IEnumerable<Inspected> DescribeNeighbours() =>
        request.Settings.Has(Keys.Neighbours) && NeighbourTables.Read(request.Settings, reading) is { } abroad
            ? abroad.All.Select(read => new Inspected(
                read.Source,
                $"the neighbours' {read.Table.Declared.Name}",
                Words.Count(read.Table.RowCount, "row")
            ))
            : [];

    // A file may belong to an input of another format, which is described when it is named by itself.
    private Inspected Describe(RawFile file)
    {
        if (file.Kind == FileKind.Cim)
            return new(file.Name, "CGMES", "not among files.grid");
        if (file.Name.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
            return new(file.Name, "study file", "");
        foreach (
            var path in file.Inside.Length > 0
                ? []
                : new[] { file.Origin, Path.GetDirectoryName(file.Origin) }.OfType<string>()
        )
            if (
                InputFormats.All.FirstOrDefault(format =>
                    format is not BzrFormat && format.Recognises(request with { Path = path })
                ) is
                { } other
            )
                return new(file.Name, other.Name, $"inspect {Path.GetFileName(path)} by itself for more");
        return new(file.Name, Role.Unknown.Label(), "");
    }

    private Inspected Describe(Part part)
    {
        var (sheet, conventions) = (part.Sheet, request.Settings.Conventions);
        string RowsBelow(int header) => Words.Count(sheet.Rows.Length - header - 1, "row");
        return new(
            sheet.Source,
            part.Role.Label(),
            part.Role switch
            {
                Role.Thermal
                    when ThermalTab.Read(
                        sheet,
                        request.Settings.Get(Input.Fleet.GeneratorKeys.CostHeading),
                        conventions,
                        reading
                    )
                        is var types =>
                    $"{Words.Count(types.Length, "type")} with {types.Sum(type => type.Units).Rounded()} units and {types.Sum(type => type.CapacityMw).Rounded()} MW",
                Role.Wind or Role.Solar or Role.Load => string.Join(
                    "; ",
                    HourlyTab
                        .Read(part.Tab, part.Role, conventions, reading)
                        .GroupBy(climate => climate.Quantity)
                        .Select(Describe)
                ),
                Role.OtherRes or Role.OtherNonRes => TotalsTab.Read(sheet, conventions, reading) is > 0 and var mw
                    ? $"{mw.Rounded()} MW"
                    : "no capacity",
                Role.Properties => Words.Count(PropertiesTab.Read(sheet, conventions, reading).Length, "plant type"),
                Role.Register => Register(part),
                Role.Jao => Words.Count(JaoSheet.Read(sheet, conventions, reading).Length, "line"),
                Role.Coordinates => RowsBelow(CoordinateSheet.HeaderOf(sheet)),
                Role.Kinds => RowsBelow(KindSheet.HeaderOf(sheet)),
                Role.Zones => RowsBelow(ZoneSheet.HeaderOf(sheet)),
                Role.Hydro => "not needed, since hydro is dispatchable up to its capacity",
                Role.Export when ExportSheet.Of(sheet) is { } export =>
                    $"{export.Publisher}, {Words.Count(export.RowCount, "row")} of {Words.Some(export.Columns.Select(column => column.Label), 4)}; for series.demand or series.availability",
                _ => "",
            }
        );
    }

    private static string Describe(IGrouping<Quantity, ClimateYear> years) =>
        $"{years.Key.Label()} in {Words.Some(years.Select(climate => climate.Year.Digits()), 6)}, {Words.Count(years.Max(climate => climate.Days.Count()), "day")} each, up to {years.Max(climate => climate.Mw.Max()).Rounded()} MW"
        + (years.First().InstalledMw is > 0 and var installed ? $" of {installed.Rounded()} MW installed" : "");

    private string Register(Part part)
    {
        var listed = RegisterSheet.Read(part.Sheet, request.Settings.Conventions, reading);
        plants += listed.Length;
        return $"{Words.Count(listed.Length, "plant")} with {listed.Where(plant => plant.Mw > 0).Sum(plant => plant.Mw).Rounded()} MW";
    }
}
