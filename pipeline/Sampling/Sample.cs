using System.Text;
using GridClear.Pipeline.Input;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Sampling;

/// <summary>A seeded, Germany-like system as the raw files that a user would have, and its neighbours as plain tables.</summary>
internal sealed record Sample(SampleSystem System, SampleSheets Sheets, SampleNeighbours Neighbours)
{
    public static Sample Of(SizeName name, int seed)
    {
        var size = SampleSize.Of(name);
        var system = SampleSystem.Of(size, seed);
        var days = Weather.Days(size, new(seed));
        return new(system, new(system, days), new(system, days));
    }

    public ImmutableArray<(string Name, byte[] Bytes)> Files() =>
        [
            ("synthetic-grid.zip", Packing.Zip(new SampleCgmes(System).Profiles())),
            ("synthetic-generation.xlsx", Packing.Workbook(Sheets.Generation())),
            ("synthetic-load.xlsx", Packing.Workbook(Sheets.Load())),
            ("synthetic-register.csv", Encoding.UTF8.GetBytes(Sheets.Register())),
            ("storage.csv", AsCsv(SampleStorage.AsTable(System.Storages))),
            ("study.toml", Encoding.UTF8.GetBytes(StudyFile)),
        ];

    /// <summary>Those of the folder <see cref="SampleNeighbours.Folder"/>.</summary>
    public ImmutableArray<(string Name, byte[] Bytes)> NeighbourFiles() =>
        [.. Neighbours.Tables().Select(table => ($"{table.Declared.Name}.csv", AsCsv(table)))];

    private static byte[] AsCsv(Table table)
    {
        using var text = new StringWriter();
        Csv.Write(text, table);
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static string StudyFile =>
        $"""
            # {Synthetic.Mark}
            # The files beside this one are found by their content, and storage.csv by its name.
            # gridclear inspect says what each holds.

            [input]
            # Two invented countries, as plain tables. Remove the next line to study {Neighbour.HomeArea} alone.
            neighbours = "{SampleNeighbours.Folder}"
            home_area = "{Neighbour.HomeArea}"

            [period]
            days = [
            {string.Join('\n', Weather.Chosen.Select(weather => $"  \"{weather.Day.Iso()}\", # {weather.Name}"))}
            ]

            [market]
            pricing = ["ip", "ch", "join"]
            security_margin = 0.2
            zonal_coupling = "flow-based"

            """.ReplaceLineEndings("\n");
}
