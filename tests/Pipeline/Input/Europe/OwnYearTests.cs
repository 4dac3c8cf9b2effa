using System.Text.Json.Nodes;
using GridClear.Pipeline.Input.Europe;

namespace GridClear.Tests.Pipeline.Input.Europe;

/// <summary>A year from the user's own downloads, which are made up here.</summary>
public sealed class OwnYearTests : IDisposable
{
    private const string FuelPrices = "Time;Gas;Coal;CO2\n02.01.2025;40,0;69,8;50,0\n01.07.2025;20,0;;50,0\n";

    private static readonly YearPeriods Hours = new(2025, 60);

    private readonly Sandbox box = new Sandbox().Write(
        "study.toml",
        "[europe]\nyear = 2025\n[open_data]\ndownload = false\n"
    );

    public void Dispose() => box.Dispose();

    [Fact]
    public void Inspect_lists_everything_that_an_empty_folder_lacks_and_where_to_get_it()
    {
        var missing = Missing();
        Assert.Equal(1 + 10 + 10 + 5, missing.Count);
        Assert.Contains(missing, line => line.Contains("fuel prices is missing for 2025. Add fuel_prices.csv"));
        Assert.Contains(missing, line =>
            line.EndsWith(
                "the load of DK1 is missing for 2025-01-01 to 2025-12-31. Download \"Actual Total Load\" of the bidding zone DK1 from transparency.entsoe.eu.",
                StringComparison.Ordinal
            )
        );
        Assert.Contains(missing, line => line.Contains("the price of IT is missing") && line.Contains("smard.de"));
    }

    [Fact]
    public void A_short_hole_is_filled_and_a_long_one_is_missing()
    {
        box.Write("load_FR.csv", Export("Actual Load", _ => "50000", start => start.Date.DayOfYear != 40));
        box.Write("load_PL.csv", Export("Actual Load", _ => "20000", start => start.Local.Month != 3));
        var missing = Missing();
        Assert.DoesNotContain(missing, line => line.Contains("load of FR"));
        Assert.Contains(missing, line =>
            line.Contains("load of PL is missing for 2025-03-01 to 2025-03-31") && line.Contains("europe.fill_hours")
        );
    }

    [Fact]
    public void Downloads_of_parts_of_the_year_are_joined_if_they_agree()
    {
        box.Write("load_AT_1.csv", Export("Actual Load", _ => "7000", start => start.Local.Month <= 7));
        box.Write("load_AT_2.csv", Export("Actual Load", _ => "7000", start => start.Local.Month >= 7));
        Assert.DoesNotContain(Missing(), line => line.Contains("load of AT"));
        box.Write("load_AT_2.csv", Export("Actual Load", _ => "7100", start => start.Local.Month >= 7));
        box.Load()
            .Refused("load_AT_2.csv: the load of AT at 2025-07-01T00:00+02:00 differs from that in load_AT_1.csv");
    }

    [Fact]
    public void A_load_of_zero_is_a_hole()
    {
        box.Write("load_BE.csv", Export("Actual Load", start => start.Local.Month == 5 ? "0" : "9000"));
        Assert.Contains(Missing(), line => line.Contains("load of BE is missing for 2025-05-01 to 2025-05-31"));
    }

    [Theory]
    [InlineData(
        "Area,Actual Total Load (MW),Day-ahead Total Load Forecast (MW)",
        "BZN|DK2,1500,1400",
        "load of DK2",
        true
    )]
    [InlineData("Area,Production Type,Generation (MW)", "BZN|DE-LU,Fossil Gas,9000", "output of DE", true)]
    [InlineData("Area,Sequence,Day-ahead Price (EUR/MWh)", "BZN|IT-North,Without Sequence,99.5", "price of IT", true)]
    [InlineData("Area,Sequence,Day-ahead Price (HUF/MWh)", "BZN|HU,Without Sequence,40000", "price of HU", false)]
    [InlineData("Area,Imbalance Price (EUR/MWh)", "BZN|SI,99.5", "price of SI", false)]
    public void The_platforms_own_downloads_count_for_the_area_that_they_name(
        string headings,
        string cells,
        string subject,
        bool counts
    )
    {
        var rows = Hours.Starts.Select(start =>
            $"{start.Instant:dd/MM/yyyy HH:mm:ss} - {start.Instant.AddHours(1):dd/MM/yyyy HH:mm:ss},{cells}\n"
        );
        box.Write("download.csv", $"MTU (UTC),{headings}\n{string.Concat(rows)}");
        Assert.Equal(counts, !Missing().Exists(line => line.Contains($"{subject} is missing")));
    }

