using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Physics;
using static GridClear.Shared.Sequences;

namespace GridClear.Tests.Pipeline.Clearing;

/// <summary>The screen against a power flow of the grid without each line.</summary>
public sealed class OutageScreenTests
{
    private const int Nodes = 40;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory, MemberData(nameof(Seeds))]
    public void It_finds_each_overloaded_line_with_its_worst_outage(int seed)
    {
        var random = new Random(seed);
        var grid = Ladder(random);
        var rating = 0.8 + 0.2 * (seed % 3);
        var outages = new Outages(grid, new([.. Indices(grid.Lines.Length)], rating));
        double[] injections = [.. Indices(Nodes).Select(_ => 100 * (random.NextDouble() - 0.5))];
        injections[0] -= injections.Sum();
        var flows = new PowerFlow(grid).AllFlows(injections);
        var after = Indices(grid.Lines.Length).Select(lost => FlowsWithout(grid, lost, injections)).ToList();
        double Worst(int line) => after.Max(each => Math.Abs(each[line]));

        // Every limit lies just above or below the worst flow, so that small factors decide too.
        double[] limits = [.. flows.Select((_, l) => (Worst(l) + (l % 2 == 0 ? 1e-3 : -1e-3)) / rating)];
        var screen = new OutageScreen(outages, new(grid));
        var loaded = new List<Overload>();
        screen.AddLoaded(flows, limits, Loading.Over(1e-6), null, loaded);

        var expected = outages.Factors.Monitored.Where(l => l % 2 == 1);
        Assert.Equal(expected, loaded.Select(overload => overload.Line));
        foreach (var pair in loaded.Select(overload => screen.Pair(overload.Row)))
        {
            Assert.Equal(after[pair.Lost][pair.Line], pair.Flow(flows), 1e-4);
            Assert.Equal(Worst(pair.Line), Math.Abs(pair.Flow(flows)), 1e-4);
        }
    }

    // (0)=== three alike ===(1), and a weaker one beside them
    [Fact]
    public void Identical_circuits_count_once_and_one_that_stays_is_watched()
    {
        Line Circuit(int l, double limit) => TinySystem.Wire($"l{l}", 0, 1, limit);
        var grid = new Grid(
            [new(new("a")), new(new("b"))],
            [Circuit(0, 90), Circuit(1, 90), Circuit(2, 90), Circuit(3, 50)]
        );
        var factors = new OutageFactors(grid, new([0, 1, 2, 3], 1));

        Assert.Equal([0, 3], factors.Lost.ToArray());
        Assert.Equal([1, 3], factors.Monitored.ToArray());
        TinySystem.Series([1.0 / 3, 1.0 / 3], factors.Row(1, new(grid)));
        TinySystem.Series([1.0 / 3, 0], factors.Row(3, new(grid)));
    }

    // Two rails with rungs, of which one has almost no reactance and one a twin. Far rungs hardly feel an outage.
    private static Grid Ladder(Random random)
    {
        var ends = Indices(Nodes - 2)
            .Select(n => (From: n, To: n + 2))
            .Concat(Indices(Nodes / 2).Select(rung => (From: 2 * rung, To: 2 * rung + 1)));
        var lines = ends.Select(
                (end, l) => new Line(new($"l{l}"), end.From, end.To, 0.02 + random.NextDouble() / 5, 100)
            )
            .ToList();
        lines[^5] = lines[^5] with { Reactance = 1e-8 };
        lines.Add(lines[^9] with { Id = new("twin") });
        return new([.. Indices(Nodes).Select(n => new Node(new($"n{n}")))], [.. lines]);
    }

    private static double[] FlowsWithout(Grid grid, int lost, double[] injections)
    {
        var flows = new PowerFlow(grid with { Lines = grid.Lines.RemoveAt(lost) }).AllFlows(injections).ToList();
        flows.Insert(lost, 0);
        return [.. flows];
    }
}
