using System.Globalization;
using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.OpenData;

/// <summary>ERAA's hours for the days of a study. Each climate year has 365 days, all dated 1900.</summary>
internal sealed class OpenHours
{
    private const string Source = "ERAA 2023";

    private readonly List<(DateOnly Day, int ClimateYear)> days;
    private readonly Func<RemoteFile, List<Record>> read;
    private readonly List<Record> demand;

    /// <param name="year">The study's year, or 0.</param>
    public OpenHours(Func<RemoteFile, List<Record>> read, ImmutableArray<DateOnly> named, int year, Omissions omissions)
    {
        (this.read, demand) = (read, read(OpenGermanyFiles.Demand));
        var years = demand.Select(row => (int)row.Number("climatic_year")).Distinct().Order().ToList();
        days = [.. named.Select(day => (day, year > 0 ? year : day.Year))];
        // With every day on offer, a study that asks for others is told what there is.
        if (days.Count == 0 || !days.TrueForAll(day => years.Contains(day.ClimateYear)))
            days =
            [
                .. years
                    .Where(one => one == year || !years.Contains(year))
                    .SelectMany(one =>
                        Indices(DateTime.IsLeapYear(one) ? 366 : 365)
                            .Select(day => (new DateOnly(one, 1, 1).AddDays(day), one))
                    ),
            ];
        omissions.Add(
            "hours",
            "days that the climate year lacks, taken from its 28 February or its same date",
            days.Where(day => day.Day is { Month: 2, Day: 29 } || day.Day.Year != day.ClimateYear),
            day => day.Day.Iso()
        );
    }

    public SourceTable Demand =>
        SourceTable.OfHours(InputTables.Demand, Hours, [(InputTables.Total, Values(demand))], Source);

    private IEnumerable<LocalTime> Hours =>
        days.SelectMany(day => Indices(24).Select(hour => new LocalTime(day.Day.ToDateTime(new(hour, 0)))));

    public SourceTable Availability(params (string Profile, RemoteFile File)[] profiles) =>
        SourceTable.OfHours(
            InputTables.Availability,
            Hours,
            [.. profiles.Select(profile => (profile.Profile, Values(read(profile.File))))],
            Source
        );

    private double[] Values(List<Record> rows)
    {
        var byDay = rows.ToLookup(row => (row["climatic_year"], row["date"][5..10]));
        return
        [
            .. days.SelectMany(day =>
                    byDay[
                        (
                            day.ClimateYear.Digits(),
                            day.Day.AddYears(1900 - day.Day.Year).ToString("MM-dd", CultureInfo.InvariantCulture)
                        )
                    ]
                )
                .Select(row => row.Number("value")),
        ];
    }
}