    [RealDataFact]
    public void Smards_published_files_give_Germanys_load_and_output()
    {
        foreach (var file in Directory.GetFiles(Places.Data("time-series"), "Realisierte*2024*.csv"))
            box.WriteBytes(Path.GetFileName(file), File.ReadAllBytes(file));
        box.Replace("study.toml", "year = 2025", "year = 2024\nseries = \".\"");
        var missing = Missing();
        Assert.Equal(9 + 9 + 5, missing.Count);
        Assert.DoesNotContain(missing, line => line.Contains(" of DE "));
    }

    [Fact]
    public void A_table_of_no_known_area_is_named()
    {
        box.Write("demand.csv", Export("Actual Load", _ => "7000"));
        box.Command("inspect", box.Input, "--artifacts", box.Artifacts)
            .Said(0, "is found in demand.csv", "put that in the file's name");
    }

    [Fact]
    public void Fuel_prices_must_reach_back_to_the_start_of_the_year() =>
        box.Write("fuel_prices.csv", "time,gas,coal,co2\n2025-01-01,40,100,\n2025-03-01,40,100,70\n")
            .Load()
            .Refused("fuel_prices.csv: the price of CO2 is missing at the start of 2025");

    [Fact]
    public void Net_exports_of_an_unknown_area_are_refused() =>
        box.Load("europe.net_exports_twh.ES=3").Refused("there is no area \"ES\"");

    [RealDataFact]
    public void A_year_is_built_in_quarter_hours_with_monthly_outside_prices()
    {
        foreach (var area in AreaFacts.Modelled.Skip(1))
        {
            box.Write($"load_{area.Code}.csv", Export("Actual Load", _ => "3000"));
            box.Write(
                $"generation_{area.Code}.csv",
                Export("Fossil Gas,Wind Onshore", start => $"2000,{100 * start.Local.Hour}")
            );
        }
        box.Write("Stromverbrauch.csv", Smard("Netzlast [MWh];Pumpspeicher [MWh]", _ => "50.000,00;900,00"));
        box.Write(
            "Erzeugung.csv",
            Smard("Braunkohle [MWh];Photovoltaik [MWh]", start =>
                $"40.000,00;{(start.Local.Hour == 12 ? "24.000,00" : "0,00")}"
            )
        );
        box.Write(
            "Preise.csv",
            Smard(
                "Deutschland/Luxemburg [€/MWh];Norwegen 2 [€/MWh];Schweden 4 [€/MWh];Italien (Nord) [€/MWh];Slowenien [€/MWh];Ungarn [€/MWh]",
                start => $"{(start.Date.DayOfYear == 9 ? "-" : "80,50")};{start.Local.Hour},00;1;2;3;4"
            )
        );
        box.Write("fuel_prices.csv", FuelPrices);
        var study = box.Load(
            $"input.path={Places.Data("open-europe")}",
            $"europe.series={box.Input}",
            "period.minutes=15",
            "europe.outside_prices=monthly",
            "europe.net_exports_twh.DE=8.76"
        );
        study.Warned(
            "longer than 15 minutes",
            "Set europe.net_exports_twh.CH",
            "europe.dutch_solar",
            "the price of Coal is more than a month old"
        );
        var tables = study.Tables();
        Assert.Equal(4 * 8760, tables.Demand.RowCount);
        // Output is 41,000 MW on average, of which 1,000 MW are exported.
        Assert.Equal([40_000], tables.Demand.Numbers("DE").Distinct());
        Assert.Equal(11.5, tables.FuelPrices.Numbers("NO2")[0]);
        Assert.Equal([40 * 1.11 + 10.1, 20 * 1.11 + 10.1], tables.FuelPrices.Numbers("Gas").Distinct(), (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
        Assert.Equal([10 + 1.5 + 17], tables.FuelPrices.Numbers("Hard coal").Distinct());
        Assert.Equal(24_000, tables.ToUnits().Where(unit => unit.Profile == "DE-solar").Sum(unit => unit.MaxMw), 5.0);
        Assert.Equal(0, tables.Storage.RowCount);
        Assert.Equal(96, study.Value.Input.Observations.Prices.Numbers("DE").Count(double.IsNaN));
    }

    private static string Export(string headings, Func<LocalTime, string> cells, Func<LocalTime, bool> has = null) =>
        $",{headings}\n"
        + string.Concat(Hours.Starts.Where(has ?? (_ => true)).Select(start => $"{start},{cells(start)}\n"));

    private static string Smard(string headings, Func<LocalTime, string> cells) =>
        $"Datum von;Datum bis;{headings}\n"
        + string.Concat(
            Hours.Starts.Select(start =>
                $"{start.Local:dd.MM.yyyy HH:mm};{start.Local.AddHours(1):dd.MM.yyyy HH:mm};{cells(start)}\n"
            )
        );

    private List<string> Missing() =>
        [
            .. JsonNode
                .Parse(box.Command("inspect", box.Input, "--json", "--artifacts", box.Artifacts).Succeeded().Out)[
                    "missing"
                ]
                .AsArray()
                .Select(line => (string)line),
        ];
}
