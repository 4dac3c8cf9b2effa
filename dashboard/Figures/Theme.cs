using MudBlazor;

namespace GridClear.Dashboard.Figures;

/// <summary>The colours that pages and figures share.</summary>
internal sealed record Theme(
    string Page,
    string Surface,
    string Ink,
    string Faint,
    string Accent,
    string Rule,
    string Sea,
    string Land,
    string Coast,
    string Rim
)
{
    public static readonly string[] Fonts = ["system-ui", "Segoe UI", "Helvetica", "Arial", "sans-serif"];

    public static readonly Theme Light =
            new(
                "#f3f5f8",
                "#ffffff",
                "#1f2933",
                "#566372",
                "#1b66a8",
                "#e6eaef",
                "#e9f0f6",
                "#fbfbf9",
                "#b4bdc7",
                "#5b6570"
            ),
        Dark =
            new(
                "#12161c",
                "#1b212a",
                "#e2e7ed",
                "#9facbb",
                "#7ab8ee",
                "#2c3440",
                "#151a22",
                "#252d38",
                "#4d5866",
                "#a9b3bf"
            );

    public static MudTheme Mud { get; } =
        new()
        {
            PaletteLight = Light.Fill(new PaletteLight()),
            PaletteDark = Dark.Fill(new PaletteDark()),
            LayoutProperties = new() { DefaultBorderRadius = "8px" },
            Typography = new() { Default = new DefaultTypography { FontFamily = Fonts } },
        };

    public string Resolve(string colour) => colour == Palette.Ink ? Ink : colour;

    public string RimOf(Trace trace) => trace.Shading is null ? Surface : Rim;

    private T Fill<T>(T palette)
        where T : MudBlazor.Palette
    {
        (palette.Background, palette.Surface, palette.Primary) = (Page, Surface, Accent);
        (palette.TextPrimary, palette.TextSecondary) = (Ink, Faint);
        (palette.LinesDefault, palette.TableLines) = (Rule, Rule);
        return palette;
    }
}
