using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Verifying;

/// <summary>A critical line: its flow per MW of each zone's net position, then of each link, and its room in each hour.</summary>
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
        var (lines, nodes, zoneOf) = (physical.Lines, day.Grid.Nodes.Length, design.LocationOfNode);
        int[] links =
        [
            .. Indices(lines.Length)
                .Where(l => lines[l].Angles is null && zoneOf[lines[l].From] != zoneOf[lines[l].To]),
        ];
        var firm = day.Units.Where(unit => unit.Profile == "").ToLookup(unit => unit.Node, unit => unit.MaxMw);
        double[] Shares(int zone)
        {
            int[] members = [.. Indices(nodes).Where(n => zoneOf[n] == zone)];
            var (shares, capacity) = (new double[nodes], members.Sum(n => firm[n].Sum()));
            foreach (var n in members)
                shares[n] = capacity > 0 ? firm[n].Sum() / capacity : 1.0 / members.Length;
            return shares;
        }
        double[] Moved(Carrier link) =>
            [.. Indices(nodes).Select(n => (n == link.To ? 1.0 : 0) - (n == link.From ? 1 : 0))];
        var flows = Flows(
            physical,
            day.Grid.Buses(),
            [.. Indices(design.Locations.Length).Select(Shares), .. links.Select(l => Moved(lines[l]))],
            solver
        );

        var byNode = baseCase.Output.SumBy(nodes, s => day.Units[s].Node);
        var positions = ByPeriod
            .Create(nodes, day.Periods, (n, t) => byNode[n, t] + baseCase.Unserved[n, t] - day.Demand[n, t])
            .SumBy(design.Locations.Length, n => zoneOf[n]);
        double[][] traded =
        [
            .. Indices(day.Periods)
                .Select(t => positions.At(t).Concat(links.Select(l => baseCase.Flows[l, t])).ToArray()),
        ];
        return new([
            .. from l in Indices(lines.Length)
            where lines[l].Angles is not null && double.IsFinite(lines[l].Upper)
            let factors = Array.ConvertAll(flows, flow => flow[l])
            let zonal = factors[..design.Locations.Length]
            where
                zoneOf[lines[l].From] != zoneOf[lines[l].To]
                || (zonal.Length > 1 && zonal.Max() - zonal.Min() >= settings.Get(Keys.CriticalThreshold) - 1e-9)
            let least = settings.Get(Keys.MinRam) * lines[l].Upper
            let references = traded.Select((trade, t) => baseCase.Flows[l, t] - Dot(factors, trade))
            select new DomainRow(
                lines[l].Id,
                factors,
                [
                    .. references.Select(reference => new Bounds(
                        Math.Min(lines[l].Lower - reference, -least),
                        Math.Max(lines[l].Upper - reference, least)
                    )),
                ]
            ),
        ]);
    }

    public IEnumerable<string> Violations(int t, LocalTime hour, double[] positions, double[] links)
    {
        if (Math.Abs(positions.Sum()) > Audit.Megawatts)
            yield return $"output and demand at {hour} are out of balance by {positions.Sum().Rounded(2)} MW";
        double[] trade = [.. positions, .. links];
        foreach (var row in Rows)
            if (
                Dot(row.Factors, trade) is var flow
                && (flow > row.Room[t].Upper + Audit.Megawatts || flow < row.Room[t].Lower - Audit.Megawatts)
            )
                yield return $"trade puts a flow of {flow.Rounded(2)} MW on {row.Line.Quoted()} at {hour}, outside {row.Room[t].Lower.Rounded(2)} to {row.Room[t].Upper.Rounded(2)}";
    }

    private static double Dot(double[] a, double[] b) => a.Select((value, i) => value * b[i]).Sum();

    // The first bus takes up the imbalance, which cancels once net positions sum to zero.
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
