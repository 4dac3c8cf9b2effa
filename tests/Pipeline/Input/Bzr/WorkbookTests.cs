using System.Text.Json.Nodes;
using GridClear.Pipeline.Sampling;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Input.Bzr;

public sealed class WorkbookTests
{
    private static readonly Dictionary<string, Func<string, object[][], object[][]>> Rearranged = new()
    {
        ["moved down and right"] = (_, rows) =>
            [
                ["Bidding Zone Review"],
                [],
                ["Target year", "", "", 2025],
                .. rows.Select(row => (object[])["", "", .. row]),
            ],
        ["columns reversed"] = (tab, rows) =>
            tab == "Wind"
                ? Columns(rows, 1, 0, 4, 5, 2, 3)
                : Columns(rows, [.. Enumerable.Range(0, rows.Max(row => row.Length)).Reverse()]),
        ["centred headings"] = (tab, rows) => tab == "Wind" ? Columns(rows, 0, 1, 3, 2, 5, 4) : rows,
        ["own dates for each block"] = (tab, rows) => tab == "Wind" ? Columns(rows, 0, 1, 2, 3, 9, 0, 1, 4, 5) : rows,
        ["hours of the year"] = (_, rows) => Hours(rows, row => [row[0], 73 * 24 + (int)row[1], .. row[2..]]),
        ["hours of the year without dates"] = (_, rows) => Hours(rows, row => ["", 73 * 24 + (int)row[1], .. row[2..]]),
        ["hours from zero"] = (_, rows) => Hours(rows, row => [row[0], (int)row[1] - 1, .. row[2..]]),
        ["merged dates"] = (_, rows) => Hours(rows, row => [row[1] is 1 ? "2025-03-15" : "", .. row[1..]]),
        ["upper case"] = (_, rows) =>
            [
                .. rows.Select(row =>
                    Array.ConvertAll(row, cell => cell is string text ? text.ToUpperInvariant() : cell)
                ),
            ],
        ["numbers as German text"] = (_, rows) =>
            Hours(rows, row =>
                Array.ConvertAll(row, cell => cell is double number ? number.Exact().Replace('.', ',') : cell)
            ),
        ["percentages as shares"] = (tab, rows) =>
            tab == "Thermal"
                ? [.. rows.Select(row => row[3] is int percent ? [.. row[..3], percent / 100.0, .. row[4..]] : row)]
                : rows,
        ["a sum and a remark below"] = (_, rows) => [.. rows, ["Total"], ["* provisional"]],
    };

    public static TheoryData<string> Ways => [.. Rearranged.Keys];

    public static TheoryData<string> Savings => [.. Saving.All.Keys];

