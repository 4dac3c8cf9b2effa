namespace GridClear.Pipeline.Verifying;

/// <summary>A design's lines and angles, worked out again from the input.</summary>
internal sealed class AuditedNetwork
{
    public AuditedNetwork(Grid grid, Design design, double securityMargin, ZonalCoupling coupling)
    {
        Design = design;
        Lines =
        [
            .. grid.Lines.Where(line =>
                design.Kind == DesignKind.Nodal || LocationOf(line.From) != LocationOf(line.To)
            ),
        ];
        Limits =
        [
            .. Lines.Select(line =>
                line.Reactance == 0 ? double.PositiveInfinity : line.LimitMw * (1 - securityMargin)
            ),
        ];
        AngleOf =
            design.Kind == DesignKind.Split && coupling == ZonalCoupling.ZoneAngles
                ? design.LocationOfNode
                : grid.Buses().GroupOf;

        // The shortest lines go into the tree, since they turn an error in a flow into the least error in an angle.
        var touching = Indices(Lines.Length)
            .SelectMany(l => new[] { (Angle: AngleOf[Lines[l].From], l), (Angle: AngleOf[Lines[l].To], l) })
            .ToLookup(end => end.Angle, end => end.l);
        var (reached, frontier, tree) = (new HashSet<int>(), new PriorityQueue<int, double>(), new List<(int, bool)>());
        void Reach(int angle)
        {
            if (reached.Add(angle))
                frontier.EnqueueRange(touching[angle].Select(l => (l, Math.Abs(Lines[l].Reactance))));
        }
        foreach (var root in touching)
            for (Reach(root.Key); frontier.TryDequeue(out var l, out _); )
            {
                var (from, to) = (AngleOf[Lines[l].From], AngleOf[Lines[l].To]);
                if (reached.Contains(from) && reached.Contains(to))
                    continue;
                tree.Add((l, reached.Contains(from)));
                Reach(reached.Contains(from) ? to : from);
            }
        Tree = [.. tree];
    }

    public Design Design { get; }
    public ImmutableArray<Line> Lines { get; }
    public ImmutableArray<double> Limits { get; }
    public ImmutableArray<int> AngleOf { get; }

    /// <summary>Lines in an order in which each reaches a new angle: its <c>to</c> end if forward.</summary>
    public ImmutableArray<(int Line, bool Forward)> Tree { get; }

    public int LocationOf(int node) => Design.LocationOfNode[node];

    /// <summary>Where these flows do not carry the injections away, or fit no set of angles.</summary>
    public IEnumerable<string> Violations(ImmutableArray<Hour> hours, Hourly<double> injections, Hourly<double> flows)
    {
        for (var t = 0; t < hours.Length; t++)
        {
            var (left, angle) = (injections.At(t), new double[AngleOf.Length]);
            foreach (var (l, forward) in Tree)
            {
                var (from, to, drop) = (AngleOf[Lines[l].From], AngleOf[Lines[l].To], flows[l, t] * Lines[l].Reactance);
                if (forward)
                    angle[to] = angle[from] - drop;
                else
                    angle[from] = angle[to] + drop;
            }
            var errors = new List<(double Mw, string Text)>();
            for (var l = 0; l < Lines.Length; l++)
            {
                var line = Lines[l];
                left[LocationOf(line.From)] -= flows[l, t];
                left[LocationOf(line.To)] += flows[l, t];
                var implied =
                    line.Reactance == 0
                        ? flows[l, t]
                        : (angle[AngleOf[line.From]] - angle[AngleOf[line.To]]) / line.Reactance;
                if (!(Math.Abs(implied - flows[l, t]) <= Audit.Megawatts))
                    errors.Add(
                        (
                            Math.Abs(implied - flows[l, t]),
                            $"the flow on line {line.Id.Text.Quoted()} at {hours[t]} is {flows[l, t].Rounded(2)} MW, but the angles give {implied.Rounded(2)}"
                        )
                    );
            }
            int[] off = [.. Indices(left.Length).Where(z => !(Math.Abs(left[z]) <= Audit.Megawatts))];
            if (
                off is [var a, var b]
                && Lines
                    .Where(line =>
                        off.Order().SequenceEqual(new[] { LocationOf(line.From), LocationOf(line.To) }.Order())
                    )
                    .ToList()
                    is [_, ..] between
                && Math.Abs(left[a] + left[b]) <= Audit.Megawatts
            )
                yield return $"the flow on line {string.Join(" or ", between.Take(3).Select(line => line.Id.Text.Quoted()))} at {hours[t]} is off by {Math.Abs(left[a]).Rounded(2)} MW";
            foreach (var z in off)
                yield return $"output, demand and flows at {Design.Locations[z].Quoted()} at {hours[t]} are out of balance by {left[z].Rounded(2)} MW";
            foreach (var error in errors.OrderByDescending(error => error.Mw))
                yield return error.Text;
        }
    }
}
