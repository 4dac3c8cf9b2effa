using System.Text;
using GridClear.Pipeline.Input;

namespace GridClear.Pipeline.Sampling;

/// <summary>A seeded, Germany-like system as the raw files that a user would have.</summary>
internal sealed record Sample(SampleSystem System, SampleSheets Sheets)
{
    public static Sample Of(SizeName name, int seed)
    {
        var size = SampleSize.Of(name);
        var system = SampleSystem.Of(size, seed);
        return new(system, new(system, Weather.Days(size, new(seed))));
    }

    public ImmutableArray<(string Name, byte[] Bytes)> Files() =>
        [
            ("synthetic-grid.zip", Packing.Zip(new SampleCgmes(System).Profiles())),
            ("synthetic-generation.xlsx", Packing.Workbook(Sheets.Generation())),
            ("synthetic-load.xlsx", Packing.Workbook(Sheets.Load())),
            ("synthetic-register.csv", Encoding.UTF8.GetBytes(Sheets.Register())),
            ("storage.csv", Encoding.UTF8.GetBytes(SampleStorage.AsCsv(System.Storages))),
            ("study.toml", Encoding.UTF8.GetBytes(StudyFile)),
        ];

    private static string StudyFile =>
        $"""
            # {Synthetic.Mark}
            # The files beside this one are found by their content, and storage.csv by its name.
            # gridclear inspect says what each holds.

            [period]
            days = [
            {string.Join('\n', Weather.Chosen.Select(weather => $"  \"{weather.Day.Iso()}\", # {weather.Name}"))}
            ]

            [market]
            pricing = ["ip", "ch", "join"]
            security_margin = 0.2

            """.ReplaceLineEndings("\n");
}
