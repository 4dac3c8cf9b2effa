using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks every design of one day, and the order of their costs.</summary>
internal sealed class DayAudit(
    Study study,
    MarketDay day,
    Func<Stage, ArtifactKey, Artifact?> open,
    ISolver solver,
    Audit audit,
    CancellationToken cancellation
)
{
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

    private (Design, Artifact, Artifact) Check(Design design, RunEntry entry)
    {
        var place = $"{day.Date.Iso()} {design.Name}";
        var (network, physical) = (NetworkOf(design), NetworkOf(Design.Nodal(day.Grid)));
        var market = Opened($"{place} market", Stage.Allocation, entry.Allocation);
        var schedule = new ScheduleAudit(
            $"{place} market",
            day,
            network,
            study.Settings,
            audit,
            StoredSchedule.Read(market, day, network, relaxed: false)
        );
        schedule.CheckFeasible();
        schedule.CheckFigures(market, compensated: null);
        if (design.Kind != DesignKind.Nodal)
            schedule.CheckPhysicalFlows(market, physical);
        if (design.Kind == DesignKind.Euphemia)
            schedule.CheckCuts(market.Read(ArtifactTables.Cuts));

        var final = market;
        if (entry.Redispatch is { } key)
        {
            final = Opened($"{place} redispatch", Stage.Redispatch, key);
            var redispatch = new ScheduleAudit(
                $"{place} redispatch",
                day,
                physical,
                study.Settings,
                audit,
                StoredSchedule.Read(final, day, physical, relaxed: false)
            );
            redispatch.CheckFeasible();
            redispatch.CheckFigures(final, compensated: schedule.Stored.Output);
        }

        using var rent = new RentLp(network, day, solver, cancellation);
        new PriceAudit(place, day, network, study.Settings, audit, schedule, rent).Check(
            entry.Pricing.ToDictionary(
                priced => priced.Rule,
                priced => Opened($"{place} {priced.Rule.Word()} prices", Stage.Pricing, priced.Key)
            ),
            market.Manifest.Status
        );
        return (design, market, final);
    }

    private AuditedNetwork NetworkOf(Design design) =>
        new(day.Grid, design, study.Settings.Get(Keys.SecurityMargin), study.Settings.Get(Keys.Coupling));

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
