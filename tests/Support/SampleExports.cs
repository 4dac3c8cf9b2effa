using System.Globalization;

namespace GridClear.Tests.Support;

/// <summary>Made-up exports in the layouts of SMARD and ENTSO-E, for one day.</summary>
internal static class SampleExports
{
    public const string SmardLoad =
            "Datum von;Datum bis;Netzlast [MWh] Originalauflösungen;Residuallast [MWh] Originalauflösungen",
        SmardOutput =
            "Datum von;Datum bis;Wind Onshore [MWh] Originalauflösungen;Photovoltaik [MWh] Originalauflösungen",
        EntsoeLoad =
            "\"Time (CET/CEST)\",\"Day-ahead Total Load Forecast [MW] - BZN|DE-LU\",\"Actual Total Load [MW] - BZN|DE-LU\"";

    /// <summary>A row for each quarter-hour of the given hours on the clock, from its start, its end and its position.</summary>
    public static string Of(string header, string day, IEnumerable<int> hours, Func<string, string, int, string> row)
    {
        static string Spelled(DateTime time) => time.ToString("dd.MM.yyyy HH:mm", CultureInfo.InvariantCulture);
        var midnight = DateTime.Parse(day, CultureInfo.InvariantCulture);
        var starts = hours.SelectMany(hour =>
            Enumerable.Range(0, 4).Select(quarter => midnight.AddMinutes(60 * hour + 15 * quarter))
        );
        return string.Join(
                '\n',
                starts.Select((start, q) => row(Spelled(start), Spelled(start.AddMinutes(15)), q)).Prepend(header)
            ) + "\n";
    }

    public static string Smard(string header, string day, IEnumerable<int> hours, Func<int, string> value) =>
        Of(header, day, hours, (from, to, q) => $"{from};{to};{value(q)};-");

    public static string Entsoe(string day, IEnumerable<int> hours, Func<int, string> value) =>
        Of(EntsoeLoad, day, hours, (from, to, q) => $"\"{from} - {to}\",\"\",\"{value(q)}\"");

    /// <summary>The sample grid, with exports in place of its own hours.</summary>
    public static Sandbox WithExports(this Sandbox box) =>
        box.WithSample("plain")
            .Without("demand.csv", "availability.csv")
            .Write("load.csv", Entsoe("2025-03-14", [0, 1], q => $"{1000 + q}.5"))
            .Write(
                "output.csv",
                Of("Start date,End date,Wind onshore [MWh] Original resolutions", "2025-03-14", [0, 1], (from, to, q) =>
                    $"{from},{to},{100 + q}.25"
                )
            );
}