    [Fact]
    public void Each_climate_year_gives_demand_and_availability()
    {
        var tables = new TinyRelease()
            .Unit("WindGeneratingUnit sea windGenUnitType=#Kind.offshore maxOperatingP=10", "A380")
            .Read()
            .Tables();
        Assert.Equal(24, tables.Demand.RowCount);
        Assert.Equal(413.5, tables.Demand.Of("2009-03-15T12:00", "total"));
        Assert.Equal(
            [0.26, 0.5, 0.6],
            new[] { "onshore_wind", "offshore_wind", "solar" }.Select(profile =>
                tables.Availability.Of("2009-03-15T12:00", profile)
            )
        );
        Assert.Equal(
            0.05,
            new TinyRelease().Read("period.year=1989").Tables().Availability.Of("1989-03-15T23:00", "onshore_wind")
        );
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void The_layout_changes_nothing(string way)
    {
        var release = new TinyRelease().Unit(
            "WindGeneratingUnit sea windGenUnitType=#Kind.offshore maxOperatingP=10",
            "A380"
        );
        var (clean, tabs) = (release.Read("input.start_costs=true").AsText(), release.Tabs.Reverse().ToList());
        release.Tabs.Clear();
        foreach (var (name, rows) in tabs)
            release.Tabs[name == "Solar" ? "PV" : $"Sheet{release.Tabs.Count}"] = Rearranged[way](name, rows);
        Assert.Equal(clean, release.Read("input.start_costs=true").AsText());
    }

    [Theory]
    [MemberData(nameof(Savings))]
    public void Text_tables_read_the_same_however_they_are_saved(string way)
    {
        var release = new TinyRelease();
        using var box = release.Write().Without("gl.xml");
        (string File, string Text)[] tables =
        [
            ("register.csv", release.Register),
            ("places.csv", "substation,lon,lat\nA,9.5,53.25\nB,12.5,52.5\nC,10.5,48.5\n"),
            ("kinds.csv", "unit,kind\nsun,hydro\n"),
            ("split.csv", "node,mine\nA,Süd\nB,Nord\nC,Süd\n"),
        ];
        Array.ForEach(tables, table => box.Write(table.File, table.Text));
        var clean = box.Load().AsText();
        Array.ForEach(tables, table =>
            box.WriteBytes(
                table.File,
                (
                    table.File == "split.csv" ? Saving.All[way] with { Heading = heading => heading } : Saving.All[way]
                ).Of(table.Text)
            )
        );
        Assert.Equal(clean, box.Load().AsText());
    }

    [Theory]
    [InlineData("Thermal", "thermal plant types is missing", "files.thermal")]
    [InlineData("Wind", "(onshore wind) is missing", "files.wind")]
    [InlineData("Solar", "solar output is missing", "files.solar")]
    [InlineData("Load", "load is missing", "files.load")]
    public void A_missing_tab_is_named_with_its_key(string tab, string cause, string key)
    {
        var release = new TinyRelease();
        release.Tabs.Remove(tab);
        release.Read().Refused(cause, key);
    }

    [Fact]
    public void A_missing_climate_year_day_or_hour_is_named_with_its_key()
    {
        var release = new TinyRelease();
        release.Read("period.year=1995").Refused("climate year 1995 is missing", "1989, 2009", "period.year");
        release.Read("period.weeks=11").Refused("lacks 2009-03-09 to 2009-03-14", "period.days");
        release.Tabs["Solar"][7][3] = "";
        release.Read().Refused("tab \"Solar\"", "no value on 2009-03-15 in hour 5");
        Assert.True(release.Read("period.year=1989").IsOk);
    }

    [Fact]
    public void Of_two_loads_the_study_names_one()
    {
        using var box = new TinyRelease()
            .Write()
            .WriteBytes(
                "high.xlsx",
                Packing.Workbook(
                    (
                        "Demand",
                        [
                            ["Climate Year", "", 2009],
                            .. TinyRelease.Day(_ => [555]),
                        ]
                    ),
                    (
                        "Sheet2",
                        [
                            ["", "", 2009],
                            .. TinyRelease.Day(_ => [222]),
                        ]
                    )
                )
            );
        box.Run().Said(2, "book.xlsx", "high.xlsx", "could both be the load", "files.load");
        double Demand(string named) =>
            box.Write("study.toml", $"[files]\nload = \"{named}\"")
                .Load()
                .Tables()
                .Demand.Of("2009-03-15T00:00", "total");
        Assert.Equal([555, 222, 401.5], new[] { "high.xlsx", "high.xlsx#sheet2", "book.xlsx" }.Select(Demand));
        box.Load($"files.load={box.At("none.xlsx")}").Refused("there is no file", "files.load");
        box.Load($"files.load={box.At("input", "register.csv")}").Refused("does not hold the load");
    }

    [Theory]
    [InlineData("Load", 5, 3, "many", "row 6", "not a number")]
    [InlineData("Load", 5, 1, 2, "row 6", "already stands")]
    [InlineData("Load", 5, 0, "31.02.", "row 6", "the date cannot be")]
    [InlineData("Wind", 1, 2, "", "installed capacity", "generators.installed_mw.onshore_wind")]
    [InlineData("Wind", 2, 2, 2009, "2009 stands twice", "onshore wind")]
    [InlineData("Thermal", 3, 2, 1.5, "row 4", "whole number of units")]
    [InlineData("Thermal", 3, 3, 130, "row 4", "percentages")]
    [InlineData("Thermal", 3, 0, "Gas / CCGT New", "row 5", "stands twice")]
    public void A_faulty_cell_is_named(string tab, int row, int column, object cell, string place, string cause)
    {
        var release = new TinyRelease();
        release.Tabs[tab][row][column] = cell;
        release.Read().Refused($"tab \"{tab}\"", place, cause);
    }

    [Fact]
    public void Output_above_the_capacity_is_clipped_and_counted()
    {
        var study = new TinyRelease().Read("generators.installed_mw.onshore_wind=800").Warned("clipped");
        Assert.Equal((1, 4), (study.Tables().Availability.Numbers("onshore_wind").Max(), study.Found("clipped").Count));
    }

    [Theory]
    [InlineData("Erdgas", "Erdgs", "line 3: the energy source of 1 plant is not known")]
    [InlineData("Kraftwerksname", "Anlage", "there is no column Kraftwerksname")]
    public void What_keeps_a_plant_from_its_unit_is_reported(string old, string typed, string warning)
    {
        using var box = new TinyRelease().Write().Replace("register.csv", old, typed);
        box.Load().Warned(warning);
    }

    [Fact]
    public void A_footnote_under_the_register_is_no_plant()
    {
        using var box = new Sandbox().Write(
            "register.csv",
            "Kraftwerksnummer;Energieträger;Nettonennleistung in MW\nBNA0001;Erdgas;40\nBNA0002;Erdgas;\n* Stand: Mai;;\n"
        );
        var ran = box.Command("inspect", box.Input, "--json").Succeeded();
        Assert.Equal(2, (int)JsonNode.Parse(ran.Out)["plants"]);
        Assert.Contains("line 4: Ignored 1 row", ran.Out + ran.Error, StringComparison.Ordinal);
    }

    [RealDataTheory]
    [InlineData("Kraftwerksliste_CSV_2018-02-02.csv", 2052)]
    [InlineData("Kraftwerksliste_CSV_2025-11-03.csv", 2238)]
    [InlineData("Kraftwerksliste_2026-06-26.xlsx", 2614)]
    public void Every_edition_of_the_register_is_read(string file, int plants)
    {
        using var box = new TinyRelease().Unit("GeneratingUnit x name=KW_Schkopau_A maxOperatingP=450", "A380").Write();
        var path = Places.Data("registers", file);
        Assert.Equal(plants, (int)JsonNode.Parse(box.Command("inspect", path, "--json").Succeeded().Out)["plants"]);
        var kinds = box.Load($"files.register={path}").Record(QualityTables.UnitKinds);
        Assert.Equal(("thermal", "register name"), (kinds.TextOf("x", "kind"), kinds.TextOf("x", "decided_by")));
        Assert.Contains("Schkopau", kinds.TextOf("x", "register_entry"), StringComparison.Ordinal);
    }

    [RealDataFact]
    public void The_published_workbooks_fill_plant_types_and_lines()
    {
        var release = new TinyRelease { Register = "" }.Line(
            "jao",
            "A380",
            "B380",
            "name=Altdöbern_-_Streumen_563",
            null
        );
        release.Tabs["Thermal"] =
        [
            ["Fuel & Plant type", "Net generating capacity", "Number of units"],
            ["Heavy oil/old 2", 400, 1],
            ["Gas/CCGT new", 200, 1],
        ];
        var study = release.Read(
            $"files.properties={Places.Data("registers", "ERAA2023 PEMMDB Generation.xlsx")}",
            $"files.jao={Places.Data("registers", "jao-static-grid-extract.xlsx")}",
            "costs.fuel_price.heavy_oil=10"
        );
        var units = study.Tables().Units;
        // (10 + 0.078 * 25.7) * 3.6 / 0.4 + 3.3
        Assert.Equal(
            [111.3414, 200, 3],
            new[] { "marginal_cost", "p_min_mw", "min_up_h" }.Select(column => units.Of("coal", column))
        );
        Assert.Equal(18.85 / 1444, study.Tables().Lines.Of("jao", "x_pu"), 9);
        Assert.Equal(1645.448, study.Tables().Lines.Of("jao", "limit_mw"), 1e-3);
    }

    private static object[][] Columns(object[][] rows, params int[] order) =>
        [.. rows.Select(row => Array.ConvertAll(order, column => row.ElementAtOrDefault(column) ?? ""))];

    private static object[][] Hours(object[][] rows, Func<object[], object[]> change) =>
        [.. rows.Select(row => row[0] is "15.03." ? change(row) : row)];
}
