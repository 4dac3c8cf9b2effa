using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks every design of one problem, and the order of their costs.</summary>
internal sealed class DayAudit(
    Study study,
    MarketData day,
    AuditedOutages outages,
    Func<Stage, ArtifactKey, Artifact?> open,
    ISolver solver,
    Audit audit,
    CancellationToken cancellation
)
{
    private readonly AuditedNetwork physical = new(study, day, Design.Nodal(day.Grid), outages);
    private readonly AuditedFleet fleet = new(day);
    private StoredSchedule? baseCase;

    public void Check(IEnumerable<Result<RunEntry>> entries)
    {
        using var accountant = new Accountant(fleet, solver, cancellation);
        var costs = new List<DesignCosts>();
        foreach (var (design, entry) in study.Designs.Zip(entries))
            try
            {
                foreach (var fault in entry.Faults)
                    audit.None(fault.Place, [fault.Message.TrimEnd('.')]);
                if (entry.IsOk)
                    costs.Add(Check(design, entry.Value, accountant));
            }
            catch (Exception failure) when (failure is DamagedArtifactException or SolverException)
            {
                audit.None($"{day.Date.Iso()} {design.Name}", [failure.Message.TrimEnd('.')]);
            }
        new CostOrderAudit(study.Settings, day, audit).Check(costs);
    }

    private DesignCosts Check(Design design, RunEntry entry, Accountant accountant)
    {
        var place = $"{day.Date.Iso()} {design.Name}";
        var network = NetworkOf(design, entry, accountant);
        var market = Opened($"{place} market", Stage.Allocation, entry.Allocation);
        var schedule = Feasible($"{place} market", market, network);
        schedule.CheckFigures(market, compensation: 0);
        schedule.CheckGap(market, Figure.Cost, Figure.Bound);
        schedule.CheckProRata();
        if (design.Kind != DesignKind.Nodal)
            PhysicalFlowAudit.Check(schedule, market, physical);
        if (design.Kind == DesignKind.Euphemia)
            schedule.CheckCuts(market.Read(ArtifactTables.Cuts));

        // A market that was not redispatched may overload the grid, and so bounds nothing there.
        var physicalCost = design.IsRedispatched ? double.PositiveInfinity : schedule.Cost;
        if (entry.Redispatch is { } key)
        {
            var final = Opened($"{place} redispatch", Stage.Redispatch, key);
            var redispatch = Feasible($"{place} redispatch", final, physical);
            RedispatchAudit.Check(redispatch, final, schedule, study.RedispatchRules);
            physicalCost = redispatch.Cost;
        }

        using var rent = new RentLp(network, day, solver, cancellation);
        new PriceAudit(place, schedule, accountant, rent).Check(
            entry.Pricing.ToDictionary(
                priced => priced.Rule,
                priced => Opened($"{place} {priced.Rule.Word()} prices", Stage.Pricing, priced.Key)
            ),
            market
        );
        return new(design, market, physicalCost);
    }

    private AuditedNetwork NetworkOf(Design design, RunEntry entry, Accountant accountant)
    {
        if (design.Kind == DesignKind.Nodal)
            return physical;
        if (entry.BaseCase is not { } nodal)
            return new(study, day, design, outages);
        baseCase ??= CheckedBaseCase(nodal, accountant);
        return new(study, day, design, outages, new(study.Settings, day, design, physical, baseCase, outages.Flow));
    }

    // Checking nodal's convex hull prices proves its relaxed schedule optimal.
    private StoredSchedule CheckedBaseCase(RunEntry nodal, Accountant accountant)
    {
        var market = Check(physical.Design, nodal, accountant).Market;
        var hull = Opened("base case", Stage.Pricing, nodal.Pricing[0].Key);
        return StoredSchedule.Read(
            hull.Has(ArtifactTables.RelaxedDispatch) ? hull : market,
            ArtifactTables.Relaxed,
            day,
            physical
        );
    }

    private ScheduleAudit Feasible(string place, Artifact artifact, AuditedNetwork network)
    {
        var stored = StoredSchedule.Read(artifact, ArtifactTables.Actual, day, network);
        var schedule = new ScheduleAudit(place, fleet, network, study.Settings, audit, stored);
        schedule.CheckFeasible();
        OutageAudit.CheckBinding(schedule, artifact);
        return schedule;
    }

    private Artifact Opened(string place, Stage stage, ArtifactKey key)
    {
        var artifact = open(stage, key) ?? throw new DamagedArtifactException(key.Hex, "it is missing");
        audit.None(
            place,
            artifact.DamagedFiles().Select(file => $"{Path.Combine(artifact.Folder, file)} fails its checksum")
        );
        return artifact;
    }
}
