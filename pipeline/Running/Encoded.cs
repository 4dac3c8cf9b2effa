using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Pricing;
using GridClear.Pipeline.Redispatching;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>The stages' results as tables and figures, and back.</summary>
internal static class Encoded
{
    public const string ScheduleDigest = "schedule",
        PricesDigest = "prices";

    public static Contents Of(ClearingProblem problem, Allocation allocation)
    {
        var (day, contents) = (problem.Day, Of(problem, allocation.Cleared));
        var (tables, figures) = (contents.Tables, new Dictionary<string, double>(contents.Figures));
        if (allocation.Physical is { } physical)
        {
            tables = tables.Add(
                ArtifactTables.Hourly(
                    ArtifactTables.PhysicalFlows,
                    day.Hours,
                    day.Grid.Lines.Select(line => line.Id.Text),
                    Column(physical.Flows)
                )
            );
            figures[Figure.IslandImbalance] = physical.ImbalanceMwh;
        }
        if (allocation.Loop is { } loop)
        {
            tables = tables
                .Add(
                    Table.FromRows(
                        ArtifactTables.Rounds,
                        loop.Rounds.Select(
                            (round, i) => new object[] { i, round.Cost, round.LosingUnits, round.Losses }
                        )
                    )
                )
                .Add(
                    Table.FromRows(
                        ArtifactTables.Cuts,
                        from s in problem.Committable
                        from t in Indices(problem.Hours)
                        where problem.CanRun[s, t] && !loop.CanRun[s, t]
                        select new object[] { day.Hours[t].ToString(), day.Units[s].Id.Text }
                    )
                );
            (figures[Figure.Rounds], figures[Figure.WelfareLoss]) = (
                loop.Rounds.Length - 1,
                loop.Kept.Cost - loop.Rounds[0].Cost
            );
        }
        return contents with { Tables = tables, Figures = figures };
    }

    public static Contents Of(ClearingProblem problem, Cleared cleared)
    {
        var schedule = cleared.Schedule;
        return new(
            Tables(
                problem,
                [ArtifactTables.Dispatch, ArtifactTables.Unserved, ArtifactTables.Flows],
                Column(schedule.On.Map(on => on ? 1 : 0)),
                schedule.Output,
                schedule.Unserved,
                schedule.Flows
            )
        )
        {
            Status = cleared.Status,
            Search = cleared.Search,
            Digests = new Dictionary<string, string> { [ScheduleDigest] = Recipes.DigestOf(schedule) },
            Figures = new Dictionary<string, double>
            {
                [Figure.Cost] = cleared.Cost,
                [Figure.Bound] = cleared.Bound,
                [Figure.Compensation] = Redispatch.Compensation(problem, schedule),
                [Figure.Unserved] = schedule.Unserved.Total(),
                [Figure.Demand] = problem.Demand.Total(),
            },
        };
    }

    public static Contents Of(ClearingProblem problem, Settlement settlement)
    {
        var (units, prices) = (settlement.Units, settlement.Priced.Prices);
        double[] Each(Func<UnitUplift, double> figure) => [.. units.Select(figure)];
        return new([
            ArtifactTables.Hourly(
                ArtifactTables.Prices,
                problem.Day.Hours,
                problem.Topology.Design.Locations,
                Column(prices)
            ),
            new(
                ArtifactTables.UnitUplift,
                problem.Units.Select(unit => unit.Id.Text).ToArray(),
                Each(unit => unit.Profit),
                Each(unit => unit.Gloc),
                Each(unit => unit.Lloc),
                Each(unit => unit.Mwp)
            ),
            .. settlement.Priced.Relaxed is { } relaxed
                ? Tables(
                    problem,
                    [ArtifactTables.RelaxedDispatch, ArtifactTables.RelaxedUnserved, ArtifactTables.RelaxedFlows],
                    Column(relaxed.On),
                    relaxed.Output,
                    relaxed.Unserved,
                    relaxed.Flows
                )
                : [],
        ])
        {
            Search = settlement.Priced.Search,
            Digests = new Dictionary<string, string>
            {
                [PricesDigest] = Digest.Of(digest => digest.Values(prices.Values.AsSpan())),
            },
            Figures = new Dictionary<string, double>
            {
                [Figure.Gloc] = units.Sum(unit => unit.Gloc),
                [Figure.Lloc] = units.Sum(unit => unit.Lloc),
                [Figure.Mwp] = units.Sum(unit => unit.Mwp),
                [Figure.NetworkLoc] = settlement.NetworkLoc,
                [Figure.Rent] = settlement.Rent,
                [Figure.Payments] = settlement.Payments,
                [Figure.DemandValue] = settlement.DemandValue,
            },
        };
    }

    public static Cleared ClearedFrom(Artifact stored, int hours) =>
        new(
            new(
                stored.ReadHourly(ArtifactTables.Dispatch, "on", hours).Map(on => on == 1),
                stored.ReadHourly(ArtifactTables.Dispatch, "output_mw", hours),
                stored.ReadHourly(ArtifactTables.Unserved, "unserved_mw", hours),
                stored.ReadHourly(ArtifactTables.Flows, "flow_mw", hours)
            ),
            stored[Figure.Cost],
            stored[Figure.Bound],
            stored.Manifest.Status,
            stored.Manifest.Search
        );

    private static ImmutableArray<Table> Tables(
        ClearingProblem problem,
        TableSchema[] schemas,
        Array on,
        Hourly<double> output,
        Hourly<double> unserved,
        Hourly<double> flows
    ) =>
        [
            ArtifactTables.Hourly(
                schemas[0],
                problem.Day.Hours,
                problem.Units.Select(unit => unit.Id.Text),
                Column(output),
                on
            ),
            ArtifactTables.Hourly(schemas[1], problem.Day.Hours, problem.Topology.Design.Locations, Column(unserved)),
            ArtifactTables.Hourly(
                schemas[2],
                problem.Day.Hours,
                problem.Topology.Branches.Select(branch => branch.Id.Text),
                Column(flows)
            ),
        ];

    private static T[] Column<T>(Hourly<T> hourly) =>
        System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsArray(hourly.Values) ?? [];
}
