using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Pypsa;

internal enum Capacities
{
    Installed,
    Optimised,
}

/// <summary>The study keys of PyPSA networks. Each lets a network run that would otherwise be refused.</summary>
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
        "The bus carriers that are electricity. All other buses are left out with what stands at them, even if they supply or take power."
    );
    public static readonly StudyKey<bool> LooseLinks = new(
        "pypsa.approximate_links",
        Flag,
        false,
        "Takes a link as lossless and two-way even if it is one-way, loses over 10% or has more than two buses."
    );
    public static readonly StudyKey<bool> Resample = new(
        "pypsa.resample",
        Flag,
        false,
        "Makes hours of other snapshots: shorter ones are averaged, and longer ones hold until the next."
    );
}
