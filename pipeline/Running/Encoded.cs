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
        DispatchPricesDigest = "dispatch_prices",
        RelaxedDigest = "relaxed";

    public static Contents Of(ClearingProblem problem, Allocation allocation)
    {
        var contents = Of(problem, allocation.Cleared, compensation: 0);
        if (allocation.Cleared.Hull is { } hull)
            contents = WithPrices(contents, problem, ArtifactTables.HullPrices, hull)
                .With(Figure.HullRent, hull.BestRent);
        if (allocation.Cleared.Ip is { } ip)
            contents = WithPrices(contents, problem, ArtifactTables.DispatchPrices, ip, DispatchPricesDigest)
                .With(Figure.DispatchRent, ip.BestRent);
        if (allocation.Physical is { } physical)
        {
            var lines = problem.Data.Grid.Lines.Select(line => line.Id.Text);
            contents = contents
                .With(
                    ArtifactTables.ByPeriod(
                        ArtifactTables.PhysicalFlows,
                        problem.Horizon,
                        lines,
                        DispatchTables.Column(physical.Flows)
                    )
                )
                .With(Figure.IslandImbalance, physical.ImbalanceMwh);
        }
        if (allocation.Loop is not { } loop)
            return contents;
        var cuts =
            from s in problem.FreeUnits
            from t in Indices(problem.Periods)
            where problem.Units[s].CanRun[t] && !loop.CanRun[s, t]
            select new object[] { problem.Horizon.Starts[t].ToString(), problem.Units[s].Id };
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
        if (redispatched.Departures is { } departures)
            contents = contents
                .With(
                    ArtifactTables.ByPeriod(
                        ArtifactTables.Departures,
                        nodal.Horizon,
                        nodal.Data.Grid.Areas().Zones,
                        DispatchTables.Column(departures)
                    )
                )
                .With(Figure.Departure, nodal.Horizon.Energy(departures.Map(Math.Abs)));
        return redispatched.Volume is var (objective, bound)
            ? contents.With(Figure.VolumeObjective, objective).With(Figure.VolumeBound, bound)
            : contents;
    }

    public static Contents Of(ClearingProblem problem, Settlement settlement)
    {
        var participants = settlement.Participants;
        double[] Each(Func<ParticipantUplift, double> figure) => [.. participants.Select(figure)];
        var uplift = new Table(
            ArtifactTables.UnitUplift,
            problem
                .Units.Select(unit => unit.Id)
                .Concat(problem.Data.Storages.Select(storage => storage.Id.Text))
                .ToArray(),
            Each(participant => participant.Profit),
            Each(participant => participant.Gloc),
            Each(participant => participant.Lloc),
            Each(participant => participant.Mwp)
        );
        return WithPrices(
                new([uplift]) { Search = settlement.Priced.Search },
                problem,
                ArtifactTables.Prices,
                settlement.Priced
            )
            .With(Figure.Gloc, participants.Sum(participant => participant.Gloc))
            .With(Figure.Lloc, participants.Sum(participant => participant.Lloc))
            .With(Figure.Mwp, participants.Sum(participant => participant.Mwp))
            .With(Figure.NetworkLoc, settlement.NetworkLoc)
            .With(Figure.Rent, settlement.Rent)
            .With(Figure.Payments, settlement.Payments)
            .With(Figure.DemandValue, settlement.DemandValue);
    }

    private static Contents Of(ClearingProblem problem, Cleared cleared, double compensation)
    {
        var schedule = cleared.Schedule;
        var tables = DispatchTables.Of(problem, schedule);
        var contents = new Contents(tables) { Status = cleared.Status, Search = cleared.Search }
            .WithDigest(ScheduleDigest, DispatchTables.DigestOf(tables))
            .With(Figure.Cost, cleared.Cost)
            .With(Figure.Bound, cleared.Bound)
            .With(Figure.Compensation, compensation)
            .With(Figure.Unserved, problem.Horizon.Energy(schedule.Unserved))
            .With(Figure.Demand, problem.Horizon.Energy(problem.Demand));
        if (BindingOutages(problem, schedule) is { RowCount: > 0 } binding)
            contents = contents.With(binding);
        var atOnce = schedule.Storage.Map(state => Math.Min(state.ChargeMw, state.DischargeMw));
        return problem.Storages.IsEmpty ? contents : contents.With(Figure.Simultaneous, problem.Horizon.Energy(atOnce));
    }

    private static Table BindingOutages(ClearingProblem problem, Schedule schedule)
    {
        var lines = problem.Data.Grid.Lines;
        return Table.FromRows(
            ArtifactTables.BindingOutages,
            from binding in BindingOutage.AllIn(problem, schedule)
            select new object[]
            {
                problem.Horizon.Starts[binding.Period].ToString(),
                lines[binding.Line].Id.Text,
                lines[binding.Lost].Id.Text,
                binding.FlowMw,
                binding.LimitMw,
            }
        );
    }

    private static Contents WithPrices(
        Contents contents,
        ClearingProblem problem,
        TableSchema schema,
        Priced priced,
        string digest = PricesDigest
    )
    {
        var prices = ArtifactTables.ByPeriod(
            schema,
            problem.Horizon,
            problem.Topology.Design.Locations,
            DispatchTables.Column(priced.Prices)
        );
        var withPrices = contents.With(prices).WithDigest(digest, DispatchTables.DigestOf([prices]));
        if (priced.Relaxed is not { } relaxed)
            return withPrices;
        var tables = DispatchTables.Of(problem, relaxed);
        return withPrices.With(tables).WithDigest(RelaxedDigest, DispatchTables.DigestOf(tables));
    }
}
