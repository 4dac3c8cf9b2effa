using GridClear.Pipeline.Studies;

namespace GridClear.Tests.Pipeline.Input.Cgmes;

/// <summary>Switches and injections, added to the grid that <see cref="TinyRelease"/> draws.</summary>
public sealed class EquipmentTests
{
    [Theory]
    [InlineData("GroundDisconnector open=true")]
    [InlineData("GroundDisconnector open=false")]
    [InlineData("LinearShuntCompensator")]
    [InlineData("NonlinearShuntCompensator")]
    [InlineData("StaticVarCompensator")]
    [InlineData("EquivalentShunt")]
    [InlineData("EquivalentInjection p=3")]
    [InlineData("PetersenCoil")]
    [InlineData("Junction")]
    [InlineData("BusbarSection")]
    [InlineData("SynchronousMachine p=0")]
    [InlineData("ConformLoad p=3 inService=false")]
    [InlineData("VendorsOwnDevice")]
    public void An_open_line_stays_open_whatever_hangs_on_it(string device)
    {
        var words = device.Split(' ', 2);
        var release = OpenAtB().Define($"{words[0]} device {words.ElementAtOrDefault(1)}").Connect("device", "bay");
        Assert.Equal(["ab", "ac", "bc", "t"], release.Read().Tables().Lines.Texts("line").ToArray());
    }

    [Fact]
    public void An_open_line_stays_open_behind_a_series_capacitor()
    {
        var study = OpenAtB("far")
            .Bus("busfar", "B380")
            .Define("SeriesCompensator capacitor BaseVoltage=#kv380 x=-5")
            .Connect("capacitor", "far", "bay")
            .Read();
        Assert.Equal(["ab", "ac", "bc", "t"], study.Tables().Lines.Texts("line").ToArray());
    }

    [Fact]
    public void A_line_that_is_open_to_the_busbar_still_feeds_its_own_load()
    {
        var tables = OpenAtB()
            .Define("StationSupply pumps p=100", "BusbarSection bar")
            .Connect("bar", "B380")
            .Connect("pumps", "bay")
            .Read()
            .Tables();
        Assert.Equal("busbay", tables.Lines.TextOf("spare", "to"));
        Assert.Equal(0.2, tables.Nodes.Of("busbay", "load_share"));
    }

    [Fact]
    public void A_line_that_ends_alone_without_a_switch_is_not_closed() =>
        Assert.Equal(
            "busend",
            new TinyRelease()
                .Bus("busend", "B380")
                .Line("spare", "A380", "end", "x=1", 1)
                .Read()
                .Tables()
                .Lines.TextOf("spare", "to")
        );

    [Theory]
    [InlineData("true", 3)]
    [InlineData("false", 4)]
    public void An_open_cut_opens_its_line(string isOpen, int lines) =>
        Assert.Equal(
            lines,
            new TinyRelease().Define($"Cut cut ACLineSegment=#ab open={isOpen}").Read().Tables().Lines.RowCount
        );

    [Theory]
    [InlineData("PowerElectronicsWindUnit park maxP=90", "Onshore wind", 90)]
    [InlineData("PhotoVoltaicUnit park maxP=90", "Solar", 90)]
    [InlineData("PhotoVoltaicUnit park", "Solar", 70)]
    public void A_unit_behind_an_inverter_is_generation(string unit, string fuel, double mw)
    {
        var units = Behind(unit).Tables().Units;
        Assert.Equal(
            ("B380", fuel, mw),
            (units.TextOf("park", "node"), units.TextOf("park", "fuel"), units.Of("park", "p_max_mw"))
        );
    }

    [Fact]
    public void A_battery_is_reported_with_its_size() =>
        Assert.Equal((1, 90), Behind("BatteryUnit park maxP=90").Found("left out: storage"));

    [Theory]
    [InlineData("EnergySource it activePower=-30", "Unknown", 30)]
    [InlineData("EnergySource it activePower=-30 pMax=-80", "Unknown", 80)]
    [InlineData("EnergySource it activePower=0 pMax=80 EnergySchedulingType=#Solar", "Solar", 80)]
    [InlineData("EnergySource it activePower=-30 EnergySchedulingType=#Biomass", "Biomass", 30)]
    [InlineData("AsynchronousMachine it p=-30 ratedS=40", "Unknown", 40)]
    [InlineData("PowerElectronicsConnection it p=-30", "Unknown", 30)]
    public void What_feeds_the_grid_without_a_unit_is_generation(string equipment, string fuel, double mw)
    {
        var units = With(equipment).Tables().Units;
        Assert.Equal((fuel, mw), (units.TextOf("it", "fuel"), units.Of("it", "p_max_mw")));
    }

    [Theory]
    [InlineData("StationSupply it p=100")]
    [InlineData("AsynchronousMachine it p=100")]
    [InlineData("EnergySource it activePower=100")]
    public void What_draws_power_is_a_load(string equipment)
    {
        var tables = With(equipment).Tables();
        Assert.Equal((0.2, 4), (tables.Nodes.Of("A380", "load_share"), tables.Units.RowCount));
    }

    [Theory]
    [InlineData("VendorsOwnDevice it p=-12", "left out: VendorsOwnDevice")]
    [InlineData("SynchronousMachine it p=0 ratedS=12", "condenser")]
    public void Other_equipment_is_reported_with_its_size(string equipment, string finding) =>
        Assert.Equal((1, 12), With(equipment).Found(finding));

    [Theory]
    [InlineData("B380", "dam@A380 25, dam@B380 75")]
    [InlineData("!B380", "dam 100")]
    [InlineData("other", "dam 100")]
    public void A_unit_is_shared_among_the_nodes_of_its_machines(string second, string expected)
    {
        var units = Dam(second).Read().Tables().Units;
        var shares = units.Texts("unit").Where(id => id.StartsWith("dam", StringComparison.Ordinal));
        Assert.Equal(expected, string.Join(", ", shares.Select(id => $"{id} {units.Of(id, "p_max_mw").Exact()}")));
    }

    [Theory]
    [InlineData("dam,biomass")]
    [InlineData("dam@A380,biomass\ndam@B380,biomass")]
    public void A_table_of_kinds_names_a_shared_unit_or_its_shares(string rows)
    {
        using var box = Dam("B380").Write().Write("kinds.csv", $"unit,kind\n{rows}\n");
        Assert.Equal("Biomass", box.Load("period.year=2009").Tables().Units.TextOf("dam@B380", "fuel"));
    }

    private static TinyRelease Dam(string second) =>
        new TinyRelease()
            .Bus("busother", "A380")
            .Define(
                "HydroGeneratingUnit dam maxOperatingP=100",
                "SynchronousMachine m1 GeneratingUnit=#dam ratedS=30",
                "SynchronousMachine m2 GeneratingUnit=#dam ratedS=90"
            )
            .Connect("m1", "A380")
            .Connect("m2", second);

    private static TinyRelease OpenAtB(string end = "bay") =>
        new TinyRelease()
            .Bus("busbay", "B380")
            .Define("Breaker breaker open=true")
            .Connect("breaker", "B380", "bay")
            .Line("spare", "A380", end, "x=20", 1000);

    private static Result<Study> Behind(string unit) =>
        new TinyRelease()
            .Define(unit, "PowerElectronicsConnection inverter PowerElectronicsUnit=#park p=-5 ratedS=70")
            .Connect("inverter", "B380")
            .Read();

    private static Result<Study> With(string equipment) =>
        new TinyRelease()
            .Define(equipment, "EnergySchedulingType Solar", "EnergySchedulingType Biomass")
            .Connect("it", "A380")
            .Read();
}
