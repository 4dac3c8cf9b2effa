using GridClear.Pipeline.Clearing;

namespace GridClear.Tests.Support;

/// <summary>A power system in memory, small enough to clear by hand. Lost load is worth 3,000.</summary>
/// <param name="Demand">In MW, by node and then period.</param>
internal sealed record TinySystem(params double[][] Demand)
{
    public ImmutableArray<Line> Lines { get; init; } = [];
    public ImmutableArray<Unit> Units { get; init; } = [];
    public ImmutableArray<Storage> Storages { get; init; } = [];
    public double PeriodHours { get; init; } = 1;

    /// <summary>By node, if there are any.</summary>
    public string[] Areas { get; init; }
    public NetworkRules Rules { get; init; } = new(SecurityMargin: 0, ZonalCoupling.Interconnectors);

    public ClearingProblem National => Market(Design.National(Grid));

    public ClearingProblem Euphemia => Market(Design.Euphemia(Grid));

    public ClearingProblem Nodal => Market(Design.Nodal(Grid));

    /// <summary>With a zone for each node.</summary>
    public ClearingProblem Zonal => Market(Design.Of(Split.Of("split", [.. Grid.Nodes.Select(node => node.Id.Text)])));

    private int Periods => Demand[0].Length;

    private Grid Grid => new([.. Demand.Select((_, n) => new Node(new($"n{n}"), Area: Areas?[n] ?? ""))], Lines);

    public static Unit Plant(string id, double maxMw, double cost, int node = 0) => new(new(id), node, maxMw, cost);

    public static Storage Battery(string id, double mw, double mwh, int node = 0) => new(new(id), node, mw, mw, mwh);

    public static Line Wire(string id, int from, int to, double limitMw = double.PositiveInfinity) =>
        new(new(id), from, to, Reactance: 0.1, limitMw);

    public static IMethod Method(string name) => name == "fast" ? BothMethods.Fast : BothMethods.Plain;

    public static Cleared Optimum(ClearingProblem problem, string method) =>
        Method(method).Clear(problem, new(0), BothMethods.Unlimited).Value;

    public static void Series(double[] expected, ReadOnlySpan<double> actual) =>
        Assert.Equal(expected, actual.ToArray(), (a, b) => Math.Abs(a - b) < 1e-3);

    private ClearingProblem Market(Design design)
    {
        var midnight = new DateTime(2025, 6, 2, 0, 0, 0);
        var horizon = new Horizon(
            [.. Enumerable.Range(0, Periods).Select(t => new LocalTime(midnight.AddHours(t * PeriodHours)))],
            [.. Enumerable.Repeat(PeriodHours, Periods)],
            OpensInput: true
        );
        var data = new MarketData(horizon, Grid, Units, Storages)
        {
            Demand = ByPeriod.Create(Demand.Length, Periods, (n, t) => Demand[n][t]),
            MinOutput = ByPeriod.Create(Units.Length, Periods, (s, _) => Units[s].MinMw),
            MaxOutput = ByPeriod.Create(Units.Length, Periods, (s, _) => Units[s].MaxMw),
            MarginalCost = ByPeriod.Create(Units.Length, Periods, (s, _) => Units[s].MarginalCost),
            Inflow = ByPeriod.Create(Storages.Length, Periods, (_, _) => 0.0),
            Ratings = new Dictionary<string, ImmutableArray<double>>(),
        };
        var topology = Topology.Of(data, design, Rules);
        return ClearingProblem.Market(data, topology, valueOfLostLoad: 3_000);
    }
}
