using GridClear.Pipeline.Clearing;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>Stored results as the stages' own types again.</summary>
internal static class Decoded
{
    public static ByPeriod<double> Output(Artifact stored, int hours) =>
        stored.ReadByPeriod(ArtifactTables.Dispatch, "output_mw", hours);

    public static ByPeriod<bool> On(Artifact stored, int hours) =>
        stored.ReadByPeriod(ArtifactTables.Dispatch, "on", hours).Map(on => on == 1);

    public static Cleared Cleared(Artifact stored, int hours, bool withRelaxed) =>
        new(
            new(
                On(stored, hours),
                Output(stored, hours),
                stored.ReadByPeriod(ArtifactTables.Unserved, "unserved_mw", hours),
                Flows(stored, ArtifactTables.Actual, hours)
            ),
            stored[Figure.Cost],
            stored[Figure.Bound],
            stored.Manifest.Status,
            stored.Manifest.Search
        )
        {
            Hull = stored.Has(ArtifactTables.HullPrices)
                ? new(stored.ReadByPeriod(ArtifactTables.HullPrices, "price", hours), stored[Figure.HullRent])
                {
                    Relaxed = withRelaxed ? Relaxed(stored, hours) : null,
                    Search = Searches.Fast,
                }
                : null,
        };

    public static RelaxedSchedule Relaxed(Artifact stored, int hours) =>
        new(
            stored.ReadByPeriod(ArtifactTables.RelaxedDispatch, "on", hours),
            stored.ReadByPeriod(ArtifactTables.RelaxedDispatch, "output_mw", hours),
            stored.ReadByPeriod(ArtifactTables.RelaxedUnserved, "unserved_mw", hours),
            Flows(stored, ArtifactTables.Relaxed, hours)
        );

    private static ByPeriod<double> Flows(Artifact stored, ScheduleTables tables, int hours) =>
        new(
            hours,
            stored
                .ReadByPeriod(tables.Flows, "flow_mw", hours)
                .Values.AddRange(
                    stored.Has(tables.Exchanges) ? stored.ReadByPeriod(tables.Exchanges, "flow_mw", hours).Values : []
                )
        );
}
