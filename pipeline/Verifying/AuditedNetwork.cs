using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Verifying;

/// <summary>A design's network over one problem, worked out again from the input.</summary>
internal sealed class AuditedNetwork
{
    private readonly MarketData day;

    public AuditedNetwork(
        Study study,
        MarketData day,
        Design design,
        AuditedOutages outages,
        AuditedDomain? domain = null
    )
    {
        this.day = day;
        Design = design;
        Domain = domain;
        var margin = study.Settings.Get(Keys.SecurityMargin);
        var coupling = design.IsCoupled ? study.Settings.Get(Keys.Coupling) : ZonalCoupling.Interconnectors;
        var angleOf = coupling == ZonalCoupling.ZoneAngles ? design.LocationOfNode : day.Grid.Buses().GroupOf;
        Carrier[] crossing =
        [
            .. from line in day.Grid.Lines
            where design.Kind == DesignKind.Nodal || LocationOf(line.From) != LocationOf(line.To)
            select CarrierOf(line, margin, angleOf),
        ];
        var hasLines = coupling is ZonalCoupling.Interconnectors or ZonalCoupling.ZoneAngles;
        Lines = [.. crossing.Where(line => hasLines || line.Angles is null)];
        Carriers =
            coupling == ZonalCoupling.Ntc ? [.. Lines, .. Exchanges(study, crossing)]
            : domain is not null ? [.. Lines, .. domain.FurtherHubs.Select(CarrierOf)]
            : Lines;
        if (!outages.Lines.IsEmpty && (design.Kind == DesignKind.Nodal || domain is not null))
            OutageLimits = new(outages, domain?.Lines ?? Lines, domain);
        Tree = SpanningTree();
    }

    public Design Design { get; }

    /// <summary>With a flow-based domain, links carry nothing between zones: they only relieve its rows.</summary>
    public AuditedDomain? Domain { get; }

    /// <summary>Nothing where no outage applies.</summary>
    public OutageLimits? OutageLimits { get; }

    public ImmutableArray<Carrier> Lines { get; }

    /// <summary>The lines and links, then the exchanges between zones or the domain's further hubs.</summary>
    public ImmutableArray<Carrier> Carriers { get; }

    /// <summary>Lines in an order in which each reaches a new angle from a known one.</summary>
    public ImmutableArray<TreeStep> Tree { get; }

    public int LocationOf(int node) => Design.LocationOfNode[node];

    /// <summary>Where these flows do not carry the injections away, or fit no set of angles.</summary>
    public IEnumerable<string> Violations(ByPeriod<double> injections, Transfers transfers)
    {
        var periods = Indices(day.Periods);
        if (Domain is not null)
            return periods.SelectMany(t => Domain.Violations(t, Domain.Trade(t, injections.At(t), transfers)));
        var imports = transfers.Imports(injections.Items);
        var left = ByPeriod.Create(injections.Items, day.Periods, (z, t) => injections[z, t] + imports[z, t]);
        return periods.SelectMany(t => Imbalances(day.Horizon.Starts[t], left.At(t)).Concat(AngleErrors(t, transfers)));
    }

    private Carrier CarrierOf(Line line, double margin, ImmutableArray<int> angleOf)
    {
        var usable = line.IsLink ? 1 : 1 - margin;
        // Release 1 may store a flow on a plain link from a node to itself, where it has no effect.
        var isIdle = line.From == line.To && (line.HasTwoFlows || !line.IsLink);
        Bounds Limits(int t) =>
            isIdle ? Bounds.Exactly(0)
            : line.Reactance == 0 ? Bounds.Free
            : new(
                -usable * day.Rated(line.BackLimitMw, line.BackProfile, t),
                usable * day.Rated(line.LimitMw, line.Profile, t)
            );
        return new(line.Id.Text, LocationOf(line.From), LocationOf(line.To), [.. Indices(day.Periods).Select(Limits)])
        {
            Angles = line.IsLink ? null : new(angleOf[line.From], angleOf[line.To], line.Reactance),
            HasTwoFlows = line.HasTwoFlows,
            Efficiency = line.Efficiency,
            MarginalCost = line.MarginalCost,
            IsShifter = line.IsShifter,
            ShiftDeg = line.ShiftDeg,
            ShiftRangeDeg = line.From == line.To ? 0 : line.ShiftRangeDeg,
        };
    }

    private Carrier CarrierOf(Hub hub) =>
        new(
            $"{Design.Locations[hub.Zone]} @ {day.Grid.Nodes[hub.Nodes[0]].Id.Text}",
            hub.Zone,
            hub.Zone,
            [.. Enumerable.Repeat(Bounds.Free, day.Periods)]
        );

