namespace GridClear.Dashboard.Figures;

/// <summary>One colour per design, fuel, rule and zone. They follow Okabe and Ito's and Tol's sets for colour-blind readers.</summary>
internal sealed class Palette(StoredRun run)
{
    /// <summary>Stands for the theme's text colour.</summary>
    public const string Ink = "ink";

    public const string Grey = "#8d99a6",
        Blue = "#2a7fc1",
        Sky = "#56b4e9",
        Amber = "#e69f00",
        Red = "#d55e00",
        Green = "#009e73",
        Sand = "#ddcc77";

    public static readonly ImmutableArray<string> Viridis = ["#482878", "#3b528b", "#21918c", "#5ec962", "#f4e11e"];

    private static readonly string[] Splits = [Green, Sky, Red, "#7b4fc9", "#8a8f98", "#999933", "#44aa99", "#cc6677"],
        Others =

        [
            "#4477aa",
            "#ee6677",
            "#228833",
            "#ccbb44",
            "#66ccee",
            "#aa3377",
            "#ee7733",
            "#999999",
            "#332288",
            "#44bb99",
            "#8c5a3c",
            "#ffaabb",
            "#bbcc33",
            "#aa77ee",
            "#cc3311",
            "#005f66",
        ];

    // From the bottom of a stack to its top. A fuel takes the first entry with a word that its name holds,
    // but storage goes before the rest, so that pumped hydro differs from rivers.
    private static readonly (string Words, string Colour)[] Kinds =
    [
        ("nuclear uranium", "#cc79a7"),
        ("lignite brown", "#8c5a3c"),
        ("coal", "#62676f"),
        ("bio waste wood", "#3c9a5f"),
        ("hydro water ror river", "#44bbaa"),
        ("other", "#b3a9c9"),
        ("gas cgt", "#e0742a"),
        ("oil diesel", "#99335f"),
        ("offshore offwind", "#2f5fb3"),
        ("wind", "#7fc0ec"),
        ("solar pv", "#f2cd3c"),
        ("pump phs", "#1b7f8c"),
        ("batter storage", "#8a5cd6"),
    ];

    private static readonly int FirstStorageKind = Kinds.Length - 2;

    /// <summary>The run's fuels, in the order in which they are stacked.</summary>
    public ImmutableArray<string> Fuels { get; } =
    [
        .. Participant
            .All(run.System)
            .Select(participant => participant.Kind)
            .Distinct()
            .OrderBy(KindOf)
            .ThenBy(fuel => fuel, StringComparer.Ordinal),
    ];

    /// <summary>The colour so far along a scale, from 0 to 1.</summary>
    public static string Along(ImmutableArray<string> scale, double share)
    {
        var at = share * (scale.Length - 1);
        var step = Math.Min((int)at, scale.Length - 2);
        return Between(scale[step], scale[step + 1], at - step);
    }

    /// <summary>For what is taken from the grid, beside the full colour for what is given.</summary>
    public static string Pale(string colour) => Between(colour, "#ffffff", 0.45);

    public static int ZoneColours => Others.Length;

    public static string Zone(int zone) => Others[zone % Others.Length];

    public static string Rule(PricingRule rule) =>
        rule switch
        {
            PricingRule.Ip => "#6f63c2",
            PricingRule.Ch => "#44aa99",
            PricingRule.Join => "#cdb24c",
            PricingRule.Euphemia => "#cc79a7",
        };

    public string Design(string design) =>
        design switch
        {
            "national" => Amber,
            "nodal" => Blue,
            "euphemia" => Rule(PricingRule.Euphemia),
            _ => Splits[run.System.Splits.TakeWhile(split => split.Name != design).Count() % Splits.Length],
        };

    public string Fuel(string fuel)
    {
        var kind = KindOf(fuel);
        var earlier = Fuels.TakeWhile(other => other != fuel).Count(other => KindOf(other) == kind);
        return kind < 0 ? Zone(earlier) : Between(Kinds[kind].Colour, "#ffffff", 1 - Math.Pow(0.7, earlier));
    }

    private static int KindOf(string fuel)
    {
        bool Matches((string Words, string Colour) kind) =>
            kind.Words.Split(' ').Any(word => fuel.Contains(word, StringComparison.OrdinalIgnoreCase));
        var storage = Array.FindIndex(Kinds, FirstStorageKind, Matches);
        return storage >= 0 ? storage : Array.FindIndex(Kinds, Matches);
    }

    private static string Between(string from, string to, double share) =>
        "#"
        + Convert.ToHexStringLower([
            .. Convert
                .FromHexString(from[1..])
                .Zip(Convert.FromHexString(to[1..]), (a, b) => (byte)(a + (b - a) * share)),
        ]);
}
