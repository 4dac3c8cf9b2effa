using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Input.Fleet;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Input.Fleet;

public sealed class FleetTests
{
    private static readonly RegisterIndex Register = new(
        [
            new("BNA0100a", "Weiden A", UnitKind.Thermal, "Lignite", 500),
            new("BNA0100b", "Weiden B", UnitKind.Thermal, "Lignite", 800),
            new("SEE900000000001", "Kraftwerk Lünen", UnitKind.Thermal, "Hard coal", 700),
            new("BNA0200", "Hafen 1", UnitKind.Thermal, "Gas", 100),
            new("BNA0201", "Hafen 2", UnitKind.Thermal, "oil", 100),
            new("BNA0300", "Borkum", UnitKind.OffshoreWind, "", 300),
            new("BNA0400", "Holzheim", UnitKind.Biomass, "", 20),
        ],
        tolerance: 0.1
    );

    [Theory]
    [InlineData("G1 bna 0100b", 1, "BNA0100b")]
    [InlineData("BNA0100", 520, "BNA0100a")]
    [InlineData("x_SEE900000000001", 1, "SEE900000000001")]
    [InlineData("LUENEN GEN", 720, "SEE900000000001")]
    [InlineData("Lünen", 300, null)]
    [InlineData("Kraftwerk", 700, null)]
    [InlineData("Hafen 2", 100, "BNA0201")]
    [InlineData("Hafen", 100, null)]
    public void A_unit_matches_by_identifier_or_by_name_and_capacity_if_its_fuel_is_then_certain(
        string name,
        double mw,
        string? id
    ) => Assert.Equal(id, Register.Match(new("id", name, "", CimClasses.Thermal, "", 0, mw), _ => true)?.Plant.Id);

    [Theory]
    [InlineData(CimClasses.Wind, "offshore", "x", "offshore-wind", "")]
    [InlineData(CimClasses.Wind, "", "BNA0300", "offshore-wind", "")]
    [InlineData(CimClasses.Wind, "", "x", "onshore-wind", "")]
    [InlineData(CimClasses.Hydro, "pumped", "x", "pumped-storage", "")]
    [InlineData(CimClasses.Nuclear, "", "x", "thermal", "Nuclear")]
    [InlineData(CimClasses.Thermal, "brownCoal", "x", "thermal", "Lignite")]
    [InlineData(CimClasses.Thermal, "", "BNA0400", "biomass", "")]
    [InlineData(CimClasses.Thermal, "", "BNA0300", "thermal", "")]
    [InlineData(CimClasses.PlainUnit, "", "BNA0200", "thermal", "Gas")]
    [InlineData(CimClasses.Injection, "", "x", "unknown", "")]
    public void A_unit_gets_its_kind_from_its_class_and_its_match(
        string type,
        string detail,
        string name,
        string kind,
        string fuel
    )
    {
        var unit = Assert.Single(
            KindRules.Classify(
                [new("id", name, "", type, detail, 0, 50)],
                Register,
                new Dictionary<string, (UnitKind, string)>(),
                new Dictionary<UnitKind, double>(),
                0.05
            )
        );
        Assert.Equal((kind, fuel), (unit.Kind.Word(), unit.Fuel));
    }

    [Theory]
    [InlineData(82, 30, "Biomass", "Other non-RES")]
    [InlineData(30, 82, "Other non-RES", "Biomass")]
    [InlineData(110, 500, "Biomass", "Biomass")]
    [InlineData(500, 30, "Unknown", "Other non-RES")]
    public void A_class_whose_sum_matches_a_total_is_of_that_kind(
        double renewable,
        double other,
        string plain,
        string injection
    )
    {
        var release = new TinyRelease()
            .Unit("GeneratingUnit p1 maxOperatingP=50", "B380")
            .Unit("GeneratingUnit p2 maxOperatingP=30", "B380")
            .Define("ExternalNetworkInjection in maxP=30")
            .Connect("in", "B380");
        release.Tabs["Other RES"] =
        [
            ["Installed capacity (MW):", renewable],
        ];
        release.Tabs["Other Non-RES"] =
        [
            ["Installed capacity (MW):", 10, other - 10],
        ];
        var study = release.Read();
        Assert.Equal(
            (plain, injection),
            (study.Tables().Units.TextOf("p1", "fuel"), study.Tables().Units.TextOf("in", "fuel"))
        );
        if (plain == "Unknown")
            Assert.Equal(
                48.5,
                study
                    .Warned("2 units of 80 MW at the fallback cost", "costs.fallback")
                    .Tables()
                    .Units.Of("p1", "marginal_cost")
            );
    }

