using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks every design of one day, and the order of their costs.</summary>
internal sealed class DayAudit(
    Study study,
    MarketData day,
    Func<Stage, ArtifactKey, Artifact?> open,
    ISolver solver,
    Audit audit,
    CancellationToken cancellation
)
{
    private readonly AuditedNetwork physical = new(study, Design.Nodal(day.Grid));
    private StoredSchedule? baseCase;

    public void Check(IEnumerable<Result<RunEntry>> entries)
    {
        var costs = new List<(Design Design, Artifact Market, Artifact Final)>();
        foreach (var (design, entry) in study.Designs.Zip(entries))
            try
            {
                foreach (var fault in entry.Faults)
                    audit.None(fault.Place, [fault.Message.TrimEnd('.')]);
                if (entry.IsOk)
                    costs.Add(Check(design, entry.Value));
            }
            catch (Exception failure) when (failure is DamagedArtifactException or SolverException)
            {
                audit.None($"{day.Date.Iso()} {design.Name}", [failure.Message.TrimEnd('.')]);
            }

        // Each relaxation's bound lies below the cost of every schedule that fits it.
        var splitsRelaxNodal = study.Settings.Get(Keys.Coupling) == ZonalCoupling.Interconnectors;
        foreach (
            var (design, market, _) in costs.Where(cost =>
                cost.Design.Kind is DesignKind.National or DesignKind.Nodal
                || (cost.Design.Kind == DesignKind.Split && splitsRelaxNodal)
            )
        )
            audit.None(
                $"{day.Date.Iso()} {design.Name}",
                from other in costs
                from cost in new[]
                {
                    other.Final[Figure.Cost] - other.Final[Figure.Compensation],
                    design.Kind == DesignKind.National ? other.Market[Figure.Cost] : double.PositiveInfinity,
                }
                where market[Figure.Bound] > cost + Audit.Euros(market[Figure.Bound])
                select $"the bound of {market[Figure.Bound].Rounded(2)} EUR lies above the cost of {cost.Rounded(2)} EUR that {other.Design.Name} reaches under tighter limits"
            );
    }

    private (Design Design, Artifact Market, Artifact Final) Check(Design design, RunEntry entry)
    {
        var place = $"{day.Date.Iso()} {design.Name}";
        var network =
            design.Kind == DesignKind.Nodal
                ? physical
                : new(
                    study,
                    design,
                    entry.BaseCase is { } nodal
                        ? AuditedDomain.Of(
                            study.Settings,
                            day,
                            design,
                            physical,
                            baseCase ??= CheckedBaseCase(nodal),
                            solver
                        )
                        : null
                );
        var market = Opened($"{place} market", Stage.Allocation, entry.Allocation);
        var schedule = Feasible($"{place} market", market, network);
        schedule.CheckFigures(market, compensation: 0);
        schedule.CheckGap(market, Figure.Cost, Figure.Bound);
        if (design.Kind != DesignKind.Nodal)
            schedule.CheckPhysicalFlows(market, physical);
        if (design.Kind == DesignKind.Euphemia)
            schedule.CheckCuts(market.Read(ArtifactTables.Cuts));

        var final = market;
        if (entry.Redispatch is { } key)
        {
            final = Opened($"{place} redispatch", Stage.Redispatch, key);
            Feasible($"{place} redispatch", final, physical).CheckRedispatch(final, schedule.Stored);
        }

        using var rent = new RentLp(network, day, solver, cancellation);
        new PriceAudit(place, day, network, study.Settings, audit, schedule, rent).Check(
            entry.Pricing.ToDictionary(
                priced => priced.Rule,
                priced => Opened($"{place} {priced.Rule.Word()} prices", Stage.Pricing, priced.Key)
            ),
            market
        );
        return (design, market, final);
    }

    // Checking nodal's convex hull prices proves its relaxed schedule optimal.
    private StoredSchedule CheckedBaseCase(RunEntry nodal)
    {
        var (market, hull) = (
            Check(physical.Design, nodal).Market,
            Opened("base case", Stage.Pricing, nodal.Pricing[0].Key)
        );
        return StoredSchedule.Read(
            hull.Has(ArtifactTables.RelaxedDispatch) ? hull : market,
            ArtifactTables.Relaxed,
            day,
            physical
        );
    }

    private ScheduleAudit Feasible(string place, Artifact artifact, AuditedNetwork network)
    {
        var schedule = new ScheduleAudit(
            place,
            day,
            network,
            study.Settings,
            audit,
            StoredSchedule.Read(artifact, ArtifactTables.Actual, day, network)
        );
        schedule.CheckFeasible();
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
