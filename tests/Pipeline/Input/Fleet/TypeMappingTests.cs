using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Sampling;
using GridClear.Solver.Highs;

namespace GridClear.Tests.Pipeline.Input.Fleet;

public sealed class TypeMappingTests
{
    private static readonly Lazy<SampleSystem> Paper = new(() => SampleSystem.Of(SampleSize.Of(SizeName.Paper), 1));

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(2, 0, 0)]
    [InlineData(3, 0, 0.1)]
    [InlineData(4, 0, 1)]
    [InlineData(5, 5, 0.1)]
    [InlineData(6, 300, 0.1)]
    [InlineData(7, 500, 0.5)]
    public void A_planted_assignment_of_the_papers_size_is_recovered_within_the_bounds(
        int seed,
        double mostSpareMw,
        double unmatched
    )
    {
        var random = new Random(seed);
        var units = Paper
            .Value.Plants.Where(plant => plant.Type is not null)
            .Select(plant => (plant.Type, Mw: Math.Round(plant.Mw * (0.5 + random.NextDouble()), 1)))
            .OrderBy(_ => random.Next())
            .ToList();
        ImmutableArray<PlantType> types =
        [
            .. units.GroupBy(
                unit => unit.Type,
                (type, own) =>
                    type with
                    {
                        CapacityMw = Math.Round(own.Sum(unit => unit.Mw) + mostSpareMw * random.NextDouble(), 1),
                        Units = own.Count() + (mostSpareMw > 100 ? random.Next(3) : 0),
                    }
            ),
        ];
        ImmutableArray<int> Open(string fuel) =>
            [.. Enumerable.Range(0, types.Length).Where(type => fuel is null || types[type].Fuel == fuel)];
        var problem = new MappingProblem(
            types,
            [.. units.Select(unit => unit.Mw)],
            [.. units.Select(unit => Open(random.NextDouble() < unmatched ? null : unit.Type.Fuel))],
            600,
            2
        );
        Assert.Equal((396, 16), (units.Count, types.Length));

        var found = Solve(problem);
        Assert.All(found.Index(), unit => Assert.Contains(unit.Item, problem.Open[unit.Index]));
        foreach (var (at, type) in types.Index())
        {
            Assert.InRange(
                type.CapacityMw - units.Where((_, unit) => found[unit] == at).Sum(unit => unit.Mw),
                -1e-6,
                600 + 1e-6
            );
            Assert.InRange(type.Units - found.Count(chosen => chosen == at), 0, 2);
        }
        Assert.True(
            problem.Objective(found)
                <= 1.01
                    * problem.Objective([
                        .. units.Select(unit => types.Select(type => type.Key).ToList().IndexOf(unit.Type.Key)),
                    ])
                    + 1e-3
        );
        Assert.Equal(found, Solve(problem));
    }

    [Fact]
    public void Small_problems_reach_the_optimum_of_trying_everything()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            var problem = new MappingProblem(
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(_ => new PlantType("Gas", "-")
                        {
                            CapacityMw = random.Next(200, 900),
                            Units = random.Next(1, 5),
                        }),
                ],
                [.. Enumerable.Range(0, 6).Select(_ => (double)random.Next(50, 400))],
                [.. Enumerable.Repeat<ImmutableArray<int>>([0, 1, 2], 6)],
                600,
                2
            );
            var all = Enumerable
                .Range(0, 729)
                .Select(code => Enumerable.Range(0, 6).Select(unit => code / (int)Math.Pow(3, unit) % 3).ToArray())
                .ToList();
            var within = all.FindAll(typeOf => !problem.OutOfBounds(typeOf).Any());
            Assert.Equal(
                (within.Count > 0 ? within : all).Min(problem.Objective),
                problem.Objective(Solve(problem, gap: 0, nodes: 10_000)),
                1e-3
            );
        }
    }

    private static int[] Solve(MappingProblem problem, double gap = 0.01, int nodes = 100) =>
        [.. new TypeMapping(problem, new HighsSolver(), gap, nodes, default).Solve()];
}
