using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Verifying;

/// <summary>A critical line, and its room for trade in each period.</summary>
/// <param name="Factors">Its flow per MW of each zone's net position, of what each link sends forth, and of what each sends back.</param>
internal sealed record DomainRow(string Line, double[] Factors, Bounds[] Room);

/// <summary>A flow-based domain, worked out again from its base case, with power flows solved as LPs.</summary>
internal sealed record AuditedDomain(ImmutableArray<DomainRow> Rows)
{
    public static AuditedDomain Of(
        Settings settings,
        MarketData day,
        Design design,
        AuditedNetwork physical,
        StoredSchedule baseCase,
        ISolver solver
    )
    {
        var lines = physical.Lines;
        var zones = design.Locations.Length;
        var zoneOf = design.LocationOfNode;
        var transfers = baseCase.Transfers;
        bool Crosses(int l) => zoneOf[lines[l].From] != zoneOf[lines[l].To];
        int[] links = [.. Indices(lines.Length).Where(l => lines[l].Angles is null && Crosses(l))];
        double[] Sent(int from, int to, double efficiency) =>
            [.. Indices(zoneOf.Length).Select(n => (n == to ? efficiency : 0) - (n == from ? 1 : 0))];
        var flows = Flows(
            physical,
            day.Grid.Buses(),
            [
                .. Indices(zones).Select(zone => ShiftKey(day, design, zone)),
                .. links.Select(l => Sent(lines[l].From, lines[l].To, lines[l].Efficiency)),
                .. links.Select(l => Sent(lines[l].To, lines[l].From, lines[l].Efficiency)),
            ],
            solver
        );

        var injections = baseCase.Injections(day, physical.Design).SumBy(zones, n => zoneOf[n]);
        var lostInside = ByPeriod
            .Create(lines.Length, day.Periods, (l, t) => Crosses(l) ? 0 : transfers.Lost(l, t))
            .SumBy(zones, l => zoneOf[lines[l].From]);
        double[][] traded =
        [
            .. Indices(day.Periods)
                .Select(t =>
                    Trade(Indices(zones).Select(z => injections[z, t] - lostInside[z, t]), transfers, links, t)
                ),
        ];
        return new([
            .. from l in Indices(lines.Length)
            where lines[l].Angles is not null && lines[l].Limits.Any(limit => double.IsFinite(limit.Upper))
            let factors = Array.ConvertAll(flows, flow => flow[l])
            let zonal = factors[..zones]
            where Crosses(l) || (zones > 1 && zonal.Max() - zonal.Min() >= settings.Get(Keys.CriticalThreshold) - 1e-9)
            let rooms = traded.Select(
                (trade, t) =>
                    Room(
                        lines[l].Limits[t].Upper,
                        transfers.Flows[l, t] - Dot(factors, trade),
                        settings.Get(Keys.MinRam)
                    )
            )
            select new DomainRow(lines[l].Id, factors, [.. rooms]),
        ]);
    }

    /// <param name="links">The links between zones.</param>
    public IEnumerable<string> Violations(int t, LocalTime time, double[] positions, Transfers links)
    {
        int[] all = [.. Indices(links.Carriers.Length)];
        var surplus = positions.Sum() - all.Sum(l => links.Lost(l, t));
        if (Math.Abs(surplus) > Audit.Megawatts)
            yield return $"output, demand and losses at {time} are out of balance by {surplus.Rounded(2)} MW";
        var trade = Trade(positions, links, all, t);
        foreach (var row in Rows)
        {
            var flow = Dot(row.Factors, trade);
            if (Audit.IsOutside(flow, row.Room[t]))
                yield return $"trade puts a flow of {flow.Rounded(2)} MW on {row.Line.Quoted()} at {time}, {Audit.Outside(row.Room[t])}";
        }
    }

    private static double[] Trade(IEnumerable<double> positions, Transfers transfers, int[] links, int t) =>
        [.. positions, .. links.Select(l => transfers.Forth(l, t)), .. links.Select(l => transfers.Back[l, t])];

    private static Bounds Room(double limit, double reference, double minRam) =>
        double.IsFinite(limit)
            ? new(-Math.Max(limit + reference, minRam * limit), Math.Max(limit - reference, minRam * limit))
            : Bounds.Free;

    private static double[] ShiftKey(MarketData day, Design design, int zone)
    {
        var firm = day.Units.Where(unit => unit.Profile == "").ToLookup(unit => unit.Node, unit => unit.MaxMw);
        var shares = new double[day.Grid.Nodes.Length];
        int[] members = [.. Indices(shares.Length).Where(n => design.LocationOfNode[n] == zone)];
        var capacity = members.Sum(n => firm[n].Sum());
        foreach (var n in members)
            shares[n] = capacity > 0 ? firm[n].Sum() / capacity : 1.0 / members.Length;
        return shares;
    }

    private static double Dot(double[] a, double[] b) => a.Select((value, i) => value * b[i]).Sum();

    // The first bus takes up the imbalance, which cancels once net positions sum to the links' losses.
    private static double[][] Flows(AuditedNetwork physical, Partition buses, double[][] injections, ISolver solver)
    {
        const double Size = 1e6;
        using var model = solver.NewModel();
        foreach (var bus in Indices(buses.Count))
            model.AddColumn(0, bus == 0 ? Bounds.Exactly(0) : Bounds.Free);
        var terms = physical
            .Lines.SelectMany(line =>
                line.Angles is var (a, b, x) && a != b
                    ? new (int Row, int Column, double Value)[]
                    {
                        (a, a, 1 / x),
                        (a, b, -1 / x),
                        (b, b, 1 / x),
                        (b, a, -1 / x),
                    }
                    : []
            )
            .ToLookup(term => term.Row);
        foreach (var bus in Indices(buses.Count))
            model.AddRow(
                Bounds.Free,
                [
                    .. terms[bus]
                        .GroupBy(
                            term => term.Column,
                            (column, same) => new Entry(column, same.Sum(term => term.Value))
                        ),
                ]
            );
        return Array.ConvertAll(injections, injection =>
        {
            var byBus = new ByPeriod<double>(1, [.. injection]).SumBy(buses.Count, n => buses.GroupOf[n]);
            foreach (var bus in Indices(buses.Count).Skip(1))
                model.SetRowBounds(bus, Bounds.Exactly(Size * byBus[bus, 0]));
            var angles = model.Solve(new(), CancellationToken.None).RequireOptimal().Values;
            return physical
                .Lines.Select(line => line.Angles is var (a, b, x) && a != b ? (angles[a] - angles[b]) / x / Size : 0)
                .ToArray();
        });
    }
}