    private IEnumerable<string> Imbalances(LocalTime time, double[] left)
    {
        int[] off = [.. Indices(left.Length).Where(z => Math.Abs(left[z]) > Audit.Megawatts)];
        // Two opposite imbalances point at what lies between them.
        if (
            off is [var a, var b]
            && Math.Abs(left[a] + left[b]) <= Audit.Megawatts
            && Carriers.Where(line => line.Joins(a, b)).ToList() is [_, ..] between
        )
            yield return $"the flow on {string.Join(" or ", between.Take(3).Select(line => line.Id.Quoted()))} at {time} is off by {Math.Abs(left[a]).Rounded(2)} MW";
        foreach (var z in off)
            yield return $"output, demand and flows at {Design.Locations[z].Quoted()} at {time} are out of balance by {left[z].Rounded(2)} MW{LossesAt(z)}";
    }

    private string LossesAt(int location) =>
        Lines.Where(line => line.Efficiency < 1 && (line.From == location || line.To == location)).ToList()
            is [_, ..] lossy
            ? $" after the losses on {string.Join(" and ", lossy.Take(3).Select(link => link.Id.Quoted()))}"
            : "";

    private IEnumerable<string> AngleErrors(int t, Transfers transfers)
    {
        double Shift(int l) => Lines[l].ShiftEffect * transfers.Shifts[l, t];
        var angle = new double[day.Grid.Nodes.Length];
        foreach (var step in Tree)
            angle[step.New] =
                angle[step.Known] - step.Sign * (step.Reactance * transfers.Flows[step.Line, t] + Shift(step.Line));
        for (var l = 0; l < Lines.Length; l++)
        {
            if (Lines[l].Angles is not { Reactance: not 0 } ends)
                continue;
            var implied = (angle[ends.From] - angle[ends.To] - Shift(l)) / ends.Reactance;
            if (Math.Abs(implied - transfers.Flows[l, t]) > Audit.Megawatts)
                yield return $"the flow on {Lines[l].Id.Quoted()} at {day.Horizon.Starts[t]} is {transfers.Flows[l, t].Rounded(2)} MW, but the angles{(Lines.Any(line => line.IsShifter) ? " and shifts" : "")} give {implied.Rounded(2)}";
        }
    }

    private IEnumerable<Carrier> Exchanges(Study study, Carrier[] crossing)
    {
        var zones = Design.Locations;
        var share = study.Settings.Get(Keys.NtcShare);
        double? Stated(int from, int to) =>
            study
                .Capacities[Design.Name]
                .FirstOrDefault(capacity => capacity.From == zones[from] && capacity.To == zones[to])
                ?.Mw;
        for (var a = 0; a < zones.Length; a++)
        for (var b = a + 1; b < zones.Length; b++)
        {
            var border = crossing.Where(line => line.Angles is not null && line.Joins(a, b)).ToList();
            var (forth, back) = (Stated(a, b), Stated(b, a));
            if (border.Count == 0 && forth is null && back is null)
                continue;
            var limits =
                from t in Indices(day.Periods)
                let byShare = share > 0 ? share * border.Sum(line => line.Limits[t].Upper) : 0
                select new Bounds(-(back ?? byShare), forth ?? byShare);
            yield return new($"{zones[a]} > {zones[b]}", a, b, [.. limits]);
        }
    }

    // The shortest lines go into the tree, since they turn an error in a flow into the least error in an angle.
    private ImmutableArray<TreeStep> SpanningTree()
    {
        var leaving = Lines
            .SelectMany(
                (line, l) =>
                    line.Angles is { } ends
                        ? new TreeStep[]
                        {
                            new(l, ends.From, ends.To, ends.Reactance, Sign: 1),
                            new(l, ends.To, ends.From, ends.Reactance, Sign: -1),
                        }
                        : []
            )
            .ToLookup(step => step.Known);
        var reached = new HashSet<int>();
        var frontier = new PriorityQueue<TreeStep, double>();
        var tree = new List<TreeStep>();
        bool Reach(int angle)
        {
            if (!reached.Add(angle))
                return false;
            frontier.EnqueueRange(leaving[angle].Select(step => (step, Math.Abs(step.Reactance))));
            return true;
        }
        foreach (var root in leaving)
        {
            Reach(root.Key);
            while (frontier.TryDequeue(out var step, out _))
                if (Reach(step.New))
                    tree.Add(step);
        }
        return [.. tree];
    }

    /// <param name="Sign">1 if the line runs from the known angle to the new one, and else -1.</param>
    internal readonly record struct TreeStep(int Line, int Known, int New, double Reactance, int Sign);
}
