using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Neighbours;
using GridClear.Pipeline.Input.Raw;
using GridClear.Pipeline.Input.Zoning;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>A tab or a text table, and what it was taken for.</summary>
/// <param name="Notes">What reading it turned up. That matters only if it is used.</param>
internal sealed record Part(RawFile File, Tab Tab, Role Role, ImmutableArray<Fault> Notes)
{
    public Sheet Sheet => Tab.Sheet;
}

/// <summary>The raw files, sorted by what they hold. Their archives stay open until this is disposed.</summary>
internal sealed class Survey : IDisposable
{
    public const long MostSheetBytes = 128L << 20;

    private static readonly string[] Tabular = [".csv", ".tsv"],
        Prose = [".toml", ".md", ".txt", ".pdf", ""];

    private readonly RawFiles files;
    private readonly Settings settings;

    public Survey(IEnumerable<string> paths, Settings settings, string artifacts, Findings findings)
    {
        (this.settings, files) = (settings, new(artifacts, findings));
        foreach (var path in paths)
            files.Add(path);
        foreach (var key in FileKeys.All.Where(settings.Has))
        foreach (var path in settings.Get(key).Select(named => NamedPath.Of(named).Path))
        {
            if (NamedPath.OnDisk(path) is { } found)
                files.Add(found);
            if (!files.All.Any(file => file.IsAt(path)))
                findings.Fault(settings.PlaceOf(key), $"there is no file at {path}. Correct {key.Name}.");
        }
        foreach (var file in files.All.Where(file => !NeighbourTables.AreAt(file.Origin, settings)))
            if (SideTable.At(file.Origin, settings) is { } schema)
                SideTables.Add((file, schema));
            else
                Sort(file, findings);
    }

    public List<CimFile> Grid { get; } = [];
    public List<Part> Parts { get; } = [];
    public List<RawFile> Maps { get; } = [];
    public List<RawFile> Others { get; } = [];

    /// <summary>Plain tables that lie among the raw files, and are read as for any other format.</summary>
    public List<(RawFile File, TableSchema Schema)> SideTables { get; } = [];

    /// <summary>Files of which nothing was recognised, but for study files and prose.</summary>
    public IEnumerable<RawFile> Unrecognised =>
        Unused.Where(file => !Prose.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase));

    public IEnumerable<RawFile> Unused =>
        Others
            .Where(file => file.Kind != FileKind.Cim)
            .Concat(
                Parts
                    .GroupBy(part => part.File)
                    .Where(file => file.All(part => part.Role is Role.Unknown))
                    .Select(file => file.Key)
            );

    public IEnumerable<RawFile> ChosenMaps => Maps.Where(file => IsChosen(FileKeys.Zones, file));

    public void Dispose() => files.Dispose();

    /// <summary>The sheets that the role's key names, or else all that look the part.</summary>
    public ImmutableArray<Part> Chosen(Role role, Findings findings)
    {
        var key = FileKeys.For(role);
        IEnumerable<Part> At(string text)
        {
            var named = NamedPath.Of(text);
            var there = Parts
                .Where(part =>
                    part.File.IsAt(named.Path) && (named.Tab.Length == 0 || named.Tab.Bare() == part.Tab.Name.Bare())
                )
                .ToList();
            if (
                there.Exists(part => part.Role == role)
                || (role == Role.Zones && Maps.Exists(map => map.IsAt(named.Path)))
            )
                return there.Where(part => part.Role == role);
            // The study's word stands in for a label that is missing or misleading.
            if (there.Where(part => Fits(role, part)).ToList() is [var only])
                return [only with { Role = role }];
            findings.Fault(
                settings.PlaceOf(key),
                $"{text} does not hold the {role.Label()}, which is a table with {role.Marks()}. Correct {key.Name}, or name the tab as in book.xlsx#Tab."
            );
            return [];
        }
        ImmutableArray<Part> chosen =
        [
            .. settings.Has(key) ? settings.Get(key).SelectMany(At).Distinct() : Parts.Where(part => part.Role == role),
        ];
        // The register is published in Windows-1252, which is thus no news.
        foreach (var note in chosen.Where(part => part.Role != Role.Register).SelectMany(part => part.Notes))
            findings.Note(note.Place, note.Message);
        return chosen;
    }

    public static string Rivalry(Role role, IEnumerable<string> rivals) =>
        $"this and {Words.Some(rivals, 3)} could both be the {role.Label()}. Name one with {FileKeys.For(role).Name}.";

    private static bool Fits(Role role, Part part) =>
        role switch
        {
            Role.Load or Role.Solar => HourlyLayout.Of(part.Tab) is not null,
            Role.Zones => ZoneSheet.HeaderOf(part.Sheet) >= 0,
            Role.OtherRes or Role.OtherNonRes => TotalsTab.HasCapacity(part.Sheet),
            _ => false,
        };

    private bool IsChosen(StudyKey<ImmutableArray<string>> key, RawFile file) =>
        !settings.Has(key) || settings.Get(key).Any(file.IsAt);

    private void Sort(RawFile file, Findings findings)
    {
        var (aside, ending) = (new Findings(), Path.GetExtension(file.Name).ToLowerInvariant());
        void AddTabs(IReadOnlyList<Tab> tabs) =>
            Parts.AddRange(
                tabs.SelectMany(
                    tab => Roles.Of(tab, tabs.Count == 1),
                    (tab, role) => new Part(file, tab, role, aside.Notes)
                )
            );
        switch (file.Kind)
        {
            case FileKind.Cim when IsChosen(FileKeys.Grid, file):
                if (findings.Take(CimFile.Open(file)) is { } profile)
                    Grid.Add(profile);
                break;
            case FileKind.Workbook:
                if (
                    findings.Take(
                        file.ReadBytes(MostSheetBytes)
                            .Bind(bytes => Workbook.Read(file.Name, bytes))
                            .Map(tabs => tabs.Where(tab => !tab.Sheet.Rows.IsEmpty).ToList())
                    ) is
                    { } filled
                )
                    AddTabs(filled);
                break;
            case FileKind.Text when ending is not (".toml" or ".md"):
                var sheet = file.ReadBytes(MostSheetBytes)
                    .Bind(bytes => settings.Conventions.ReadCsv(file.Name, bytes, aside));
                if (sheet.IsOk)
                    AddTabs([new("", sheet.Value)]);
                else if (Tabular.Contains(ending))
                    findings.Take(sheet);
                else
                    Others.Add(file);
                break;
            case FileKind.Json when GeoJsonZones.IsOne(file):
                Maps.Add(file);
                break;
            default:
                if (file.Kind == FileKind.OldWorkbook && ending is ".xls" or ".xlsx")
                    findings.Note(
                        file.Name,
                        "a workbook that is encrypted or in the old .xls format is not read. Save it as plain .xlsx."
                    );
                Others.Add(file);
                break;
        }
    }
}
