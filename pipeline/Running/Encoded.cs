using System.Runtime.InteropServices;
using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Pricing;
using GridClear.Pipeline.Redispatching;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>The stages' results as tables and figures.</summary>
internal static class Encoded
{
    public const string ScheduleDigest = "schedule",
        PricesDigest = "prices",
        RelaxedDigest = "relaxed";

    public static Contents Of(ClearingProblem problem, Allocation allocation)
    {
        var (day, contents) = (problem.Day, Of(problem, allocation.Cleared, compensation: 0));
        if (allocation.Cleared.Hull is { } hull)
            contents = WithPrices(contents, problem, ArtifactTables.HullPrices, hull)
                .With(Figure.HullRent, hull.BestRent);
        if (allocation.Physical is { } physical)
            contents = contents
                .With(
                    ArtifactTables.ByPeriod(
                        ArtifactTables.PhysicalFlows,
                        day.Horizon,
                        day.Grid.Lines.Select(line => line.Id.Text),
                        Column(physical.Flows)
                    )
                )
                .With(Figure.IslandImbalance, physical.ImbalanceMwh);
        if (allocation.Loop is not { } loop)
            return contents;
        var cuts =
            from s in problem.Committable
            from t in Indices(problem.Hours)
            where problem.CanRun[s, t] && !loop.CanRun[s, t]
            select new object[] { day.Horizon.Starts[t].ToString(), day.Units[s].Id.Text };
        return contents
            .With(Table.FromRows(ArtifactTables.Cuts, cuts))
            .With(
                Table.FromRows(
                    ArtifactTables.Rounds,
                    loop.Rounds.Select((round, i) => new object[] { i, round.Cost, round.LosingUnits, round.Losses })
                )
            )
            .With(Figure.Rounds, loop.Rounds.Length - 1)
            .With(Figure.WelfareLoss, loop.Kept.Cost - loop.Rounds[0].Cost);
    }

    public static Contents Of(ClearingProblem nodal, Redispatched redispatched)
    {
        var contents = Of(nodal, redispatched.Cleared, redispatched.Compensation);
        return redispatched.Volume is var (objective, bound)
            ? contents.With(Figure.VolumeObjective, objective).With(Figure.VolumeBound, bound)
            : contents;
    }

    public static Contents Of(ClearingProblem problem, Settlement settlement)
    {
        var units = settlement.Units;
        double[] Each(Func<UnitUplift, double> figure) => [.. units.Select(figure)];
        var uplift = new Table(
            ArtifactTables.UnitUplift,
            problem.Units.Select(unit => unit.Id.Text).ToArray(),
            Each(unit => unit.Profit),
            Each(unit => unit.Gloc),
            Each(unit => unit.Lloc),
            Each(unit => unit.Mwp)
        );
        return WithPrices(
                new([uplift]) { Search = settlement.Priced.Search },
                problem,
                ArtifactTables.Prices,
                settlement.Priced
            )
            .With(Figure.Gloc, units.Sum(unit => unit.Gloc))
            .With(Figure.Lloc, units.Sum(unit => unit.Lloc))
            .With(Figure.Mwp, units.Sum(unit => unit.Mwp))
            .With(Figure.NetworkLoc, settlement.NetworkLoc)
            .With(Figure.Rent, settlement.Rent)
            .With(Figure.Payments, settlement.Payments)
            .With(Figure.DemandValue, settlement.DemandValue);
    }

    private static Contents Of(ClearingProblem problem, Cleared cleared, double compensation)
    {
        var (on, output, unserved, flows) = cleared.Schedule;
        return new Contents(
            Tables(problem, ArtifactTables.Actual, Column(on.Map(isOn => isOn ? 1 : 0)), output, unserved, flows)
        )
        {
            Status = cleared.Status,
            Search = cleared.Search,
        }
            .WithDigest(
                ScheduleDigest,
                Digest.Of(digest => digest.Values(on.Values.AsSpan()).Texts(DigestOf(output, unserved, flows)))
            )
            .With(Figure.Cost, cleared.Cost)
            .With(Figure.Bound, cleared.Bound)
            .With(Figure.Compensation, compensation)
            .With(Figure.Unserved, unserved.Total())
            .With(Figure.Demand, problem.Demand.Total());
    }

    private static Contents WithPrices(Contents contents, ClearingProblem problem, TableSchema schema, Priced priced)
    {
        var withPrices = contents
            .With(
                ArtifactTables.ByPeriod(
                    schema,
                    problem.Day.Horizon,
                    problem.Topology.Design.Locations,
                    Column(priced.Prices)
                )
            )
            .WithDigest(PricesDigest, DigestOf(priced.Prices));
        return priced.Relaxed is var (on, output, unserved, flows)
            ? withPrices
                .With(Tables(problem, ArtifactTables.Relaxed, Column(on), output, unserved, flows))
                .WithDigest(RelaxedDigest, DigestOf(on, output, unserved, flows))
            : withPrices;
    }

    private static ImmutableArray<Table> Tables(
        ClearingProblem problem,
        ScheduleTables schemas,
        Array on,
        ByPeriod<double> output,
        ByPeriod<double> unserved,
        ByPeriod<double> flows
    )
    {
        var (hours, branches, exchanges) = (problem.Day.Horizon, problem.Topology.Branches, problem.Topology.Exchanges);
        Table Flows(TableSchema schema, int first, int count) =>
            ArtifactTables.ByPeriod(
                schema,
                hours,
                branches.Skip(first).Take(count).Select(branch => branch.Id),
                flows.Values.AsSpan(first * hours.Count, count * hours.Count).ToArray()
            );
        ImmutableArray<Table> tables =
        [
            ArtifactTables.ByPeriod(
                schemas.Dispatch,
                hours,
                problem.Units.Select(unit => unit.Id.Text),
                Column(output),
                on
            ),
            ArtifactTables.ByPeriod(schemas.Unserved, hours, problem.Topology.Design.Locations, Column(unserved)),
            Flows(schemas.Flows, 0, branches.Length - exchanges),
        ];
        return exchanges == 0 ? tables : tables.Add(Flows(schemas.Exchanges, branches.Length - exchanges, exchanges));
    }

    private static string DigestOf(params ByPeriod<double>[] parts) =>
        Digest.Of(digest => parts.Aggregate(digest, (sum, part) => sum.Values(part.Values.AsSpan())));

    private static T[] Column<T>(ByPeriod<T> hourly) => ImmutableCollectionsMarshal.AsArray(hourly.Values) ?? [];
}
