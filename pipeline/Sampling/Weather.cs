using System.Globalization;

namespace GridClear.Pipeline.Sampling;

/// <summary>A day's weather, as shares from 0 to 1.</summary>
/// <param name="Wind">The day's mean availability onshore.</param>
/// <param name="Clear">How clear the sky is.</param>
/// <param name="Cold">How close the load comes to its peak.</param>
/// <param name="Front">When in the day the wind is strongest.</param>
internal sealed record Weather(DateOnly Day, string Name, double Wind, double Clear, double Cold, double Front)
{
    public const int Year = 2009;

    public static ImmutableArray<int> ClimateYears { get; } = [1989, 1995, Year];

    /// <summary>The days of the sample's study.</summary>
    public static ImmutableArray<Weather> Chosen { get; } =
    [
        new(new(Year, 1, 21), "cold and calm", 0.09, 0.4, 1, 0.1),
        new(new(Year, 3, 10), "a fresh breeze", 0.36, 0.5, 0.7, 0.8),
        new(new(Year, 5, 20), "sunny", 0.17, 0.95, 0.15, 0.6),
        new(new(Year, 11, 23), "a storm", 0.58, 0.2, 0.75, 0.4),
    ];

    private static readonly int[] PaperWeeks = [4, 8, 11, 15, 16, 21, 31, 48];

    private double Summer => (1 - Math.Cos(2 * Math.PI * (Day.DayOfYear + 10) / 365)) / 2;

    /// <summary>The days that the workbooks hold, each with its weather in every climate year.</summary>
    public static ImmutableArray<ImmutableArray<Weather>> Days(SampleSize size, Random random)
    {
        var days = size.HasWeeks
            ? PaperWeeks.SelectMany(week => Indices(7).Select(ISOWeek.ToDateOnly(Year, week, DayOfWeek.Monday).AddDays))
            : Chosen.Select(weather => weather.Day);
        Weather On(DateOnly day)
        {
            var drawn = new Weather(
                day,
                "",
                Math.Pow(random.NextDouble(), 2),
                0.2 + 0.8 * random.NextDouble(),
                random.NextDouble(),
                random.NextDouble()
            );
            return Chosen.FirstOrDefault(weather => weather.Day == day)
                ?? drawn with
                {
                    Wind = 0.06 + drawn.Wind * (0.6 - 0.3 * drawn.Summer),
                    Cold = 0.8 * (1 - drawn.Summer) + 0.2 * drawn.Cold,
                };
        }
        return
        [
            .. days.Select(day => ClimateYears.Select(year => On(new(year, day.Month, day.Day))).ToImmutableArray()),
        ];
    }

    public double Onshore(int hour) => Wind * (1 + 0.25 * Math.Cos(2 * Math.PI * (hour / 24.0 - Front)));

    public double Offshore(int hour) => Math.Min(0.92, 1.6 * Onshore(hour));

    public double Solar(int hour) =>
        (0.3 + 0.4 * Summer) * Clear * Math.Cos(Math.PI * Math.Min(0.5, Math.Abs(hour - 12) / (8 + 8 * Summer)));

    /// <summary>As a share of the peak: low at night, with a rise at noon and one in the evening.</summary>
    public double Load(int hour)
    {
        double Rise(double at, double width) => Math.Exp(-Math.Pow((hour - at) / width, 2));
        return (0.84 + 0.16 * Cold)
            * (Day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 0.85 : 1)
            * (0.68 + 0.29 * Rise(11, 4.2) + 0.28 * Rise(18.5, 3.2));
    }
}
