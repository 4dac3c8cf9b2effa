using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;
using static GridClear.Pipeline.Output.Pypsa.PypsaNetwork;

namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>A study's nodal market as a CSV folder of PyPSA.</summary>
internal static class PypsaExport
{
    private static readonly ImmutableArray<string> Written =
    [
        "network",
        "snapshots",
        Carriers,
        Buses,
        Lines,
        "lines-s_max_pu",
        Links,
        "links-p_min_pu",
        "links-p_max_pu",
        Loads,
        "loads-p_set",
        Generators,
        "generators-p_min_pu",
        "generators-p_max_pu",
        "generators-marginal_cost",
        "generators-ramp_limit_up",
        "generators-ramp_limit_down",
        StorageUnits,
        "storage_units-inflow",
        $"storage_units-{PypsaStorages.SetLevel}",
    ];

    // PyPSA would take any of these for a part of the network.
    private static readonly ImmutableArray<string> OtherTables =
    [
        "transformers",
        "stores",
        "shunt_impedances",
        "global_constraints",
        "investment_periods",
        "scenarios",
    ];

    public static OutputPlan Plan { get; } =
        new("pypsa", [.. Written.Select(name => name + ".csv"), PypsaFiles.StudyName])
        {
            Excludes = name =>
                Path.GetExtension(name) == ".csv"
                && Written.Concat(OtherTables).Contains(Path.GetFileNameWithoutExtension(name).Split('-')[0]),
        };

    /// <summary>
    /// PyPSA has no unit that begins freely. One that begins as in our optimum keeps that optimum, and allows no better one.
    /// </summary>
    /// <returns>The study's first problem alone, if it must be solved for that.</returns>
    public static Study? ToSolveFirst(Study study)
    {
        var first = study.System.HorizonOf(study.Problems[0]);
        ImmutableArray<DateOnly> days = [.. study.System.DatesOf(first.Date)];
        return study.System.UnitsOver(first).Any(unit => PypsaCommitment.NeedsFirstState(unit, first))
            ? study with
            {
                Days = days,
                Settings = study.Settings.With(Keys.Days, days),
            }
            : null;
    }

    /// <param name="solved">The nodal run of <see cref="ToSolveFirst"/>.</param>
    /// <param name="findings">Gets a note on each thing that PyPSA cannot express.</param>
    public static List<OutputFile> Of(Study study, StoredRun? solved, Findings findings, CancellationToken cancellation)
    {
        var network = PypsaNetwork.Of(study, findings);
        var first = network.Horizons[0];
        var units = study.System.UnitsOver(first);
        ByPeriod<double>? on = solved is { Index.Entries: [var entry] }
            ? solved.Market(entry).ReadByPeriod(ArtifactTables.Dispatch, "on", first.Count)
            : null;
        bool BeginsOn(int s) =>
            on is not { } states || states[s, 0] > 0 || !PypsaCommitment.NeedsFirstState(units[s], first);
        network.Differences.Add(
            "units",
            on is null
                ? "begin freely here but on in PyPSA, so its cost may be higher"
                : "begin freely here, which PyPSA cannot express, so they begin on or off as in the nodal schedule",
            units.Where(unit => PypsaCommitment.NeedsFirstState(unit, first)),
            unit => unit.Id.Text,
            unit => unit.MaxMw
        );
        return new PypsaFiles(network, cancellation).Of(network.Components(BeginsOn));
    }
}
