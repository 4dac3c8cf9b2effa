using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Pypsa;

internal enum Capacities
{
    Installed,
    Optimised,
}

/// <summary>The study keys of PyPSA networks.</summary>
internal static class PypsaKeys
{
    public static readonly StudyKey<Capacities> Capacities = new(
        "pypsa.capacities",
        Choice<Capacities>(),
        Pypsa.Capacities.Installed,
        "For extendable components: `p_nom` and `s_nom`, or `p_nom_opt` and `s_nom_opt` of a solved network."
    );
    public static readonly StudyKey<ImmutableArray<string>> Carriers = new(
        "pypsa.carriers",
        ListOf(ValueKinds.Text),
        default,
        "The bus carriers that are electricity. All other buses are left out with what stands at them, even if they supply or take power. A store behind links is still read."
    );
    public static readonly StudyKey<bool> LooseLinks = new(
        "pypsa.approximate_links",
        Flag,
        false,
        "Takes a link whose efficiency is above 1 or near 0 as lossless, and keeps only the first two buses of one that has more."
    );
    public static readonly StudyKey<bool> Resample = new(
        "pypsa.resample",
        Flag,
        false,
        "Makes hours of other snapshots: shorter ones are averaged, and longer ones hold until the next."
    );
}