    [Theory]
    [InlineData("generator", 0, "hydro")]
    [InlineData("generator", -90, "pumped-storage")]
    [InlineData("generatorOrMotor", 0, "pumped-storage")]
    public void A_pump_needs_a_machine_that_can_draw_power(string machine, int least, string kind) =>
        Assert.Equal(
            kind,
            new TinyRelease()
                .Define(
                    $"HydroGeneratingUnit dam energyConversionCapability=#Kind.pumpAndGenerator minOperatingP={least} maxOperatingP=90",
                    $"SynchronousMachine m GeneratingUnit=#dam type=#Kind.{machine}"
                )
                .Connect("m", "C380")
                .Read()
                .Record(QualityTables.UnitKinds)
                .TextOf("dam", "kind")
        );

    [Fact]
    public void Units_get_the_papers_costs()
    {
        var study = new TinyRelease().Read("costs.noise=0");
        double[] Row(string unit) =>
            [
                .. new[] { "p_min_mw", "marginal_cost", "no_load_cost", "min_up_h", "curtailment_cost" }.Select(
                    column => Math.Round(study.Tables().Units.Of(unit, column), 2)
                ),
            ];
        // (2.5 + 0.094 * 25.7) * 3.6 / 0.35 + 3.3, and 120 * 22,000 / 6,200.
        Assert.Equal([120, 53.86, 425.81, 8, 0], Row("coal"));
        Assert.Equal([80, 54.79, 200, 2, 0], Row("Dornfeld"));
        Assert.Equal([0, 18.73, 0, 0, 18.73], Row("wind"));
        Assert.Equal(
            [(1, 400), (1, 200)],
            new[] { "matched by identifier", "matched by name" }.Select(finding => study.Found(finding))
        );
        Assert.Equal(400, study.Record(QualityTables.Mapping).Of("Hard coal/old 1", "grid_mw"));
    }

    [Fact]
    public void Start_costs_are_read_when_asked_for_and_else_reported()
    {
        var (without, with) = (
            new TinyRelease().Read(),
            new TinyRelease().Read("input.start_costs=true").Tables().Units
        );
        Assert.Equal((2, 600), without.Found("start costs and minimum down times left out"));
        Assert.Equal(
            (0, 0),
            (without.Tables().Units.Of("coal", "start_cost"), without.Tables().Units.Of("coal", "min_down_h"))
        );
        // 400 MW * (70 EUR + 18 GJ * (2.5 + 0.094 * 25.7)).
        Assert.Equal((63_393.76, 6), (with.Of("coal", "start_cost"), with.Of("coal", "min_down_h")));
    }

    [Fact]
    public void A_stated_variable_cost_holds_and_one_that_cannot_be_derived_is_asked_for()
    {
        var release = new TinyRelease { Register = "" };
        release.Tabs["Thermal"] =
        [
            ["Fuel & Plant type", "Net generating capacity", "Number of units", "SRMC"],
            ["Nuclear/-", 400, 1, 11],
            ["Gas/CCGT new", 200, 1, ""],
        ];
        release.Read().Refused("Nuclear/-", "costs.fuel_price.nuclear");
        Assert.Equal(
            11,
            release
                .Read("generators.cost_heading=srmc")
                .Warned("without a plant register", "without a no-load cost")
                .Tables()
                .Units.Of("coal", "marginal_cost")
        );
    }

    [Fact]
    public void The_users_table_overrides_kinds_and_types()
    {
        using var box = new TinyRelease().Write();
        var study = box.Write("mine.csv", "unit,kind\nwind,Offshore wind\nsun,storage\ncoal,gas/ccgt new\n")
            .Load()
            .Warned("Outside the bounds: Gas/CCGT new.");
        Assert.Equal(["Gas", "Gas", "Offshore wind"], study.Tables().Units.Texts("fuel").ToArray());
        Assert.Equal((1, 50), study.Found("left out: storage"));
        box.Write("mine.csv", "unit,kind\nwnid,solar\nsun,hydor\n")
            .Load()
            .Refused("line 2", "no unit \"wnid\"", "Did you mean \"hydro\"");
    }
}
