using System.Security.Cryptography;
using System.Text.Json.Nodes;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running.Explaining;
using GridClear.Tests.Pipeline.Running;

namespace GridClear.Tests.Pipeline.Output;

/// <summary>An export is the study: its folder, moved elsewhere and run with an empty cache, gives the same results.</summary>
public sealed class ExportedStudyTests
{
    private static readonly string[][] Changes =
    [
        ["scenario.demand_scale=0.8"],
        [
            "scenario.leave_out=storage,ramps",
            "scenario.leave_out=initial-state",
            "scenario.leave_out=start-costs,floors",
        ],
        ["market.security_margin=0.05", "market.security_margin=0.33"],
        ["market.value_of_lost_load=777.7"],
        ["market.ntc_share=0.1"],
        ["market.min_ram=0.2"],
        ["market.pricing=ip", "market.pricing=ch,join"],
        ["market.designs=split,nodal"],
        ["redispatch.markup=7", "redispatch.markdown=4", "redispatch.objective=volume"],
        ["solver.method=plain", "solver.gap=1e-5"],
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, PropertyTests.Count / 2)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void For_a_random_system_scenario_and_coupling(int seed)
    {
        var dice = new Dice(seed);
        var system = new RandomSystem(seed, wide: seed % 3 > 0);
        using var box = system.In(new Sandbox());
        var couplings = Enum.GetValues<ZonalCoupling>();
        if (box.Load(system.Settings).Value.System.Splits[0].Zones is [var one, var other, ..])
            box.Write("ntc.csv", $"from,to,limit_mw\n{one},{other},{dice.From(0, 40)}\n");
        Rerun(
            box,
            box.Input,
            [
                .. system.Settings,
                $"market.zonal_coupling={couplings[seed % couplings.Length].Word()}",
                .. Changes.Where(_ => dice.Below(3) == 0).Select(choices => dice.Pick(choices)),
            ]
        );
    }

    [Theory]
    [InlineData("period.days=2025-01-02")]
    [InlineData("period.year=2025")]
    [InlineData("period.days_per_problem=all")]
    [InlineData("market.contingencies=shifter", "market.outage_rating=1.1")]
    [InlineData("scenario.add_line.new=N,S,0.3,50", "scenario.remove=ideal", "scenario.limit_mw.N-M=120")]
    public void For_every_table(params string[] sets)
    {
        using var box = WideStudy.New();
        Rerun(box, box.Input, sets);
    }

    [Theory]
    [InlineData("plain.xlsx", "scenario.demand_scale=0.9")]
    [InlineData("plain", "input.time_zone=Europe/Berlin")]
    [InlineData("pypsa", "scenario.demand_scale=0.9")]
    [InlineData("pypsa.nc", "market.zonal_coupling=ntc")]
    [InlineData("matpower", "scenario.demand_scale=0.9")]
    public void For_every_format(string sample, string set)
    {
        using var box = new Sandbox();
        Rerun(box, Inputs.Sample(sample), set);
    }

    [Fact]
    public void For_raw_files_with_scaled_fuels()
    {
        using var box = new TinyRelease().Write();
        var fuel = box.Load().Tables().Units.Texts("fuel")[0];
        Rerun(box, box.Input, $"scenario.capacity_scale.{fuel}=0.5", $"scenario.cost_scale.{fuel}=1.5");
    }

    [Fact]
    public void For_areas_with_their_capacities()
    {
        using var box = SmallStudy
            .Over(1)
            .Write("nodes.csv", "node,area\nN,A\nM,A\nS,B\n")
            .Write("ntc.csv", "from,to,limit_mw\nA,B,70\n");
        Rerun(box, box.Input, "market.zonal_coupling=ntc", "redispatch.scope=area");
    }

    [Fact]
    public void For_side_tables_with_other_conventions_and_awkward_names()
    {
        using var box = SmallStudy.Over(1);
        box.Write("lines.csv", "line;from;to;x_pu;limit_mw\nN-M;N;M;0,1;200\nM-S;M;S;0,1;300\n");
        File.WriteAllText(box.At("splits.csv"), "node;'a\\b, \U0001F600'\nN;x\nM;y\nS;y\n");
        File.WriteAllText(box.At("limits.csv"), "from;to;limit_mw\nx;y;1,250\n");
        Rerun(
            box,
            box.Input,
            "input.decimal=comma",
            $"scenario.add_splits={box.At("splits.csv")}",
            $"market.ntc_table={box.At("limits.csv")}",
            "market.zonal_coupling=ntc"
        );
    }

    [Fact]
    public void Capacities_are_exported_under_any_coupling()
    {
        using var box = SmallStudy.Over(1).Write("ntc.csv", "from,to,limit_mw\nnorth,south,20\n");
        box.Export().Succeeded();
        Assert.Equal("20", Assert.Single(box.Table("ntc"))["limit_mw"]);
    }

    // Such a key needs its file in the export.
    [Fact]
    public void No_key_that_names_a_file_is_carried() =>
        Assert.DoesNotContain(ExportedStudy.Carried, key => key.Expects.Contains("path", StringComparison.Ordinal));

    [Fact]
    public void The_hash_of_every_file_that_was_read_is_recorded()
    {
        using var box = SmallStudy.Over(1).Write("ntc.csv", "from,to,limit_mw\nnorth,south,20\n");
        box.Run("market.zonal_coupling=ntc").Succeeded();
        Assert.Equal(
            Directory
                .GetFiles(box.Input)
                .ToDictionary(path => path, path => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))),
            box.RunJson["inputs"].AsObject().ToDictionary(file => file.Key, file => (string)file.Value)
        );
    }

    private static void Rerun(Sandbox box, string study, params string[] sets)
    {
        var exported = box.Command(box.Arguments("export", study, sets));
        Assert.True(exported.ExitCode != 2, exported.Error);
        using var alone = new Sandbox().With(box.Out);
        alone.Run().Said(exported.ExitCode);
        Assert.Equal(box.Results(), alone.Results());
        Assert.Empty(
            SettingChange
                .Between((JsonObject)box.RunJson["study"], (JsonObject)alone.RunJson["study"])
                .Select(change => change.Key)
                .Intersect(ExportedStudy.Carried.Select(key => key.Name))
        );
    }
}
