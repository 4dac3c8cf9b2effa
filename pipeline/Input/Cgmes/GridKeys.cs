using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Cgmes;

internal enum NodeRule
{
    VoltageLevel,
    Topological,
}

/// <summary>The study keys of a CGMES grid.</summary>
internal static class GridKeys
{
    public static readonly StudyKey<NodeRule> Nodes = new(
        "grid.nodes",
        Choice<NodeRule>(),
        NodeRule.VoltageLevel,
        "What a node of a CGMES grid is: a voltage level, or what closed switches join."
    );
    public static readonly StudyKey<bool> SkipDangling = new(
        "grid.skip_dangling",
        Flag,
        false,
        "Goes on past CGMES references that lead nowhere, and reports them. Equipment that loses a terminal is left out."
    );
    public static readonly StudyKey<ImmutableArray<LimitKind>> Limits = new(
        "grid.limits",
        ListOf(Choice<LimitKind>()),
        [LimitKind.Thermal, LimitKind.VoltageDrop, LimitKind.Stability],
        "The limits of which a CGMES line gets the least."
    );
    public static readonly StudyKey<double> UnratedLinkMw = new(
        "grid.unrated_link_mw",
        Number(0, 1e6),
        double.NaN,
        "The limit of an HVDC link whose CGMES files state none. Without it, such a link has no limit."
    );
    public static readonly StudyKey<ImmutableArray<double>> StClairKm = new(
        "grid.st_clair_km",
        ListOf(Number(0, 1e5)),
        [80, 160, 320, 480],
        "Rising line lengths at which the St. Clair factor is given."
    );
    public static readonly StudyKey<ImmutableArray<double>> StClairFactors = new(
        "grid.st_clair_factors",
        ListOf(Number(0.01, 100)),
        [3, 2, 1.3, 1],
        "The multiple of its surge impedance loading that a line of each length may carry; linear between them."
    );
}
