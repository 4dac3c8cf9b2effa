using GridClear.Pipeline.Running;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Running;

/// <summary>Each declared column is changed in turn. Every key must change, unless the column is listed here.</summary>
public sealed class ColumnKeyTests
{
    private const string All = "national split nodal redispatch",
        OnTheGrid = "split nodal redispatch";

    private static readonly Lazy<Study> Wide = new(() =>
    {
        using var box = WideStudy.New();
        return box.Load().Value;
    });

    private static readonly (string Columns, string Changes)[] ReadBySome =
    [
        ("nodes.name nodes.lon nodes.lat nodes.kv units.fuel units.plant_type storage.fuel", ""),
        ("units.curtailment_cost", "redispatch"),
        ("lines.limit_mw lines.shift_range_deg lines.profile availability.rating", OnTheGrid),
        ("links.limit_mw links.back_limit_mw links.marginal_cost links.profile links.back_profile", OnTheGrid),
        ("zones.node zones.split", "split"),
    ];

    private static readonly string[] ReadByTheFirstProblem =
    [
        "units.initial_h",
        "units.initial_mw",
        "storage.initial_mwh",
        "storage.final_mwh",
    ];

    public static TheoryData<string> Tables => [.. InputTables.All.Select(schema => schema.Name)];

    [Theory, MemberData(nameof(Tables))]
    public void A_changed_column_gives_new_keys_to_all_that_read_it(string name)
    {
        var table = TableOf(name);
        foreach (var (c, column) in table.Declared.Columns.Index())
        {
            var label = $"{name}.{column.Name}";
            var changed = With(table.With(column.Name, Changed(column, table.Storage(c))));
            var first = ReadBySome.FirstOrDefault(some => some.Columns.Split(' ').Contains(label)).Changes ?? All;
            var second = ReadByTheFirstProblem.Contains(label) ? "" : first;
            Assert.Equal((label, first, second), (label, NewKeys(changed, 0), NewKeys(changed, 1)));
            Assert.NotEqual(InputKeysOf(Wide.Value), InputKeysOf(changed));
        }
    }

    [Theory]
    [InlineData("demand", "S", All)]
    [InlineData("periods", "hours", All)]
    [InlineData("availability", "wind", All)]
    [InlineData("availability", "rating", OnTheGrid)]
    [InlineData("fuel_prices", "gas", All)]
    [InlineData("inflows", "river", All)]
    public void A_changed_period_leaves_other_problems_alone(string name, string column, string changes)
    {
        var table = TableOf(name);
        var changed = With(table.With(column, table.Numbers(column).SetItem(3, 0.5).ToArray()));
        Assert.Equal(("", changes), (NewKeys(changed, 0), NewKeys(changed, 1)));
    }

    [Fact]
    public void A_limit_inside_a_zone_leaves_the_split_alone()
    {
        var lines = TableOf("lines");
        var changed = With(lines.With("limit_mw", lines.Numbers("limit_mw").SetItem(0, 1).ToArray()));
        Assert.Equal("nodal redispatch", NewKeys(changed, 0));
    }

    [Fact]
    public void A_problem_that_comes_to_open_the_input_gets_new_keys()
    {
        var system = Wide.Value.System;
        var shortened = Wide.Value with { System = new(system.Tables.On(system.Days[1..].ToHashSet())) };
        Assert.Equal(All, NewKeys(shortened, 1));
    }

    [Theory]
    [InlineData("market.ntc_share=0.1", "north,south,90\n", true)]
    [InlineData("market.security_margin=0.1", "north,south,90\n", true)]
    [InlineData("market.ntc_share=0.1", "north,south,90\nsouth,north,80\n", false)]
    [InlineData("market.security_margin=0.1", "north,south,90\nsouth,north,80\n", false)]
    public void Under_ntc_a_border_reads_its_lines_unless_both_ways_are_stated(string set, string rows, bool isRead)
    {
        const string Ntc = "market.zonal_coupling=ntc";
        using var box = WideStudy.New().Write("ntc.csv", "from,to,limit_mw\n" + rows);
        var before = KeysOf(box.Load(Ntc).Value, 0)["split"];
        Assert.Equal(isRead, before != KeysOf(box.Load(Ntc, set).Value, 0)["split"]);
        Assert.NotEqual(before, KeysOf(box.Replace("ntc.csv", "90", "91").Load(Ntc).Value, 0)["split"]);
    }

    // Texts change places, so that every name still refers to something.
    private static Array Changed(Column column, Array cells) =>
        cells switch
        {
            double[] numbers => Array.ConvertAll(numbers, number => double.IsNaN(number) ? 1 : number + 1),
            string[] times when column.Type == ColumnType.Time => Array.ConvertAll(times, time => time[..^2] + "30"),
            string[] texts when texts.Distinct().Count() > 1 => (string[])[.. texts[1..], texts[0]],
            _ => Enumerable.Repeat("other", cells.Length).ToArray(),
        };

    private static Table TableOf(string name) =>
        Wide.Value.System.Tables.All.Single(table => table.Declared.Name == name);

    private static Study With(Table changed)
    {
        var tables = Wide.Value.System.Tables with { };
        typeof(PlainTables)
            .GetProperties()
            .Single(property => property.GetValue(tables) == TableOf(changed.Declared.Name))
            .SetValue(tables, changed);
        var system = new PowerSystem(tables);
        return Wide.Value with { System = system, Designs = system.Designs };
    }

    private static InputKeys InputKeysOf(Study study) => StudyPlan.KeysOf(StudyPlan.InputsOf(study));

    private static Dictionary<string, ArtifactKey> KeysOf(Study study, int problem)
    {
        var plan = new StudyPlan(study, WatchedSolver.Before(_ => { }), _ => throw new InvalidOperationException());
        var recipes = plan.RecipesOf(study.Problems[problem]);
        var keys = study.Designs.ToDictionary(design => design.Name, design => recipes.Allocation(design, null).Key());
        keys["redispatch"] = recipes.Redispatch("any position", study.RedispatchRules).Key();
        return keys;
    }

    private static string NewKeys(Study changed, int problem)
    {
        var before = KeysOf(Wide.Value, problem);
        var after = KeysOf(changed, problem);
        return string.Join(' ', All.Split(' ').Where(solve => before[solve] != after[solve]));
    }
}
